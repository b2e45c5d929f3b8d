// Operators for complex.js. Complex numbers have no order and no remainder.
import { overloadNumbers } from './shared/numbers.js';

/** @param {import('./shared/numbers.js').NumberClass} Complex The constructor from complex.js. */
export default function overloadComplex(Complex) {
  overloadNumbers(Complex, {
    takes: 'the constructor from complex.js',
    method: 'conjugate',
    plain: [Number, String],
    negate: (a) => a.neg(),
    binary: {
      '+': (a, b) => a.add(b),
      '-': (a, b) => a.sub(b),
      '*': (a, b) => a.mul(b),
      '/': (a, b) => a.div(b),
      '**': (a, b) => a.pow(b),
      '==': (a, b) => a.equals(b),
    },
  });
}
