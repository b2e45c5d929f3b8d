// Type tags. A prototype that has definitions carries a hidden tag, which its instances and
// subclasses inherit. Reading a property is far cheaper than walking a chain, and an optimizing
// compiler folds it to a constant. Tags only ever key caches: table.js decides.
import { Object, Symbol, getPrototypeOf, hide, objectPrototype } from './builtins.js';

/**
 * @typedef {object} Tag
 * @property {object} brand Tells a tag from what a proxy makes up.
 * @property {object} prototype
 * @property {number} id Indexes the caches of the shared dispatchers.
 * @property {symbol} k Keys the caches that optimized code reads.
 */

export const TAG = Symbol('type');

/**
 * Reads as the object's prototype. Optimized code looks for the tag there, so that
 * `Vector.prototype` does not pass for a vector. Engines inline their own getter for nothing.
 */
export const PARENT = Symbol('parent');
const get = /** @type {any} */ (objectPrototype).__lookupGetter__('__proto__')
  ?? /** @this {object} */ function () { return getPrototypeOf(this); };

/** The prototypes of numbers, BigInts, strings, booleans and symbols. @type {object[]} */
export const wrappers = [0, 0n, '', false, TAG].map(getPrototypeOf);

/** The key of numbers. Code that knows it has a number need not read its tag. */
export const NUMBER = Symbol();

let count = 0;

/**
 * Tags a prototype, unless it is frozen or is the root that every object shares.
 * @param {any} prototype @returns {Tag | undefined}
 */
export const tag = (prototype) => {
  if (prototype === objectPrototype) return;
  if (!Object.hasOwn(prototype, TAG) || prototype[TAG].prototype !== prototype) {
    try {
      // The getter is slow on a primitive.
      Object.defineProperty(prototype, PARENT, wrappers.includes(prototype) ? { value: prototype } : { get });
      hide(prototype, TAG, { brand: wrappers, prototype, id: count++, k: prototype === wrappers[0] ? NUMBER : Symbol() });
    } catch {
      return;
    }
  }
  return prototype[TAG];
};

/** @param {any} value @returns {Tag | undefined} */
export const tagOf = (value) => {
  try {
    const found = value?.[TAG];
    if (found?.brand === wrappers && found.prototype !== value) return found;
  } catch {
    // An object that throws when probed has no tag.
  }
};
