'use overloading';
import React, { memo, useCallback, useEffect, useMemo, useReducer, useRef, useState } from 'react';

function useTotal(list, rate) {
  return useMemo(() => list.reduce((sum, n) => sum + n * rate, 0), [list, rate]);
}

const Row = memo(({ n, onPick = (k) => k * 2 }) => <i>{n * 2} {onPick(n)} </i>);

function Sum({ list }) {
  let total = 0;
  const counts = { odd: 0, all: [0] };
  for (let i = 0; i < list.length; i++) {
    total += list[i];
    counts.odd += list[i] % 2;
    counts.all[0]++;
  }
  return <b>{total} {counts.odd} {counts.all[0]} {list.length > 2 ? 'many' : -total}</b>;
}

export default function App() {
  const [list, setList] = useState([1, 2]);
  const [clicks, click] = useReducer((n) => n + 1, 0);
  const [effects, setEffects] = React.useState(0);
  const seen = useRef({ n: 0 });
  const total = useTotal(list, 3);
  const add = useCallback(() => {
    seen.current.n += 1;
    try { JSON.parse(String(seen.current.n * 2)); } catch { click(); }
    setList((old) => [...old, old[old.length - 1] + seen.current.n]);
    click();
  }, []);
  useEffect(() => setEffects((n) => n + total), [total]);
  return <button onClick={add}>{list.map((n, i) => <Row key={i} n={n + i} />)}<Sum list={list} /> {Math.max(total - clicks, 1)} {effects}</button>;
}
