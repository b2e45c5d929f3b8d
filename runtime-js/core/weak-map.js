// No literal leads to `WeakMap`, so it has to be named, and the file around an inlined runtime
// can hide any name: lodash has `var WeakMap = getNative(root, 'WeakMap')`.
import { symbolClass } from './builtins.js';

/**
 * @template Value
 * @typedef {{ get(key: object): Value | undefined, set(key: object, value: Value): unknown }} ByObject
 */

/** @param {() => WeakMapConstructor} read */
const genuine = (read) => {
  try {
    return /** @type {any} */ (read().prototype)[symbolClass.toStringTag] === 'WeakMap' ? read() : void 0;
  } catch {
    // The name is that of a `const` or a class further down.
  }
};

const weakMapClass = genuine(() => WeakMap) ?? genuine(() => globalThis.WeakMap);

/**
 * For a file that hides both names. It keeps its keys alive.
 * @template Value @returns {ByObject<Value>}
 */
const newStrongMap = () => {
  /** @type {[object, Value][]} */
  const newestFirst = [];
  return {
    get: (key) => newestFirst.find((entry) => entry[0] === key)?.[1],
    set: (key, value) => newestFirst.unshift([key, value]),
  };
};

/** @template Value @returns {ByObject<Value>} */
export const newWeakMap = () => (weakMapClass ? new weakMapClass() : newStrongMap());
