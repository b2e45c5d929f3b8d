// Tags. A prototype that has operators holds a symbol of its own under the hidden `TYPE_TAG`, and
// its instances and subclasses inherit it. A compiler folds the read of that to a constant.
//
// A tag leads nowhere, and is only a hint: a mixin can copy it to another class, a proxy can make
// one up, and `Vector.prototype` has it without being a vector. So whoever finds something by a
// tag checks the operand against the prototype too.
import { hide, objectPrototype, symbolClass } from './builtins.js';
import { isWrapper, primitiveOf } from './primitives.js';
import { shared } from './shared.js';

/**
 * @typedef {object} Type
 * @property {symbol | string} key For a primitive, its `typeof`.
 * @property {object} prototype
 */

export const { typeTag: TYPE_TAG, typeKeys } = shared;

/** @param {object} prototype */
export const isTagged = (prototype) => typeKeys.get(prototype) !== void 0;

/**
 * Gives a prototype its tag, or gives it back after a mixin. There is none for a frozen one, a
 * primitive's wrapper, or the root that every object shares.
 * @param {any} prototype @returns {Type | undefined}
 */
export const tag = (prototype) => {
  if (prototype === objectPrototype || isWrapper(prototype)) return;
  const key = typeKeys.get(prototype) ?? symbolClass();
  try {
    if (prototype[TYPE_TAG] !== key) hide(prototype, TYPE_TAG, key);
  } catch {
    return;
  }
  typeKeys.set(prototype, key);
  return { key, prototype };
};

/** The type that a definition names. @param {object} prototype @returns {Type | undefined} */
export const typeFor = (prototype) =>
  isWrapper(prototype) ? { key: typeof primitiveOf(prototype), prototype } : tag(prototype);
