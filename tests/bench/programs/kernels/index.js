// Plain and typed arrays under the word index. Defines no operator for them.
'use overloading: index';

Function.defineOperator?.('[]', [Map], (map, key) => map.get(key));
Function.defineOperator?.('[]=', [Map], (map, key, value) => map.set(key, value));

function smooth(from, to) {
  for (let i = 1; i < from.length - 1; i++) to[i] = (from[i - 1] + from[i] + from[i + 1]) / 3;
}

function gather(rows, order) {
  let total = 0;
  for (let i = 0; i < order.length; i++) total += rows[order[i]][i & 3];
  return total;
}

globalThis.workload = (size) => {
  const a = Float64Array.from({ length: 1000 }, (_, i) => i % 17), b = a.slice();
  const rows = Array.from({ length: 100 }, (_, i) => [i, 1, 2, 3]), order = Array.from({ length: 1000 }, (_, i) => (i * 7) % 100);
  let total = 0;
  for (let round = 0; round < size; round++) {
    smooth(a, b);
    smooth(b, a);
    total += gather(rows, order);
  }
  return total + a[500];
};
