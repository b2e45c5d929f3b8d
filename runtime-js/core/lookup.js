// Steps 1 to 3 of a lookup: protected operands, the table, then methods.
import { SHARED } from './abi.js';
import { call, getPrototypeOf, isObject } from './builtins.js';
import { recall } from './cache.js';
import { stringPrototype } from './primitives.js';
import { searchPrimitives } from './table.js';

/**
 * @import { Fn } from './builtins.js'
 * @import { Cache } from './cache.js'
 * @import { Operator } from './operators.js'
 */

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
    // Reading a property is faster from `String.prototype` than from a string.
    const method = isPresent && (typeof value === 'string' ? stringPrototype : value)[symbol];
    if (typeof method === 'function') return method[SHARED] ? methodOf(operator, getPrototypeOf(value)) : method;
  } catch (error) {
    // Only a getter's own error counts, and `==` never throws for a cross-origin window.
    if (isPresent && family !== 'equality') throw error;
  }
};

/**
 * The table's function for the operands. `b` counts only for an operator of two types.
 * @param {Cache} cache @param {unknown} a @param {unknown} [b] @returns {Fn | undefined}
 */
export const fromTable = (cache, a, b) => {
  const { operator, table } = cache;
  if (table.definitions === void 0) return;
  if (!isObject(a) && (operator.arity === 1 || !isObject(b))) return searchPrimitives(operator, a, b);
  const entry = recall(cache, a, b);
  // An entry of `+=` may hold what `+` gives.
  return entry !== void 0 && (entry.inPlace || operator.family !== 'inPlace') ? entry.fn : void 0;
};

/**
 * The left operand's method, as a function of the operands.
 * @param {Cache} cache @param {unknown} a @param {unknown} [b] @returns {Fn | undefined}
 */
const fromMethod = (cache, a, b) => {
  const method = methodOf(cache.operator, a);
  if (!method) return;
  // Optimized sites call the method by themselves once the cache has an entry for it.
  cache.isInUse = true;
  if (cache.table.definitions === void 0) recall(cache, a, b);
  return call.bind(void 0, method);
};

/**
 * The overload for the operands, as a function of them.
 * @param {Cache} cache @param {unknown} a @param {unknown} [b]
 */
export const lookup = (cache, a, b) =>
  isProtected(cache.operator, a, b) ? void 0 : (fromTable(cache, a, b) ?? fromMethod(cache, a, b));
