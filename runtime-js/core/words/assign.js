// The word `assign`: operators that change their left operand.
import { HAS } from '../abi.js';
import { getOwnPropertyDescriptor, getOwnPropertySymbols, getPrototypeOf, hide, isObject, keys } from '../builtins.js';
import { cacheOf } from '../cache.js';
import { dispatcherFor, expose, stepsOf } from '../dispatch.js';
import { fail } from '../errors.js';
import { lookup } from '../lookup.js';
import { operators, operatorsOf } from '../operators.js';

/**
 * @import { Fn } from '../builtins.js'
 * @import { LastStep } from '../dispatch.js'
 * @import { Family, Operator } from '../operators.js'
 */

/** @param {Family} family @param {(operator: Operator) => Fn} make */
const byName = (family, make) => {
  /** @type {Record<string, Fn>} */
  const made = {};
  for (const operator of operatorsOf(family)) made[operator.name] = expose(operator, make(operator));
  return made;
};

/**
 * `a += b`: the overload in place if there is one, else `a + b`.
 * @param {LastStep} last
 */
export const inPlaceDispatchers = (last) =>
  byName('inPlace', (operator) => {
    const plain = operators[operator.fallsBackOn];
    const [cache, plainCache] = [operator, plain].map(cacheOf);
    const otherwise = stepsOf(plain, last(plain));
    return dispatcherFor(operator, (a, b, called) => {
      const overload = lookup(cache, a, b);
      const result = overload ? overload(a, b) : otherwise(a, b, called);
      // The cache of `+=` also holds the methods for `+`.
      cache.isInUse ||= plainCache.isInUse;
      return overload && result === void 0 ? a : result;
    });
  });

/** `a++` and `a--`. The native form stays in the user's code, which asks `has(a)` first. */
export const postfixDispatchers = () =>
  byName('postfix', (operator) => {
    const cache = cacheOf(operator);
    /** @type {Fn} */
    const find = (a) => lookup(cache, a);
    return hide((/** @type {unknown} */ a) => (find(a) ?? operator.native)(a), HAS, find);
  });

/** @param {unknown} object @param {PropertyKey} key */
const describe = (object, key) => {
  for (; isObject(object); object = getPrototypeOf(object)) {
    const descriptor = getOwnPropertyDescriptor(object, key);
    if (descriptor) return descriptor;
  }
};

/** Converts a key as an access would, so that it is converted once. @param {any} key */
const toPropertyKey = (key) => {
  const holder = { [key]: 0 };
  return keys(holder)[0] ?? getOwnPropertySymbols(holder)[0];
};

/** Throwing is slow, so once a write was refused it pays to look first. */
let hasBeenRefused = false;

/** Tells a refusal from a setter's own error. @param {any} error @param {unknown} value @param {unknown} object @param {PropertyKey} key */
const forgiveRefusal = (error, value, object, key) => {
  if (!isObject(value) || error?.name !== 'TypeError' || describe(object, key)?.set) throw error;
  hasBeenRefused = true;
};

/** @type {typeof writeBack} */
const writeBackCarefully = (value, write, object, key) => {
  if (isObject(key)) key = toPropertyKey(key);
  const descriptor = isObject(value) && describe(object, key);
  try {
    if (!descriptor || descriptor.writable || descriptor.set) write(value, object, key);
  } catch (error) {
    forgiveRefusal(error, value, object, key);
  }
  return value;
};

/**
 * Writes back the value that a target already holds. For an object, a refusal is no error. This is
 * kept small, so that an engine inlines it and `write` with it.
 * @param {unknown} value @param {Fn} write @param {unknown} [object] @param {any} [key] @returns {unknown}
 */
const writeBack = (value, write, object, key) => {
  if (hasBeenRefused || isObject(key)) return writeBackCarefully(value, write, object, key);
  try {
    write(value, object, key);
  } catch (error) {
    forgiveRefusal(error, value, object, key);
  }
  return value;
};

/** @returns {never} */
const constant = () => fail('Assignment to constant variable.', constant);

export const assignHelpers = { isObject, writeBack, constant };
