'use overloading';
// TypeScript keeps a narrowing across a call that undoes it, and takes `==` for the native one.
import './brackets.js';
import './stores.js';
import { type Amount, Money, price } from './money.js';
import * as plain from './plain.js';
import { inferred, share, shared } from './plain.js';
import { attempt, show } from './show.js';

const cells: Amount[] = [];
const cart: { total: Amount; inner: { total: Amount }; count: number } = { total: 0, inner: { total: 0 }, count: 0 };
const record: Record<string, Amount> = {};
const KEY = 'total';
let total: Amount = 0;
const undo = () => void (total = cells[0] = cart.total = cart.inner.total = record.a = price);

total = cells[0] = cart.total = cart.inner.total = record.a = 1;
undo();
show(cells[0] * 2); // dispatches
show(cart['total'] * 2); // dispatches
show(cart[KEY] * 2); // dispatches
show(cart?.inner.total * 2); // dispatches
show(record.a * 2); // dispatches
show((cart.total) * 2); // dispatches
show((cart.total /* a comment */ satisfies Amount) * 2); // dispatches
show((undo(), cart).total * 2); // dispatches
show((cells.length > 0 ? total : 1) * 2); // dispatches
show((total || 1) * 2); // dispatches
show(cart.count * 2); // -> cart.count * 2

// The type spreads by inference.
const copied = cart.total;
show(copied * 2); // dispatches
const { total: taken, inner: { total: nested } } = cart;
show(taken * 2); // dispatches
show(nested * 2); // dispatches
const [first] = cells;
show(first * 2); // dispatches
show({ total }.total * 2); // dispatches
show([total].map((each) => each * 2)); // dispatches
show(inferred() * 2); // dispatches
const doubled = total * 2;
show(doubled * 2); // dispatches
show((total + 4) * 2); // dispatches
const holder = { amount: total };
if (typeof holder.amount === 'number') show(holder.amount * 2); // dispatches

// A target is read too, and what a dispatching site assigns may be anything that the variable can hold.
show((cart.total *= 2)); // dispatches
show(total++); // dispatches
function accumulate() {
  let sum: Amount = 1;
  total = 1;
  undo();
  sum *= total;
  return sum * 2; // dispatches
}
show(accumulate());

// A variable that has the type of its initializer may be given such a value later.
function inferredVariables() {
  total = 1;
  undo();
  let sum = 1, last = 1, steps = 0, size = 1;
  sum *= total;
  last = total;
  steps += 2;
  size = Math.max(steps, size);
  show(sum * 2); // dispatches
  show(last * 2); // dispatches
  show(steps * size); // -> steps * size
}
inferredVariables();

// An import is a live binding.
if (typeof shared === 'number' && typeof plain.shared === 'number') {
  share(price);
  show(shared * 2); // dispatches
  show(plain.shared * 2); // dispatches
}

class Account {
  #balance: Amount = 0;
  static limit: Amount = 0;
  last: Money | null = null;
  #undo() { this.#balance = Account.limit = price; this.last = null; }
  async run() {
    this.#balance = Account.limit = 1;
    this.last = price;
    await Promise.resolve().then(() => this.#undo());
    show(this.#balance * 2); // dispatches
    show(Account.limit * 2); // dispatches
    attempt(() => this.last == 3); // dispatches
    show(this.last == 3); // dispatches
  }
}
await new Account().run();

// A property that is declared as `unknown`, and a union that is narrowed by its discriminant.
const bag: { value: unknown; state: { kind: 'n'; value: number } | { kind: 'm'; value: Money } } = { value: 1, state: { kind: 'n', value: 1 } };
if (typeof bag.value === 'number' && bag.state.kind === 'n') {
  Object.assign(bag, { value: price, state: { kind: 'm', value: price } });
  show(bag.value * 2); // dispatches
  show(bag.state.value * 2); // dispatches
}

// Nothing can undo the narrowing of a constant, or of a variable that only its own function assigns.
function steady(state: typeof bag.state, amount: Amount) {
  if (state.kind === 'm') return state.value * 2; // -> state.value.times(2)
  amount = state.value * 2; // -> state.value * 2
  undo();
  return amount * 2; // -> amount * 2
}
show(steady(bag.state, price), steady({ kind: 'n', value: 1 }, price));

// `==` is true of a `Money` too.
const doubleThree = (amount: Amount) => (amount == 3 ? amount * 2 : amount); // dispatches
show(doubleThree(3), doubleThree(price));
function aliased(amount: Amount) {
  const isOther = amount != 3;
  if (isOther) return 0;
  return amount * 2; // dispatches
}
show(aliased(price));

// Without semicolons, the next line stays a statement of its own.
function ragged() {
  let amount: Amount = 1, other: Amount = 1
  other++
  total++
  [amount] = [price]
  return amount * 2 // -> amount.times(2)
}
show(ragged());
