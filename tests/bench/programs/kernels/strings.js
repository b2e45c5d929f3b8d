// Building and sorting strings. Defines no operator.
'use overloading';

function label(prefix, item) { return prefix + item.name + ':' + item.count; }
function byName(a, b) { return a.name < b.name ? -1 : a.name > b.name ? 1 : 0; }

globalThis.workload = (size) => {
  const items = Array.from({ length: 100 }, (_, i) => ({ name: (i * 7919).toString(36), count: i }));
  let total = 0;
  for (let round = 0; round < size; round++) {
    for (const item of items.toSorted(byName)) total += label('item-', item).length;
  }
  return total;
};
