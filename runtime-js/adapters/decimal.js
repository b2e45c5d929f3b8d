// Operators for decimal.js, big.js and bignumber.js.
import { overloadNumbers } from './shared/numbers.js';

/** @typedef {import('./shared/numbers.js').NumberClass} NumberClass */

/**
 * big.js takes only a primitive integer as an exponent, so one that is exactly that is passed as one.
 *
 * @param {NumberClass} Decimal
 * @param {unknown} value
 */
function exponent(Decimal, value) {
  if (typeof value === 'number') return value;
  const whole = Number(String(value)) | 0;
  // The comparison is the library's, since `Number` reads 2.000000000000000000001 as 2.
  return new Decimal(value).eq(String(whole)) ? whole : value;
}

/** @param {NumberClass} Decimal The constructor from one of the three libraries. */
export default function overloadDecimal(Decimal) {
  overloadNumbers(Decimal, {
    takes: 'the constructor from decimal.js, big.js or bignumber.js',
    method: 'plus',
    plain: [Number, BigInt, String],
    // decimal.js refuses a BigInt before 10.5, but all three libraries read its digits.
    fromBigInt: String,
    // big.js has no method for this before 6.2. In its strict mode it takes a string, but no number.
    negate: (a) => (a.neg ? a.neg() : a.negated ? a.negated() : a.times('-1')),
    binary: {
      '+': (a, b) => a.plus(b),
      '-': (a, b) => a.minus(b),
      '*': (a, b) => a.times(b),
      '/': (a, b) => a.div(b),
      '%': (a, b) => a.mod(b),
      '**': (a, b) => a.pow(exponent(Decimal, b)),
      '==': (a, b) => a.eq(b),
      '<': (a, b) => a.lt(b),
      '<=': (a, b) => a.lte(b),
    },
  });
}
