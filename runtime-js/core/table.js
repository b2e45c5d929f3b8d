// The definitions, and the search for the nearest one. They are held weakly, by their prototypes.
import { MATCHES_PRIMITIVES } from './abi.js';
import { chainFrom, getPrototypeOf, objectPrototype } from './builtins.js';
import { operators } from './operators.js';
import { isWrapper } from './primitives.js';
import { shared } from './shared.js';
import { newWeakMap } from './weak-map.js';

/**
 * @import { Definition, Table } from './abi.js'
 * @import { Fn } from './builtins.js'
 * @import { Operator } from './operators.js'
 * @typedef {{ fn: Fn, flipped?: Fn }} Match As in an entry of a cache.
 */

/** The table that serves an operator. @param {Operator} operator @returns {Table} */
export const tableOf = ({ name, derivedFrom }) => (shared.tables[derivedFrom || name] ??= {});

/** @param {Operator} operator @param {object[]} prototypes @param {Definition} definition */
export const enter = (operator, prototypes, definition) => {
  const table = tableOf(operator);
  const [left, right = left] = prototypes;
  const definitions = (table.definitions ??= newWeakMap());
  const overridden = (table.overridden ??= newWeakMap());
  const row = definitions.get(left) ?? newWeakMap();
  row.set(right, definition);
  definitions.set(left, row);

  for (const prototype of prototypes) {
    for (const ancestor of chainFrom(getPrototypeOf(prototype))) overridden.set(ancestor, true);
  }
  if (prototypes.every(isWrapper)) table[MATCHES_PRIMITIVES] = true;
  for (const watcher of shared.watchers) watcher(operator.name, prototypes, definition);
};

/**
 * The definition with the smallest sum of distances up two chains. On a tie, an explicit one
 * comes before a swapped one, and then the one nearer on the left.
 * @param {Operator} operator @param {object[]} left @param {object[]} right
 * @returns {{ definition: Definition, isSwapped: boolean } | undefined}
 */
const nearestPair = (operator, left, right) => {
  const { definitions } = tableOf(operator);
  if (!definitions) return;
  for (let sum = 0; sum <= left.length + right.length - 2; sum++) {
    let swapped;
    for (let distance = 0; distance <= sum; distance++) {
      const leftType = left[distance];
      const rightType = right[sum - distance];
      if (leftType === void 0 || rightType === void 0) continue;
      const explicit = definitions.get(leftType)?.get(rightType);
      if (explicit) return { definition: explicit, isSwapped: false };
      const reversed = operator.commutes ? definitions.get(rightType)?.get(leftType) : void 0;
      if (reversed?.commutes) swapped ??= reversed;
    }
    if (swapped) return { definition: swapped, isSwapped: true };
  }
};

/** @param {Fn} flipped @returns {Match} */
const exchanged = (flipped) => ({ fn: (a, b) => flipped(b, a), flipped });

/** @param {Fn} equal @param {Fn | undefined} not @returns {Match} */
const negated = (equal, not) => ({ fn: not ? (a, b) => not(equal(a, b)) : (a, b) => !equal(a, b) });

/**
 * What the table has for operands with these chains of prototypes.
 * @param {Operator} operator @param {object[]} left @param {object[]} right Ignored for one type.
 * @returns {Match | undefined}
 */
export const matchChains = (operator, left, right) => {
  if (operator.arity === 1) {
    const { definitions } = tableOf(operator);
    for (const type of left) {
      const definition = definitions?.get(type)?.get(type);
      if (definition) return { fn: definition.fn };
    }
    return;
  }
  const defined = operators[operator.derivedFrom] ?? operator;
  if (operator.family === 'ordering' && defined !== operator) {
    // `a > b` is `b < a`.
    const found = nearestPair(defined, right, left);
    return found && exchanged(found.definition.fn);
  }
  const found = nearestPair(defined, left, right);
  if (!found) return;
  const { fn, not } = found.definition;
  const match = found.isSwapped ? exchanged(fn) : { fn };
  return defined === operator ? match : negated(match.fn, not);
};

/** A prototype and its ancestors, or none if one of them is a proxy that throws. @param {object} prototype */
export const ancestryOf = (prototype) => {
  try {
    return chainFrom(prototype);
  } catch {
    return [];
  }
};

/** The types of a value, nearest first. @param {unknown} value */
export const chainOf = (value) => {
  try {
    if (value !== null && value !== void 0) return chainFrom(getPrototypeOf(value));
  } catch {
    // An object that throws when probed has no types.
  }
  return [];
};

/**
 * The table's function for operands of which none is an object. `b` counts only for an operator of two types.
 * @param {Operator} operator @param {unknown} a @param {unknown} [b]
 */
export const searchPrimitives = (operator, a, b) => {
  if (!tableOf(operator)[MATCHES_PRIMITIVES]) return;
  // `[Object, Object]` must not capture `'n' + 1`.
  const [left, right] = [a, b].map((value) => chainOf(value).filter((type) => type !== objectPrototype));
  return matchChains(operator, left, right)?.fn;
};
