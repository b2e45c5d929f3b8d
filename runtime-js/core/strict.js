// The word `strict`: where an operator would convert an object, it throws.
import { call, fail, isObject, objectPrototype } from './builtins.js';
import { missing } from './dispatch.js';
import { operators } from './operators.js';

/**
 * @import { Fn } from './builtins.js'
 * @import { Operator } from './operators.js'
 */

/** @param {unknown} value */
const isConverted = (value) => isObject(value) && call(objectPrototype.toString, value) !== '[object Date]';

/** The last step of a lookup. @param {Operator} operator @returns {Fn} */
export const refusing = (operator) => (a, b) => {
  const concatenates = operator === operators.plus && (typeof a === 'string' || typeof b === 'string');
  if (!concatenates && (isConverted(a) || isConverted(b))) fail(missing(operator, operator.binary ? [a, b] : [a]));
  return operator.native(a, b);
};
