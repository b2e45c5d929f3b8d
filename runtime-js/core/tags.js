// Type tags. A prototype that has definitions carries a hidden tag, which its instances and
// subclasses inherit. Reading a property is far cheaper than walking a chain, and an optimizing
// compiler folds it to a constant. Tags only ever key caches: table.js decides.
import { Object, Symbol, getPrototypeOf, hide, objectPrototype } from './builtins.js';
import { numbers, shared, strings, wrappers } from './shared.js';

/**
 * @typedef {object} Tag
 * @property {object} s The shared state. It tells a tag from what a proxy makes up.
 * @property {object} p The prototype.
 * @property {number} i Indexes the caches of the shared dispatchers.
 * @property {symbol} k Keys the caches that optimized code reads.
 */

// A tagged object reads as its prototype under `PARENT`. Optimized code looks for the tag there,
// so that `Vector.prototype` does not pass for a vector. Where it knows that it has a number, it
// takes `NUMBER` for the key without reading a tag.
const { tag: TAG, parent: PARENT, number: NUMBER } = shared.keys;

// Engines inline their own getter for nothing.
const get =
  /** @type {any} */ (objectPrototype).__lookupGetter__('__proto__') ??
  /** @this {object} */ function () {
    return getPrototypeOf(this);
  };

/**
 * Tags a prototype, unless it is frozen or is the root that every object shares.
 * @param {any} prototype @returns {Tag | undefined}
 */
export const tag = (prototype) => {
  if (prototype === objectPrototype) return;
  try {
    if (prototype[TAG]?.p !== prototype) {
      // The getter is slow on a primitive.
      Object.defineProperty(prototype, PARENT, wrappers.includes(prototype) ? { value: prototype } : { get });
      hide(prototype, TAG, {
        s: shared,
        p: prototype,
        i: ++shared.count,
        k: prototype === numbers ? NUMBER : Symbol(),
      });
    }
    return prototype[TAG];
  } catch {
    // It is frozen.
  }
};

/** @param {any} value @returns {Tag | undefined} */
export const tagOf = (value) => {
  // A read that has seen many shapes is slow on a primitive.
  if (typeof value === 'number') return numbers[TAG];
  if (typeof value === 'string') return strings[TAG];
  try {
    const found = value?.[TAG];
    if (found?.s === shared && found.p !== value) return found;
  } catch {
    // An object that throws when probed has no tag.
  }
};
