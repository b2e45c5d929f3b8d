// Steps 1 to 3 of lookup: protected operands, the table, then methods.
import { call, getPrototypeOf, isObject } from './builtins.js';
import { SHARED, numbers, strings } from './shared.js';
import { fromTable } from './table.js';
import { tag, tagOf } from './tags.js';

/**
 * @import { Fn } from './builtins.js'
 * @import { Operator } from './operators.js'
 */

/** How many more classes may get a tag for their methods alone. This bounds the caches. */
let spareTags = 1000;

/** @param {Operator} operator @param {unknown} [a] @param {unknown} [b] */
export const isProtected = ({ binary, token }, a, b) =>
  ((typeof a === 'number' || typeof a === 'bigint' || (typeof a === 'string' && binary && token[0] === '+')) &&
    (!binary || typeof a === typeof b)) ||
  (token === '==' && (a == null || b == null));

/** @param {Operator} operator @param {any} value @returns {Fn | undefined} */
export const methodOf = (operator, value) => {
  const { symbol, token } = operator;
  let present;
  try {
    present = isObject(value) ? symbol in value : value != null;
    const method = present && (typeof value === 'string' ? strings : value)[symbol];
    if (typeof method === 'function') return method[SHARED] ? methodOf(operator, getPrototypeOf(value)) : method;
  } catch (error) {
    if (present && token !== '==') throw error;
  }
};

/**
 * Tags the class that gave an operand its method, so that optimized code can call it directly.
 * @param {Operator} operator @param {unknown} a @param {unknown} b
 */
const adopt = (operator, a, b) => {
  if (!operator.caches.length || (operator.active && tagOf(a))) return;
  let holder;
  for (let p = getPrototypeOf(a); p && operator.symbol in p; p = getPrototypeOf(p)) holder = p;
  if (holder && spareTags-- > 0 && tag(holder)) {
    tag(numbers);
    operator.active = true;
    fromTable(operator, a, b);
  }
};

/**
 * The overload for the operands, as a function of them.
 * @param {Operator} operator @param {unknown} a @param {unknown} [b]
 * @returns {Fn | undefined}
 */
export const lookup = (operator, a, b) => {
  if (isProtected(operator, a, b)) return;
  const defined = fromTable(operator, a, b);
  if (defined) return defined;
  const method = methodOf(operator, a);
  if (!method) return;
  adopt(operator, a, b);
  return call.bind(0, method);
};
