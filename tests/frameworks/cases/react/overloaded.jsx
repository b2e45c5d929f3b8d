// shows: 7c BUTTON | 12c BUTTON
'use overloading: index';
import { useEffect, useState } from 'react';
import { Money } from '../money.js';

const only = { current: null };
const refs = { [Symbol.getIndex]: () => only };

export default function App() {
  const [n, setN] = useState(1);
  const [tag, setTag] = useState('');
  useEffect(() => setTag(refs[0].current.tagName), []);
  const total = new Money(2) + new Money(5) * n;
  return <button ref={refs[1]} onClick={() => setN(n + 1)}>{String(total)} {tag}</button>;
}
