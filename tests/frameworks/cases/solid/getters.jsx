'use overloading';
import { For, Show, createMemo, createSignal } from 'solid-js';
import { createStore } from 'solid-js/store';

const Line = (props) => <i>{props.left.n + props.sub + props.list[0]} {props.children}</i>;
const Nested = (props) => props.render(props.value);

export default function App() {
  const [item, setItem] = createStore({ price: 10, qty: 3, rates: [1, 2] });
  const [n, setN] = createSignal(1);
  const half = createMemo(() => item.qty / 2);
  const read = (props) => <b>{item.price + props.value + item.rates[props.at]}</b>;
  const Read = (props) => read(props);
  return (
    <button onClick={() => (setItem('qty', (qty) => qty + 1), setN(n() + 1))}>
      <Line left={{ n: n() }} sub={item.price * item.qty} list={[half() + n()]}>{item.rates[n() % 2] - n()}</Line>
      <Nested value={item.qty * item.price} render={(value) => <Read at={item.qty % 2} value={value + item.rates[0]} />} />
      <Show when={n() > 1} fallback={<u>{-n()}</u>}>{n() * 2}</Show>
      <For each={item.rates.map((rate) => rate * n())}>{(rate, i) => <s style={{ width: rate + 'px' }}>{rate + i()}</s>}</For>
      {n() % 2 == 0 ? <em>even</em> : item.rates[0] + 1}
    </button>
  );
}
