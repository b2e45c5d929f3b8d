// Steps 1 to 3 of a lookup: protected operands, the table, then methods.
import { SHARED } from './abi.js';
import { call, getPrototypeOf, isObject } from './builtins.js';
import { learn, recall } from './cache.js';
import { search } from './table.js';

/**
 * @import { Fn } from './builtins.js'
 * @import { Memory } from './cache.js'
 * @import { Operator } from './operators.js'
 */

/** Reading a property from it is faster than from a string. */
export const stringPrototype = getPrototypeOf('');

/** @param {Operator} operator @param {unknown} [a] @param {unknown} [b] */
export const isProtected = ({ family, arity, concatenates }, a, b) => {
  if (family === 'equality' && (a === null || a === void 0 || b === null || b === void 0)) return true;
  const isNative = typeof a === 'number' || typeof a === 'bigint' || (typeof a === 'string' && concatenates);
  return isNative && (arity === 1 || typeof a === typeof b);
};

/** @param {Operator} operator @param {any} value @returns {Fn | undefined} */
export const methodOf = (operator, value) => {
  const { symbol, family } = operator;
  let isPresent = false;
  try {
    // A proxy may answer for a symbol that is not `in` it.
    isPresent = isObject(value) ? symbol in value : value !== null && value !== void 0;
    const method = isPresent && (typeof value === 'string' ? stringPrototype : value)[symbol];
    if (typeof method === 'function') return method[SHARED] ? methodOf(operator, getPrototypeOf(value)) : method;
  } catch (error) {
    // Only a getter's own error counts, and `==` never throws for a cross-origin window.
    if (isPresent && family !== 'equality') throw error;
  }
};

/**
 * The table's function for the operands, by way of the cache.
 * @param {Memory} memory @param {unknown} a @param {unknown} [b] @returns {Fn | undefined}
 */
export const fromTable = (memory, a, b) => {
  const { operator, table } = memory;
  if (table.definitions === void 0) return;
  const entry = recall(memory, a, b);
  // An entry of `+=` may hold what `+` gives.
  if (entry !== void 0) return entry.inPlace || operator.family !== 'inPlace' ? entry.fn : void 0;
  const found = search(operator, a, b);
  if (found) learn(memory, a, b);
  return found;
};

/**
 * The left operand's method, as a function of the operands.
 * @param {Memory} memory @param {unknown} a @param {unknown} [b] @returns {Fn | undefined}
 */
const fromMethod = (memory, a, b) => {
  const method = methodOf(memory.operator, a);
  if (!method) return;
  if (!recall(memory, a, b)) learn(memory, a, b);
  return call.bind(void 0, method);
};

/**
 * The overload for the operands, as a function of them.
 * @param {Memory} memory @param {unknown} a @param {unknown} [b]
 */
export const lookup = (memory, a, b) =>
  isProtected(memory.operator, a, b) ? void 0 : (fromTable(memory, a, b) ?? fromMethod(memory, a, b));
