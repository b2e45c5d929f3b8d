'use overloading: assign, index, call, strict';
import { attempt, seen, show } from './show.js';

class Tally {
  constructor(public total: number) {}
  @operator('+=', Number) add(n: number) { this.total += n; } // -> this.total += n
  @operator('-=', Number) without(n: number) { return new Tally(this.total - n); }
  @operator('*', Number) scaled(n: number) { return n === 1 ? this : new Tally(this.total * n); }
  @operator('x++') bump() { return this.total++; }
  @operator('++') next() { return new Tally(this.total + 100); }
}
const fixed = new Tally(1);
let moving = fixed;
show(fixed += 1, moving += 1, moving -= 1, moving *= 2, moving++, ++moving, fixed); // direct
const watched = {
  get tally() { return seen(fixed); },
  set tally(value: Tally) { show('set', value); },
};
watched.tally += seen(1); // direct
const frozen: { tally: Tally } = Object.freeze({ tally: fixed });
attempt(() => frozen.tally += 1); // direct
attempt(() => frozen.tally += 2); // direct
attempt(() => frozen.tally -= 1); // direct
const touchy = {
  get tally() { return fixed; },
  set tally(_: Tally) { show('set'); throw new TypeError('refused'); },
};
attempt(() => touchy.tally += 1); // direct
watched.tally += 1; // direct
attempt(() => frozen.tally *= 1); // direct
attempt(() => frozen.tally *= 2); // direct

class Grid<T> {
  #cells = new Map<number, T>();
  constructor(readonly empty: T) {}
  @operator('[]') read(key: number) { show('read', key); return this.#cells.get(key) ?? this.empty; }
  @operator('[]=') write(key: number, value: T) { show('write', key, value); this.#cells.set(key, value); return 'ignored'; }
  @operator('in') has(key: number) { return this.#cells.has(key); }
  @operator('delete') remove(key: number) { return this.#cells.delete(key); }
}
const grid = new Grid(0 as number), nested = new Grid(new Grid(fixed));
grid[1] = 5; // -> grid.write(1, 5);
show(grid[1], grid[(seen(0), 1)].toFixed(1)); // -> grid.read(1)
show(grid[2] = 6, seen(grid)[seen(2)] += seen(1), grid[2]++, --grid[2]); // direct
show(seen(1) in seen(grid), 3 in grid, delete grid[1], 1 in grid); // direct
nested[0][1] += 5; // direct
nested[0][1] -= 1; // direct
show(nested[0][1]++, nested[0][1].total); // direct
[grid[3], grid[4]] = [7, 8];
grid[5] ||= 9;
show(grid?.[3], (seen(true) ? grid : undefined)?.[4], grid[5]);

type Cell = readonly [number, number];
class Table {
  @operator('[]') at([row, column]: Cell) { return `${row}:${column}`; }
  @operator('[]=') put([row, column]: [number, number], value: string) { show(row, column, value); }
  @operator('in') has([first]: Iterable<number>) { return first === 1; }
}
const table = new Table();
show(table[[1, 2]] += '!', new Set([1]) in table); // direct
let initial: string;
table[[3, 4]] = [initial] = 'yes'; // -> table.put([3, 4], (
show(initial);

const handlers = new Grid(function (this: any) { return this instanceof Grid; });
show(handlers[0](), (handlers[0])(), handlers[0]?.(), handlers[0].name);
show(new (new Grid(Tally))[0](1));

const list = [1, 2, 3], bytes = new Uint8Array(2), pair = [fixed, 'b'] as const;
list[0] += list[1]++; // -> list[0] += list[1]++
bytes[0] = 257; // -> bytes[0] = 257
show(list[0], bytes[0], pair[0], 'abc'[1], 0 in list, delete list[2]); // -> list[0], bytes[0], pair[0], 'abc'[1], 0 in list, delete list[2]
const tallies = [fixed];
tallies[0] += 1; // direct

class Polynomial {
  constructor(readonly factors: number[]) {}
  @operator('()') at(x: number, offset = 0) { return this.factors.reduce((sum, factor) => sum * x + factor, offset); } // direct
}
const line = new Polynomial([2, 1]), curves = { line };
show(line(3), curves.line(...[3, 1] as const).toFixed()); // -> line.at(3), curves.line.at(

class Lookup {
  describe() { return 'lookup'; }
}
Function.defineOperator('[]', [Lookup], (_, key: string) => key.length);
Function.defineOperator('[]=', [Lookup], (_, key: string, value: number) => show('stored', key, value));
Function.defineOperator('()', [Lookup], function (this: unknown, _, ...given: number[]) { return [this === undefined, given]; });
const lookup = new Lookup();
show(lookup['abc'], lookup['ab'] += 1, lookup(), lookup(1, 2)); // direct
lookup['a'] = 1; // direct
show((() => 1)(), (function () { return 2; })()); // direct
show({ lookup }.lookup(1));
