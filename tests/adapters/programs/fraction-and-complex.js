'use overloading';
import { deepEqual, throws } from 'node:assert/strict';
import { test } from 'node:test';
import Complex from 'complex.js';
import Fraction from 'fraction.js';
import overloadComplex from 'ovl-transpile/adapters/complex';
import overloadFraction from 'ovl-transpile/adapters/fraction';

overloadFraction(Fraction);
overloadComplex(Complex);

const field = { add: (a, b) => a + b, sub: (a, b) => a - b, mul: (a, b) => a * b, div: (a, b) => a / b, equals: (a, b) => a == b };
const order = { lt: (a, b) => a < b, lte: (a, b) => a <= b, gt: (a, b) => a > b, gte: (a, b) => a >= b };
const pow = (a, b) => a ** b;

/** Older releases of fraction.js have only `compare` for the order. */
const byMethod = (a, method, b) => (method in order ? order[method](a.compare(b), 0) : a[method](b));

function agrees(Type, operators, lefts, rights = lefts) {
  for (const [method, apply] of Object.entries(operators)) {
    const isNumber = (plain) => method !== 'add' || typeof plain !== 'string';
    for (const [x, y] of lefts.flatMap((left) => rights.map((right) => [left, right]))) {
      const [a, b] = [new Type(x), new Type(y)];
      const pairs = [[a, b], ...(isNumber(y) ? [[a, y]] : []), ...(isNumber(x) ? [[x, b]] : [])];
      for (const pair of pairs) deepEqual(apply(...pair), byMethod(new Type(x), method, y), `${x} ${method} ${y}`);
      deepEqual([a, b], [new Type(x), new Type(y)]);
    }
  }
}

test('fraction.js: each operator is its method, with a plain value on either side', () => {
  agrees(Fraction, { ...field, ...order, mod: (a, b) => a % b }, ['1/3', '-22/7', 0.25, 5]);
  agrees(Fraction, { pow }, ['4/9', 16], [3, -2, '1/2', 1.5]);
  deepEqual(-new Fraction(1, 3), new Fraction(-1, 3));
});

test('fraction.js: a BigInt is exact from version 5 on, and refused before', () => {
  if (typeof new Fraction(1).n === 'bigint') agrees(Fraction, { ...field, ...order }, ['1/3', 2n ** 70n]);
  else throws(() => new Fraction(1) * 2n, /a BigInt operand needs fraction\.js 5 or later/);
});

test('fraction.js: a release that rounds an irrational power is refused', () => {
  class Rounding extends Fraction { pow() { return new Fraction(99, 70); } }
  throws(() => overloadFraction(Rounding), /needs fraction\.js 4\.1 or later/);
});

test('fraction.js: a power that is no fraction throws', () => {
  throws(() => new Fraction(2, 3) ** 0.5, { name: 'RangeError', message: '(2/3) ** (0.5) is not a fraction' });
  throws(() => 2 ** new Fraction(1, 3), { name: 'RangeError', message: '(2) ** (1/3) is not a fraction' });
});

test('complex.js: each operator is its method, with a plain value on either side', () => {
  agrees(Complex, { ...field, pow }, ['1+2i', '-3i', 0.5, -4, 0]);
  deepEqual(-new Complex(1, -2), new Complex(-1, 2));
});

test('complex.js: there is no order and no remainder', () => {
  'use overloading: strict';
  for (const apply of [(a, b) => a < b, (a, b) => a % b]) {
    throws(() => apply(new Complex(1, 1), 2), TypeError);
  }
});

test('subclasses work on the right of a plain value', () => {
  class Half extends Fraction { constructor() { super(1, 2); } }
  class Unit extends Complex { constructor() { super(0, 1); } }
  deepEqual([3 - new Half(), 3 - new Unit()], [new Fraction(5, 2), new Complex(3, -1)]);
});

test('+ with a string concatenates', () => {
  deepEqual([new Fraction(1, 2) + '1', '1' + new Complex(2)], ['0.51', '12']);
});

test('plain objects are untouched, though both prototypes claim Object as their constructor', () => {
  deepEqual([{} * 2, 1 - { n: 1, d: 2 }, -{ re: 1, im: 0 }], [NaN, NaN, NaN]);
});

test('the other library\'s constructor is refused', () => {
  throws(() => overloadFraction(Complex), /takes the constructor from fraction\.js/);
  throws(() => overloadComplex(Fraction), /takes the constructor from complex\.js/);
});
