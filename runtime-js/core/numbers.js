// The first step of each dispatcher: numbers get the native operator, and all else goes to `others`.
//
// Each operator has a function of its own in this text, since an engine keeps type feedback for each function in the
// source. V8 always inlines a function of up to 27 bytes of bytecode, so arithmetic on numbers compiles to what it
// would be without the directive. These fill that size: a conditional expression in place of `if` takes 28 bytes.

/** @import { Fn } from './builtins.js' */

/** By the name of the operator. @type {Record<string, (others: Fn) => Fn>} */
// prettier-ignore
export const numbersFirst = {
  plus: (others) => (a, b) => { if (typeof a === 'number' && typeof b === 'number') return a + b; return others(a, b); },
  minus: (others) => (a, b) => { if (typeof a === 'number' && typeof b === 'number') return a - b; return others(a, b); },
  times: (others) => (a, b) => { if (typeof a === 'number' && typeof b === 'number') return a * b; return others(a, b); },
  divide: (others) => (a, b) => { if (typeof a === 'number' && typeof b === 'number') return a / b; return others(a, b); },
  remainder: (others) => (a, b) => { if (typeof a === 'number' && typeof b === 'number') return a % b; return others(a, b); },
  power: (others) => (a, b) => { if (typeof a === 'number' && typeof b === 'number') return a ** b; return others(a, b); },
  bitwiseAnd: (others) => (a, b) => { if (typeof a === 'number' && typeof b === 'number') return a & b; return others(a, b); },
  bitwiseOr: (others) => (a, b) => { if (typeof a === 'number' && typeof b === 'number') return a | b; return others(a, b); },
  bitwiseXor: (others) => (a, b) => { if (typeof a === 'number' && typeof b === 'number') return a ^ b; return others(a, b); },
  shiftLeft: (others) => (a, b) => { if (typeof a === 'number' && typeof b === 'number') return a << b; return others(a, b); },
  shiftRight: (others) => (a, b) => { if (typeof a === 'number' && typeof b === 'number') return a >> b; return others(a, b); },
  unsignedShiftRight: (others) => (a, b) => { if (typeof a === 'number' && typeof b === 'number') return a >>> b; return others(a, b); },
  equality: (others) => (a, b) => { if (typeof a === 'number' && typeof b === 'number') return a === b; return others(a, b); },
  inequality: (others) => (a, b) => { if (typeof a === 'number' && typeof b === 'number') return a != b; return others(a, b); },
  lessThan: (others) => (a, b) => { if (typeof a === 'number' && typeof b === 'number') return a < b; return others(a, b); },
  lessThanOrEqual: (others) => (a, b) => { if (typeof a === 'number' && typeof b === 'number') return a <= b; return others(a, b); },
  greaterThan: (others) => (a, b) => { if (typeof a === 'number' && typeof b === 'number') return a > b; return others(a, b); },
  greaterThanOrEqual: (others) => (a, b) => { if (typeof a === 'number' && typeof b === 'number') return a >= b; return others(a, b); },
  unaryPlus: (others) => (a) => { if (typeof a === 'number') return a; return others(a); },
  unaryMinus: (others) => (a) => { if (typeof a === 'number') return -a; return others(a); },
  bitwiseNot: (others) => (a) => { if (typeof a === 'number') return ~a; return others(a); },
  increment: (others) => (a) => { if (typeof a === 'number') return a + 1; return others(a); },
  decrement: (others) => (a) => { if (typeof a === 'number') return a - 1; return others(a); },
};
