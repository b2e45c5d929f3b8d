// The prototypes of the primitives, which stand for their types in the table.
import { SHARED } from './abi.js';
import { getOwnPropertyDescriptor, getPrototypeOf, symbolClass } from './builtins.js';

const samples = [0, '', false, SHARED];
const wrappers = samples.map(getPrototypeOf);

export const [numberPrototype, stringPrototype] = wrappers;

/**
 * A BigInt, if this is their prototype. No tool can lower the literal `0n` for ES2018, and the file around an inlined
 * runtime may hide the name `BigInt`, so the prototype is recognized by what it does.
 * @param {any} prototype
 */
const bigIntOf = (prototype) => {
  try {
    if (getOwnPropertyDescriptor(prototype, symbolClass.toStringTag)?.value !== 'BigInt') return;
    const zero = prototype.constructor(0);
    if (typeof zero === 'bigint' && getPrototypeOf(zero) === prototype) return zero;
  } catch {
    // It is a proxy that throws, or a class that only has the same name.
  }
};

/** A primitive that has this prototype, if one does. @param {unknown} prototype */
export const primitiveOf = (prototype) => samples[wrappers.indexOf(prototype)] ?? bigIntOf(prototype);

/** @param {unknown} prototype */
export const isWrapper = (prototype) => primitiveOf(prototype) !== void 0;

/** @type {object | undefined} */
let bigIntPrototype;

/** It spares the common primitives the wrapper object that `getPrototypeOf` would make. @param {unknown} value */
const prototypeOfOther = (value) => {
  if (typeof value === 'string') return stringPrototype;
  if (typeof value === 'bigint') return (bigIntPrototype ??= getPrototypeOf(value));
  return value === null || value === void 0 ? null : getPrototypeOf(value);
};

/** The prototype of any value, or `null`. It is kept small enough to be inlined. @param {unknown} value @returns {object | null} */
export const prototypeOf = (value) => {
  if (typeof value === 'object' && value !== null) return getPrototypeOf(value);
  return typeof value === 'number' ? numberPrototype : prototypeOfOther(value);
};
