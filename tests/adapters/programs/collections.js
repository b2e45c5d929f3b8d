'use overloading: index';
import { deepEqual, equal, throws } from 'node:assert/strict';
import { test } from 'node:test';
import overloadArray from 'ovl-transpile/adapters/array';
import overloadMap from 'ovl-transpile/adapters/map';
import overloadSet from 'ovl-transpile/adapters/set';

overloadSet();
overloadMap();
overloadArray();

test('set: the algebra agrees with bit masks on every pair of subsets', () => {
  const setOf = (mask) => new Set([NaN, 'a', setOf].filter((_, bit) => mask & (1 << bit)));
  for (let x = 0; x < 8; x++) {
    for (let y = 0; y < 8; y++) {
      const a = setOf(x), b = setOf(y), within = (x & y) === x, around = (x & y) === y;
      deepEqual([a | b, a & b, a - b, a ^ b], [x | y, x & y, x & ~y, x ^ y].map(setOf));
      deepEqual([a <= b, a < b, a >= b, a > b], [within, within && x !== y, around, around && x !== y]);
      deepEqual([a == b, a != b, a, b], [x === y, x !== y, setOf(x), setOf(y)]);
    }
  }
});

test('set: results are new plain sets, with the left operand\'s items first', () => {
  class Tags extends Set {}
  const first = new Tags([3, 2, 1]);
  let tags = first;
  tags |= new Set([0, 1]);
  deepEqual([[...tags], [...(first & tags)], [...first], tags.constructor], [[3, 2, 1, 0], [3, 2, 1], [3, 2, 1], Set]);
});

test('set: `in` asks for an item', () => {
  const set = new Set([1]);
  deepEqual([1 in set, '1' in set, 'size' in set, set['size']], [true, false, false, 1]);
});

test('map: brackets, `in` and `delete` reach the entries', () => {
  const map = new Map(), key = {};
  map[key] = 1;
  map[key] += 2;
  (map[1] ??= []).push('a');
  deepEqual([[...map], map['1'], map['size'], map.size], [[[key, 3], [1, ['a']]], undefined, undefined, 2]);
  deepEqual([key in map, delete map[key], delete map[key], key in map], [true, true, false, false]);
});

test('map: a subclass\'s methods are used', () => {
  class Counter extends Map { get(key) { return super.get(key) ?? 0; } }
  const counter = new Counter();
  counter['a']++;
  equal(counter.get('a'), 1);
});

test('array: reading is `at` for every integer', () => {
  const list = ['a', 'b', 'c'];
  for (let i = -5; i < 5; i++) deepEqual([list[i], i in list], [list.at(i), list.at(i) !== undefined]);
});

test('array: writing and deleting count from the end too', () => {
  const list = [1, 2, 3];
  list[-1] *= 10;
  [list[0], list[-2]] = [list[-2], list[0]];
  list[3] = 4;
  deepEqual(list, [2, 1, 30, 4]);
  deepEqual([delete list[-4], Object.keys(list)], [true, ['1', '2', '3']]);
  throws(() => { list[-5] = 0; }, { name: 'RangeError', message: /-5.*length 4/ });
});

test('array: other keys are native', () => {
  const list = [1, 2];
  deepEqual([list['-1'], list[-1.5], list[-0], list[-1n], list['length'], list['at'](0), 'map' in list], [undefined, undefined, 1, undefined, 2, 1, true]);
  throws(() => { Object.freeze(list)[0] = 0; }, TypeError);
});

test('other types, and scopes without the word, are untouched', () => {
  deepEqual(['ab'[-1], new Uint8Array(2)[-1], new WeakMap()['size'], [1] | [2], new Map() == new Map()], [undefined, undefined, undefined, 3, false]);
  const read = (from, key) => { 'use overloading'; return from[key]; };
  deepEqual([read([1], -1), read(new Map([[1, 2]]), 1)], [undefined, undefined]);
});
