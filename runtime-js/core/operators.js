// The list of operators. A test holds it to the transpiler's, in src/operators.rs.
import { Object, Symbol } from './builtins.js';

/** @import { Fn } from './builtins.js' */

/**
 * @typedef {object} Cache What optimized code reads.
 * @property {any} dispatcher Holds it.
 * @property {(fn?: Fn | false) => Fn} entryFor The entry for a definition, or else for methods.
 *
 * @typedef {object} Operator
 * @property {string} token
 * @property {string} name
 * @property {symbol} symbol
 * @property {boolean} binary Whether it is defined for two types.
 * @property {Fn} native
 * @property {(Fn | false | undefined)[][]} known What the table gave, by the ids of two types.
 * @property {(() => void)[]} guesses Each forgets an answer that a new definition could change.
 * @property {(() => void)[]} exact The same for the other answers.
 * @property {object[]} untagged The defined prototypes that carry no tag.
 * @property {true} [active] Whether it has a definition, or a class with its method was seen.
 * @property {true} [p] Whether a definition can match without an object. While it is
 *   absent, an optimizing compiler drops the test.
 * @property {Cache[]} caches
 */

/** By name. @type {Record<string, Operator>} */
export const operators = {};

/** @param {boolean} binary @param {Record<string, [string, Fn?]>} list */
const add = (binary, list) => {
  for (const [name, [token, native]] of Object.entries(list)) {
    operators[name] = {
      token,
      name,
      binary,
      native: /** @type {Fn} */ (native),
      symbol: Symbol.for('operator.' + name),
      known: [],
      guesses: [],
      exact: [],
      untagged: [],
      caches: [],
    };
  }
};

add(true, {
  plus: ['+', (a, b) => a + b],
  minus: ['-', (a, b) => a - b],
  times: ['*', (a, b) => a * b],
  divide: ['/', (a, b) => a / b],
  remainder: ['%', (a, b) => a % b],
  power: ['**', (a, b) => a ** b],
  bitwiseAnd: ['&', (a, b) => a & b],
  bitwiseOr: ['|', (a, b) => a | b],
  bitwiseXor: ['^', (a, b) => a ^ b],
  shiftLeft: ['<<', (a, b) => a << b],
  shiftRight: ['>>', (a, b) => a >> b],
  unsignedShiftRight: ['>>>', (a, b) => a >>> b],
});

/** The operators that have a compound assignment. */
export const arithmetic = Object.values(operators);
for (const { name, token } of arithmetic) add(true, { [name + 'Assign']: [token + '='] });

add(true, {
  equality: ['==', (a, b) => a == b],
  inequality: ['!='],
  lessThan: ['<', (a, b) => a < b],
  lessThanOrEqual: ['<=', (a, b) => a <= b],
  greaterThan: ['>', (a, b) => a > b],
  greaterThanOrEqual: ['>=', (a, b) => a >= b],
  logicalAnd: ['&&'],
  logicalOr: ['||'],
});

add(false, {
  unaryPlus: ['+', (a) => +a],
  unaryMinus: ['-', (a) => -a],
  bitwiseNot: ['~', (a) => ~a],
  increment: ['++', (a) => ++a],
  decrement: ['--', (a) => --a],
  postIncrement: ['x++'],
  postDecrement: ['x--'],
  getIndex: ['[]'],
  setIndex: ['[]='],
  hasIndex: ['in'],
  deleteIndex: ['delete'],
  invoke: ['()'],
});

/** The comparison that means the same with its operands exchanged. @param {Operator} operator */
export const mirrorOf = ({ name }) =>
  operators[name.replace(/less|greater/, (word) => (word === 'less' ? 'greater' : 'less'))];
