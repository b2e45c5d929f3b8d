// What the adapters for number classes share: one method serves a plain value on either side.
import { defineOperator } from '../../index.js';

/**
 * @typedef {new (value: any) => any} NumberClass
 * @typedef {object} NumberTable
 * @property {string} takes What the adapter takes, for the error when it gets something else.
 * @property {string} method A method that tells the library's class from other things.
 * @property {Function[]} plain The primitive types that the library reads as numbers.
 * @property {(value: bigint) => unknown} [fromBigInt] What to give the library in place of a BigInt.
 * @property {(a: any) => unknown} negate
 * @property {Record<string, (a: any, b: any) => unknown>} binary `a` is an instance, `b` an instance or a plain value.
 */

/**
 * @param {NumberClass} Type
 * @param {NumberTable} table
 */
export function overloadNumbers(Type, { takes, method, plain, fromBigInt = (value) => value, negate, binary }) {
  if (typeof Type?.prototype?.[method] !== 'function') throw new TypeError(`this adapter takes ${takes}`);

  // The clones of decimal.js and big.js share one prototype, and only an instance's own `constructor`
  // leads to its precision. An inherited one is of no use: it is a subclass, or just `Object`.
  /** @type {(value: unknown, like: any) => unknown} */
  const lift = (value, like) => new (Object.hasOwn(like, 'constructor') ? like.constructor : Type)(value);

  /** @type {(value: unknown) => unknown} */
  const readable = (value) => (typeof value === 'bigint' ? fromBigInt(value) : value);

  defineOperator('-', [Type], negate);
  for (const [op, apply] of Object.entries(binary)) {
    defineOperator(op, [Type, Type], apply);
    for (const Plain of plain) {
      // `'total: ' + sum` has to stay text.
      if (op === '+' && Plain === String) continue;
      /** @type {typeof apply} */
      const withPlain = Plain === BigInt ? (a, b) => apply(a, readable(b)) : apply;
      defineOperator(op, [Type, Plain], withPlain);
      defineOperator(op, [Plain, Type], (/** @type {unknown} */ a, /** @type {unknown} */ b) =>
        apply(lift(readable(a), b), b),
      );
    }
  }
}
