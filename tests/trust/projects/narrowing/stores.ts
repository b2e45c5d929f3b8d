'use overloading';
// A field or a list that has the type of its initializer may later be given a value that does not have it.
import { Basket } from './basket.js';
import { type Amount, price } from './money.js';
import { show } from './show.js';

const source: { amount: Amount } = { amount: 1 };
const undo = () => void (source.amount = price);
source.amount = 1;
undo();
const doubted = source.amount;

const basket = new Basket();
basket.total *= doubted;
basket.count += 2;
basket.count = basket.count + 1;
show(basket.total * 2); // dispatches
show(basket.count * 2); // -> basket.count * 2

const literal = { given: 0, count: 0 };
literal.given = doubted;
show(literal.given * 2); // dispatches
show(literal.count * 2); // -> literal.count * 2

class Tally {
  #sum = 0;
  constructor(public last = 0) {}
  add() {
    this.#sum += doubted;
    this.last ||= doubted * 2;
    show(this.#sum * 2); // dispatches
    show(this.last * 2); // dispatches
  }
}
new Tally().add();

const list = [0], rows = [[1]], counts = [0], samples = new Float64Array(1);
list[0] = doubted;
rows[0][0] *= doubted;
counts[0] = counts.length + 1;
samples[0] = doubted * 2;
show(list[0] * 2); // dispatches
show(rows[0][0] * 2); // dispatches
show(counts[0] * 2); // -> counts[0] * 2
show(samples[0] * 2); // -> samples[0] * 2

function patterns() {
  let first = 0, taken = 0, each = 0, low = 1, high = 2;
  [first] = [doubted];
  ({ doubted: taken } = { doubted });
  for (each of [doubted]);
  [low, high] = [high, low + high]; // -> low + high
  show(first * 2); // dispatches
  show(taken * 2); // dispatches
  show(each * 2); // dispatches
}
patterns();
