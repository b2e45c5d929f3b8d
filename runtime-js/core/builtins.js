// The built-ins, reached without naming a global: inlined, the runtime shares its scope with a
// file that may have a `Symbol`, an `Object` or even a `globalThis` of its own.

export const Object = /** @type {ObjectConstructor} */ ({}.constructor);
export const Function = /** @type {any} */ (Object.constructor);
export const { create, getPrototypeOf } = Object;
export const Symbol = /** @type {SymbolConstructor} */ (
  Object.getOwnPropertySymbols(getPrototypeOf([]))[0].constructor
);
export const objectPrototype = Object.prototype;

/** @type {(fn: Function, self: unknown, ...args: unknown[]) => any} */
export const call = Function.call.bind(Function.call);

/** @typedef {(...args: any[]) => any} Fn */

/** @param {unknown} value */
export const isObject = (value) => (typeof value === 'object' ? value !== null : typeof value === 'function');

/**
 * Sets a property that is not enumerable.
 * @template {object} T @param {T} target @param {PropertyKey} key @param {unknown} value
 */
export const hide = (target, key, value) =>
  Object.defineProperty(
    target,
    key,
    /** @type {{}} */ ({ __proto__: null, value, writable: true, configurable: true }),
  );

/** Throws a `TypeError`, whose class it takes from a native one. @param {string} message @returns {never} */
export const fail = (message) => {
  try {
    throw getPrototypeOf(null);
  } catch (error) {
    throw /** @type {any} */ (error).constructor(message);
  }
};

/** @param {any} prototype @returns {string} */
export const nameOf = (prototype) => prototype?.constructor?.name || 'anonymous';

/** `[Vector, Number]` @param {unknown[]} prototypes */
export const listed = (prototypes) => `[${prototypes.map(nameOf).join(', ')}]`;
