// shows: 7c 2 | 12c 1
'use overloading: index';
import { createSignal } from 'solid-js';
import { Money, Ring } from '../money.js';

const Total = (props) => <>{String(props.fee + props.sub)}</>;

export default function App() {
  const [n, setN] = createSignal(1), ring = new Ring(1, 2);
  return <button onClick={() => setN(n() + 1)}><Total fee={new Money(1) * 2} sub={new Money(5) * n()} /> {ring[n()]}</button>;
}
