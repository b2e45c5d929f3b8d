// Operators for fraction.js.
import { overloadNumbers } from './shared/numbers.js';

/**
 * The library answers null for an irrational power, which the next operator would read as 0.
 *
 * @param {any} base
 * @param {any} exponent
 */
function power(base, exponent) {
  const result = base.pow(exponent);
  if (result !== null) return result;
  throw new RangeError(`(${base.toFraction()}) ** (${exponent.toFraction?.() ?? exponent}) is not a fraction`);
}

/** @param {import('./shared/numbers.js').NumberClass} Fraction The constructor from fraction.js. */
export default function overloadFraction(Fraction) {
  // Before 4.1, the library rounds the square root of 2 to some fraction without a word.
  if (Fraction?.prototype?.toContinued && new Fraction(2).pow(0.5) !== null)
    throw new TypeError('this adapter needs fraction.js 4.1 or later');

  overloadNumbers(Fraction, {
    takes: 'the constructor from fraction.js',
    method: 'toContinued',
    plain: [Number, BigInt, String],
    fromBigInt(value) {
      // The library holds its numerators as BigInts from version 5 on.
      if (typeof new Fraction(1).n === 'bigint') return value;
      throw new TypeError('a BigInt operand needs fraction.js 5 or later');
    },
    negate: (a) => a.neg(),
    binary: {
      '+': (a, b) => a.add(b),
      '-': (a, b) => a.sub(b),
      '*': (a, b) => a.mul(b),
      '/': (a, b) => a.div(b),
      '%': (a, b) => a.mod(b),
      '**': power,
      '==': (a, b) => a.equals(b),
      '<': (a, b) => a.compare(b) < 0,
      '<=': (a, b) => a.compare(b) <= 0,
    },
  });
}
