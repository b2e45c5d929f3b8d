// Calls of a function held in a field, under the word call. Defines no operator.
'use overloading: call';

class Heap {
  items = [];
  constructor(before) { this.before = before; }
  swap(i, j) { const held = this.items[i]; this.items[i] = this.items[j]; this.items[j] = held; }
  push(item) {
    let i = this.items.push(item) - 1;
    for (; i > 0 && this.before(this.items[i], this.items[parent(i)]); i = parent(i)) this.swap(i, parent(i));
  }
}

function parent(i) { return (i - 1) >> 1; }
function scramble(n) { return Math.imul(n, 2654435761) >>> 12; }
function less(a, b) { return a < b; }

globalThis.workload = (size) => {
  let total = 0;
  for (let round = 0; round < size; round++) {
    const heap = new Heap(less);
    for (let i = 1; i < 1000; i++) heap.push(scramble(i + round));
    total += Math.min(heap.items[0], 5000);
  }
  return total;
};
