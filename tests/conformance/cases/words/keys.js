// An overload of brackets may take its key apart with a pattern, which the optimized form spells out.
'use overloading: index';
const { test } = require('node:test');
const { equal, deepEqual, throws } = require('node:assert/strict');

class Grid {
  @operator('[]') get([i, j]) { return [i, j]; }
  @operator('[]=') set([i, /* column */ j,], value) { this.written = [i, j, value]; }
  @operator('in') static has(grid, [i]) { return i > 0; }
}
const grid = new Grid();

test('a pattern takes any iterable', () => {
  deepEqual([grid[[1, 2, 3]], grid[[1]], grid['😀b'], grid[new Set([3, 4])]], [[1, 2], [1, undefined], ['😀', 'b'], [3, 4]]);
  grid[[1, 2]] = 3;
  deepEqual([grid.written, [1] in grid, [0] in grid], [[1, 2, 3], true, false]);
  for (const key of [1, null, { 0: 1, 1: 2, length: 2 }]) throws(() => grid[key], TypeError);
});

test('it takes no more than it needs, and closes the iterator', () => {
  const log = [];
  function* count() { try { for (let n = 1; ; n++) yield log.push(n); } finally { log.push('closed'); } }
  deepEqual([grid[count()], log], [[1, 2], [1, 2, 'closed']]);
  deepEqual(grid[Object.assign([8, 9], { [Symbol.iterator]: () => [5, 6].values() })], [5, 6]);
});

test('the names keep their scope and their time', () => {
  class Odd {
    @operator('[]') shadowed([i]) { function i() {} return typeof i; }
    @operator('[]=') defaulted([i], value = i) { this.value = value; }
    @operator('in') *lazy([i]) { yield i; }
  }
  const odd = new Odd(), key = [1], generator = key in odd;
  odd[key] = undefined;
  key[0] = 2;
  deepEqual([odd[key], odd.value, generator.next().value], ['function', 1, 1]);
});

test('an arrow that returns a function', () => {
  class Curried {}
  Function.defineOperator('[]', [Curried], (_, [i, j]) => (k) => i + j + k);
  equal(new Curried()[[1, 2]](3), 6);
});
