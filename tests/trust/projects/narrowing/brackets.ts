'use overloading: index';
import { type Amount, price } from './money.js';
import { show } from './show.js';

const cells: Amount[] = [];
const undo = () => void (cells[0] = price);
cells[0] = 1;
undo();
const cell = cells[0]; // -> cells[0]
show(cell * 2); // dispatches

// An overloaded `in` says nothing about the members of an object.
class Bag {
  @operator('in') has(_: string) { return true; }
  @operator('-') less(_: Bag) { return 'bag'; }
}
class Sack {
  size = 1;
  @operator('-') fewer(_: Sack) { return 'sack'; }
}
const difference = (each: Bag | Sack) => ('size' in each ? each - each : 'neither'); // dispatches
show(difference(new Bag()), difference(new Sack()));

// No definition of brackets can serve a record, so its values keep their type.
const counts: Record<string, number> = { a: 1 };
const count = counts['a']; // dispatches
show(count * 2); // -> count * 2
