// The built-ins, reached without naming a global: inlined, the runtime shares its scope with a
// file that may have a `Symbol`, an `Object` or even a `globalThis` of its own. Nor may it declare
// those names, since Babel puts `Object.defineProperty(exports, …)` at the top of a module.

/** @typedef {(...args: any[]) => any} Fn */

const objectClass = /** @type {ObjectConstructor} */ ({}.constructor);

export const {
  assign,
  create,
  defineProperty,
  entries,
  getOwnPropertyDescriptor,
  getOwnPropertySymbols,
  getPrototypeOf,
  isExtensible,
  keys,
  prototype: objectPrototype,
  values,
} = objectClass;

export const functionClass = /** @type {any} */ (objectClass.constructor);

export const symbolClass = /** @type {SymbolConstructor} */ (getOwnPropertySymbols(getPrototypeOf([]))[0].constructor);

/** @type {(fn: Function, self: unknown, ...args: unknown[]) => any} */
export const call = functionClass.call.bind(functionClass.call);

/** @param {unknown} value @returns {value is object} */
export const isObject = (value) => (typeof value === 'object' ? value !== null : typeof value === 'function');

const { isPrototypeOf } = objectPrototype;

/** Whether the prototype is in the value's chain. @param {unknown} value @param {object} prototype @returns {boolean} */
export const inherits = (value, prototype) => isPrototypeOf.call(prototype, /** @type {{}} */ (value));

/** A prototype and its ancestors. @param {object | null} prototype */
export const chainFrom = (prototype) => {
  const chain = [];
  for (; prototype !== null; prototype = getPrototypeOf(prototype)) chain.push(prototype);
  return chain;
};

/**
 * Sets a property that is not enumerable.
 * @template {object} T @param {T} target @param {PropertyKey} key @param {unknown} value
 */
export const hide = (target, key, value) =>
  defineProperty(target, key, /** @type {{}} */ ({ __proto__: null, value, writable: true, configurable: true }));

/** The name of a prototype's class. @param {any} prototype @returns {string} */
export const nameOf = (prototype) => {
  try {
    const name = prototype.constructor.name;
    if (name && typeof name === 'string') return name;
  } catch {
    // It is no object, has no constructor, or is a proxy that throws.
  }
  return 'anonymous';
};

/** `[Vector, Number]` @param {unknown[]} prototypes */
export const listed = (prototypes) => `[${prototypes.map(nameOf).join(', ')}]`;
