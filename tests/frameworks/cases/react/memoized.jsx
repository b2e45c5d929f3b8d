'use overloading';
import { useState } from 'react';

let renders = 0;
const count = () => ++renders;

function Child({ style, rows }) {
  return <i>{count()} {style.width} {rows[0]}</i>;
}

function scale(list, k) {
  'use memo';
  return list.map((n) => n * k);
}

// The child renders once, as long as its props are kept.
export default function App({ size = 2, names = ['a'] }) {
  const [n, setN] = useState(0);
  return <button onClick={() => setN(n + 1)}>{n * 2} {scale([1], 2)}<Child style={{ width: size * 10 }} rows={[size + 1]} /></button>;
}
