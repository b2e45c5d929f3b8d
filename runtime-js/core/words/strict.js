// The word `strict`: where an operator would convert an object, it throws.
import { call, fail, getPrototypeOf, isObject, nameOf, objectPrototype } from '../builtins.js';

/** @import { LastStep } from '../dispatch.js' */

/** @param {unknown} value */
const isConverted = (value) => isObject(value) && call(objectPrototype.toString, value) !== '[object Date]';

/** @param {unknown} value */
const typeName = (value) => (value === null || value === void 0 ? `${value}` : nameOf(getPrototypeOf(value)));

/** @type {LastStep} */
export const refusing = (operator) => (a, b) => {
  const joinsText = operator.concatenates && (typeof a === 'string' || typeof b === 'string');
  if (joinsText || !(isConverted(a) || isConverted(b))) return operator.native(a, b);
  const types = [a, b].slice(0, operator.arity).map(typeName);
  fail(`no '${operator.token}' is defined for ${types.join(' and ')}`);
};
