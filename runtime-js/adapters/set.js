// Set algebra, and `in`. Node 20 has no `union` and its kin, so these use `has` and iteration alone.
import { defineOperator } from '../index.js';

/** @typedef {Set<unknown>} AnySet */

/** @type {(a: AnySet, b: AnySet) => unknown[]} */
const without = (a, b) => [...a].filter((item) => !b.has(item));

/** @type {(a: AnySet, b: AnySet) => boolean} */
function within(a, b) {
  for (const item of a) if (!b.has(item)) return false;
  return true;
}

/** @type {Record<string, (a: AnySet, b: AnySet) => AnySet | boolean>} */
const binary = {
  '|': (a, b) => new Set([...a, ...b]),
  '&': (a, b) => new Set([...a].filter((item) => b.has(item))),
  '-': (a, b) => new Set(without(a, b)),
  '^': (a, b) => new Set([...without(a, b), ...without(b, a)]),
  '<': (a, b) => a.size < b.size && within(a, b),
  '<=': (a, b) => a.size <= b.size && within(a, b),
  '==': (a, b) => a.size === b.size && within(a, b),
};

export default function overloadSet() {
  for (const [op, apply] of Object.entries(binary)) defineOperator(op, [Set, Set], apply);
  defineOperator('in', [Set], (/** @type {AnySet} */ set, /** @type {unknown} */ item) => set.has(item));
}
