// The table of operators. A test holds it to the transpiler's, in src/operators.rs.
import { symbolNamed } from './abi.js';
import { values } from './builtins.js';

/**
 * @import { Fn } from './builtins.js'
 *
 * @typedef {'arithmetic' | 'equality' | 'ordering' | 'unary' | 'update' | 'inPlace' | 'postfix' | 'access' | 'call'
 *   | 'logical'} Family
 *
 * @typedef {object} Operator
 * @property {Family} family
 * @property {string} token As `defineOperator` takes it.
 * @property {string} name
 * @property {symbol} symbol
 * @property {1 | 2} arity The number of types in a definition.
 * @property {Fn} native
 * @property {boolean} commutes Whether a definition also serves its two types the other way round.
 * @property {boolean} concatenates Whether it joins strings.
 * @property {string} mirror For a comparison, the one that means the same with its operands exchanged.
 * @property {string} derivedFrom For an operator that cannot be defined, the one whose definitions serve it.
 * @property {string} fallsBackOn The one to try next: `+` for `+=` and for `++`.
 */

/** By name. A column that refers to another operator holds its name, or is empty. @type {Record<string, Operator>} */
export const operators = {};

/**
 * @param {Family} family @param {1 | 2} arity
 * @param {[token: string, name: string, native: Fn, columns?: Partial<Operator>][]} rows
 */
const add = (family, arity, rows) => {
  for (const [token, name, native, columns] of rows) {
    const defaults = { commutes: false, concatenates: false, mirror: '', derivedFrom: '', fallsBackOn: '' };
    operators[name] = { family, token, name, symbol: symbolNamed(name), arity, native, ...defaults, ...columns };
  }
};

add('arithmetic', 2, [
  ['+', 'plus', (a, b) => a + b, { commutes: true, concatenates: true }],
  ['-', 'minus', (a, b) => a - b],
  ['*', 'times', (a, b) => a * b, { commutes: true }],
  ['/', 'divide', (a, b) => a / b],
  ['%', 'remainder', (a, b) => a % b],
  ['**', 'power', (a, b) => a ** b],
  ['&', 'bitwiseAnd', (a, b) => a & b, { commutes: true }],
  ['|', 'bitwiseOr', (a, b) => a | b, { commutes: true }],
  ['^', 'bitwiseXor', (a, b) => a ^ b, { commutes: true }],
  ['<<', 'shiftLeft', (a, b) => a << b],
  ['>>', 'shiftRight', (a, b) => a >> b],
  ['>>>', 'unsignedShiftRight', (a, b) => a >>> b],
]);

// Each of those has a form in place: `+=` is `plusAssign`.
for (const { token, name, native, concatenates } of values(operators)) {
  add('inPlace', 2, [[`${token}=`, `${name}Assign`, native, { concatenates, fallsBackOn: name }]]);
}

add('equality', 2, [
  ['==', 'equality', (a, b) => a == b, { commutes: true, mirror: 'equality' }],
  ['!=', 'inequality', (a, b) => a != b, { derivedFrom: 'equality' }],
]);

add('ordering', 2, [
  ['<', 'lessThan', (a, b) => a < b, { mirror: 'greaterThan' }],
  ['<=', 'lessThanOrEqual', (a, b) => a <= b, { mirror: 'greaterThanOrEqual' }],
  ['>', 'greaterThan', (a, b) => a > b, { mirror: 'lessThan', derivedFrom: 'lessThan' }],
  ['>=', 'greaterThanOrEqual', (a, b) => a >= b, { mirror: 'lessThanOrEqual', derivedFrom: 'lessThanOrEqual' }],
]);

add('logical', 2, [
  ['&&', 'logicalAnd', (a, b) => a && b],
  ['||', 'logicalOr', (a, b) => a || b],
]);

add('unary', 1, [
  ['+', 'unaryPlus', (a) => +a],
  ['-', 'unaryMinus', (a) => -a],
  ['~', 'bitwiseNot', (a) => ~a],
]);

add('update', 1, [
  ['++', 'increment', (a) => ++a, { fallsBackOn: 'plus' }],
  ['--', 'decrement', (a) => --a, { fallsBackOn: 'minus' }],
]);

add('postfix', 1, [
  ['x++', 'postIncrement', (a) => a++],
  ['x--', 'postDecrement', (a) => a--],
]);

add('access', 1, [
  ['[]', 'getIndex', (a, key) => a[key]],
  ['[]=', 'setIndex', (a, key, value) => (a[key] = value)],
  ['in', 'hasIndex', (a, key) => key in a],
  ['delete', 'deleteIndex', (a, key) => delete a[key]],
]);

add('call', 1, [['()', 'invoke', (callee, ...args) => callee(...args)]]);

/** @param {Family} family */
export const operatorsOf = (family) => values(operators).filter((operator) => operator.family === family);

/** The forms of a token: `-` has two. @param {unknown} token */
export const formsOf = (token) =>
  values(operators).filter((operator) => operator.token === token && operator.family !== 'logical');
