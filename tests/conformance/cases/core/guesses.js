// The optimized form guesses at types and proves some. Neither may change a result.
'use overloading';
const { test } = require('node:test');
const { equal, deepEqual } = require('node:assert/strict');

class Box {
  constructor(size) { this.size = size; }
  @operator('+', Number) plus(k) { return 'box plus ' + k; }
  @operator('*') times(other) { return 'box times box'; }
  @operator('*', Number) scale(k) { return this.size * k; }
  @operator('/', String) join(text) { return 'box/' + text; }
  @operator('<', Number) below(k) { return 'below'; }
}
const hidden = (value) => [value].at(0);

test('a catch parameter is no number because a var of its name is one', () => {
  try { throw new Box(); } catch (e) { equal(e + 1, 'box plus 1'); var e = 0; }
});

test('what looks like a number may be an object, and the other way round', () => {
  const multiply = (a, k) => a * k, isSmall = (n) => n < 1;
  for (let round = 0; round < 3; round++) {
    deepEqual([multiply(new Box(2), 3), isSmall(0)], [6, true]);
    deepEqual([hidden(multiply)(new Box(), new Box()), hidden(multiply)(2, 3), hidden(multiply)(2, new Box(4))], ['box times box', 6, 8]);
    deepEqual([hidden(isSmall)(new Box()), new (hidden(Box))(new Box(5)) * 2], ['below', 10]);
  }
});

test('one site serves every kind of operand', () => {
  const divide = hidden((a, b) => a / b), product = hidden((a, b) => a * b);
  for (let round = 0; round < 3; round++) {
    deepEqual([divide(new Box(), 'lid'), divide(new Box(), Object('lid')), divide(new Box(), null), divide('6', 2)], ['box/lid', 'box/lid', NaN, 3]);
    deepEqual([product(Box.prototype, new Box()), product(new Box(1), Number.prototype), product(undefined, new Box())], [NaN, NaN, NaN]);
  }
});

test('a definition is called without a receiver', () => {
  class T {}
  Function.defineOperator('-', [T, T], function () { 'use strict'; return this; });
  equal(new T() - new T(), undefined);
});
