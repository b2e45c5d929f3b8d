// The word `strict`: where an operator would convert an object, it throws.
import { call, fail, getPrototypeOf, isObject, nameOf, objectPrototype } from './builtins.js';
import { operators } from './operators.js';

/**
 * @import { Fn } from './builtins.js'
 * @import { Operator } from './operators.js'
 */

/** @param {unknown} value */
const isConverted = (value) => isObject(value) && call(objectPrototype.toString, value) !== '[object Date]';

/** @param {unknown} value */
const typeName = (value) => (value == null ? '' + value : nameOf(getPrototypeOf(value)));

/** The last step of a lookup. @param {Operator} operator @returns {Fn} */
export const refusing = (operator) => (a, b) => {
  const concatenates = operator === operators.plus && (typeof a === 'string' || typeof b === 'string');
  if (concatenates || !(isConverted(a) || isConverted(b))) return operator.native(a, b);
  fail(`no '${operator.token}' is defined for ${(operator.binary ? [a, b] : [a]).map(typeName).join(' and ')}`);
};
