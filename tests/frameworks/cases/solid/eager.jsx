'use overloading';
import { createSignal } from 'solid-js';

export default function App() {
  const [n, setN] = createSignal(0);
  const Row = (props) => <i>{n()}:{props.id},{props.id} </i>;
  let next = 1, width = 1;
  const rows = [];
  for (var i = 0; i < 2; i++) rows.push(<Row id={i * 10} />);
  return (
    <button onClick={() => (width++, setN(n() + 1))} title={width + 1} id={n()} style={{ top: width + 'px', left: n() + 'px' }}>
      <Row id={next++} /><Row id={(next += 2)} />{rows}
    </button>
  );
}
