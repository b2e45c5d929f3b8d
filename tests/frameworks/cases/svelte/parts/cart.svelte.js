'use overloading';
const item = $state({ price: 10, qty: 3, shipping: 5 });
const sub = $derived(item.price * item.qty);
const total = $derived(item.shipping + sub);
export const read = () => item.qty + total;

export function counter() {
  let box = $state({ n: 1, steps: [1, 2] });
  const double = $derived(box.n * box.steps[1]);
  const sum = $derived(box.n + double);
  return { step: () => double + (box.n++, box.n + sum) };
}

export class Tally {
  #count = $state(0);
  #plain = 0;
  double = $derived(this.#count * 2 + this.read());
  constructor() { this['label'] = $state('n'); }
  read() { return this.#count + this.#plain; }
  add(other) { this.#count++; other.#count += 2; this.label += '!'; item.qty += 1; return (other.#plain += 1); }
}
