// `Function.defineOperator`: checks a definition and passes it to every copy of the runtime.
import { Object, fail, isObject, listed } from './builtins.js';
import { isProtected } from './lookup.js';
import { operators } from './operators.js';
import { samples, shared, wrappers } from './shared.js';

/**
 * @import { Fn } from './builtins.js'
 * @typedef {[name: string, pair: object[], fn: Fn, exchanged: Fn | false]} Entry
 *   `exchanged` takes the operands the other way round, for a swapped pair or for `>` from `<`.
 */

/**
 * @param {any} token @param {any} types @param {any} fn @param {{ commutative?: boolean }} [options]
 */
export const defineOperator = (token, types, fn, options) => {
  /** @type {object[]} */
  const pair = types?.map?.((/** @type {any} */ type) => type?.prototype) ?? [];
  /** @param {string} reason */
  const refuse = (reason) => fail(`cannot define '${token?.toString()}' for ${listed(pair)}: ${reason}`);
  const forms = Object.values(operators).filter((form) => form.token === token && token !== '&&' && token !== '||');
  const operator = forms.find((form) => pair.length === (form.binary ? 2 : 1));

  if (!forms.length) refuse('not definable');
  if (/^(!=|>=?)$/.test(token)) refuse(`define '${token.replace('!', '=').replace('>', '<')}' instead`);
  if (!operator) return refuse('wrong number of types');
  if (![...pair].every(isObject)) refuse('a type has no prototype');
  if (typeof fn !== 'function') refuse('not given a function');
  if (isProtected(operator, ...pair.map((prototype) => samples[wrappers.indexOf(prototype)] ?? prototype)))
    refuse('always native');

  const { name } = operator,
    swaps = /^([+*&|^]|==)$/.test(token) ? options?.commutative !== false : /^<=?$/.test(token);
  /** @type {Entry} */
  const entry = [name, pair, fn, operator.binary && swaps && ((a, b) => fn(b, a))];
  const others = shared.definitions[name]?.filter(([, old]) => old[0] !== pair[0] || old[1] !== pair[1]) ?? [];
  shared.definitions[name] = [...others, entry];
  for (const listener of shared.listeners) listener(entry);
};
