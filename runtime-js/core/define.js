// `Function.defineOperator`: checks a definition and passes it to every copy of the runtime.
import { Object, fail, isObject, nameOf } from './builtins.js';
import { isProtected } from './lookup.js';
import { operators } from './operators.js';
import { samples, shared, wrappers } from './shared.js';

/**
 * @import { Fn } from './builtins.js'
 * @typedef {[name: string, pair: object[], fn: Fn, swap: boolean]} Entry
 */

/**
 * @param {any} token @param {any} types @param {any} fn @param {{ commutative?: boolean }} [options]
 */
export const defineOperator = (token, types, fn, options) => {
  /** @type {object[]} */
  const pair = types?.map?.((/** @type {any} */ type) => type?.prototype) ?? [];
  /** @param {string} reason */
  const refuse = (reason) => fail(`cannot define '${token?.toString()}' for [${pair.map(nameOf).join(', ')}]: ${reason}`);
  const forms = Object.values(operators).filter((form) => form.token === token && !/&&|\|\|/.test(token));
  const operator = forms.find((form) => pair.length === (form.binary ? 2 : 1));

  if (!forms.length) refuse('it is not a definable operator');
  if (/^(!=|>=?)$/.test(token)) refuse(`define '${token.replace('!', '=').replace('>', '<')}' instead`);
  if (!operator) return refuse(`it takes ${forms.map((form) => (form.binary ? 'two types' : 'one type')).join(' or ')}`);
  if (![...pair].every(isObject)) refuse('a type has no prototype');
  if (typeof fn !== 'function') refuse('the definition is not a function');
  if (isProtected(operator, ...pair.map((prototype) => samples[wrappers.indexOf(prototype)]))) refuse('it is always native');

  /** @type {Entry} */
  const entry = [operator.name, pair, fn, operator.binary && /^([+*&|^]|==)$/.test(token) && options?.commutative !== false];
  shared.definitions = shared.definitions.filter(([name, old]) => name !== operator.name || old[0] !== pair[0] || old[1] !== pair[1]);
  shared.definitions.push(entry);
  for (const listener of shared.listeners) listener(entry);
};
