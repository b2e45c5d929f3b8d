// The word `strict`: where an operator would convert an object, it throws, and says what is defined.
import { call, getPrototypeOf, isObject, nameOf, objectPrototype } from '../builtins.js';
import { fail, natively } from '../errors.js';
import { operators } from '../operators.js';
import { isWrapper } from '../primitives.js';
import { chainOf, tableOf } from '../table.js';
import { newWeakMap } from '../weak-map.js';

/**
 * @import { Watcher } from '../abi.js'
 * @import { LastStep } from '../dispatch.js'
 * @import { Operator } from '../operators.js'
 */

/** How many definitions a message names. */
const MOST_NAMED = 8;

/**
 * Notes a definition as text, such as `Vector * Number`, under each of its classes. The table cannot be
 * listed, as it holds its classes weakly, and text keeps no class alive.
 * @type {Watcher}
 */
export const recordSignature = (name, prototypes) => {
  const operator = operators[name];
  // A later copy of the runtime may know more operators.
  if (!operator) return;
  const [left, right] = prototypes.map(nameOf);
  const signature = right ? `${left} ${operator.token} ${right}` : operator.token + left;
  const signatures = (tableOf(operator).signatures ??= newWeakMap());
  for (const prototype of prototypes.filter((each) => !isWrapper(each))) {
    const known = signatures.get(prototype) ?? [];
    if (!known.includes(signature) && known.length <= MOST_NAMED) signatures.set(prototype, [...known, signature]);
  }
};

/** ` (defined: Vector * Number)`, or nothing. @param {Operator} operator @param {unknown[]} operands */
const listDefined = (operator, operands) => {
  const { signatures } = tableOf(operator);
  /** @type {string[]} */
  const found = [];
  for (const operand of operands) {
    for (const prototype of chainOf(operand)) {
      found.push(...(signatures?.get(prototype) ?? []).filter((signature) => !found.includes(signature)));
    }
  }
  if (found.length > MOST_NAMED) found.splice(MOST_NAMED, found.length, '...');
  return found.length > 0 ? ` (defined: ${found.join(', ')})` : '';
};

/** @param {unknown} value */
const isConverted = (value) => isObject(value) && call(objectPrototype.toString, value) !== '[object Date]';

/** @param {unknown} value */
const typeName = (value) => (value === null || value === void 0 ? `${value}` : nameOf(getPrototypeOf(value)));

/** @type {LastStep} */
export const refusing = (operator) => {
  const native = natively(operator);
  return (a, b, called) => {
    const joinsText = operator.concatenates && (typeof a === 'string' || typeof b === 'string');
    if (joinsText || !(isConverted(a) || isConverted(b))) return native(a, b, called);
    const operands = [a, b].slice(0, operator.arity);
    const types = operands.map(typeName).join(' and ');
    return fail(`no '${operator.token}' is defined for ${types}${listDefined(operator, operands)}`, called);
  };
};
