'use overloading: assign';
const { test } = require('node:test');
const { deepEqual, equal } = require('node:assert/strict');

test('`not` may be an arrow, a method or a name, and holds sites', () => {
  const calls = { count: 0 }, counter = () => calls;
  const not = (mask) => `named ${mask.bits}`;
  class Mask {
    constructor(bits) { this.bits = bits; }
    @operator('~') flipped() { return new Mask(this.bits ^ 3); }
    @operator('==', { not: (mask) => (counter().count += 1, // A comment ends this line.
      ~mask) })
    same(other) { return new Mask(~(this.bits ^ other.bits) & 3); }
    @operator('==', Number, { commutative: false, not(mask) { return ~~mask; } }) is(bits) { return new Mask(bits); }
    @operator('==', String, { not, reversed: true }) #spelt(text) { return new Mask(text); }
  }
  const mask = new Mask(1);
  deepEqual([mask != new Mask(3), mask != 1, 1 != mask, 'a' != mask, mask != 'a'], [new Mask(2), new Mask(1), true, 'named a', true]);
  equal(calls.count, 1);
});

test('`not` may be a static method of the class, and serves a static field', () => {
  class Column {
    static early = new Column() != 1;
    @operator('==', Number, { not: Column.negate }) is(n) { return [n]; }
    static negate(condition) { return ['not', ...condition]; }
  }
  deepEqual(Column.early, ['not', 1]);
});

test('a three-way comparison may be reversed or static', () => {
  class Size {
    constructor(n) { this.n = n; }
    @operator('<=>', Number, { reversed: true }) against(left) { return left - this.n; }
    @operator('<=>', BigInt) static compare(size, n) { return BigInt(size.n) - n; }
  }
  const six = (a, b) => [a < b, a <= b, a == b, a != b, a >= b, a > b];
  const [less, same] = [six(1, 2), six(2, 2)];
  for (const [one, two] of [[1, 2], [1n, 2n]]) {
    deepEqual([six(one, new Size(2)), six(new Size(1), two)], [less, less]);
    deepEqual([six(two, new Size(2)), six(new Size(2), two)], [same, same]);
  }
});
