// `Function.defineOperator`: checks a definition and passes it on.
import { Object, fail, isObject, nameOf } from './builtins.js';
import { operators } from './operators.js';
import { wrappers } from './tags.js';

/**
 * @import { Fn } from './builtins.js'
 * @typedef {[name: string, pair: object[], fn: Fn, swap: boolean]} Entry
 */

/** @type {Record<string, string>} */
const instead = { '!=': '==', '>': '<', '>=': '<=' };

/**
 * @param {any} token @param {any} types @param {any} fn @param {{ commutative?: boolean }} [options]
 * @returns {Entry}
 */
export const check = (token, types, fn, options) => {
  /** @type {object[]} */
  const pair = types?.map?.((/** @type {any} */ type) => type?.prototype) ?? [];
  /** @param {string} reason */
  const refuse = (reason) => fail(`cannot define '${token?.toString()}' for [${pair.map(nameOf).join(', ')}]: ${reason}`);
  const forms = Object.values(operators).filter((form) => form.token === token && !/^logical/.test(form.name));
  const operator = forms.find((form) => pair.length === (form.binary ? 2 : 1));

  if (!forms.length) refuse('it is not an operator that can be defined');
  if (instead[token]) refuse(`define '${instead[token]}' instead`);
  if (!operator) return refuse(`it takes an array of ${forms.map((form) => (form.binary ? 'two types' : 'one type')).join(' or ')}`);
  if (![...pair].every(isObject)) refuse('a type has no prototype');
  if (typeof fn !== 'function') refuse('the definition is not a function');
  const protectedTypes = wrappers.slice(0, operator.binary && token[0] === '+' ? 3 : 2);
  if (protectedTypes.some((type) => pair.every((prototype) => prototype === type))) refuse('it is always native for these types');

  return [operator.name, pair, fn, operator.binary && /^([+*&|^]|==)$/.test(token) && options?.commutative !== false];
};
