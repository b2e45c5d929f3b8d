// The word `call`: a callee that is no function may have an overload.
import { call, functionClass } from '../builtins.js';
import { cacheOf } from '../cache.js';
import { lookup } from '../lookup.js';
import { operators } from '../operators.js';

/** @import { Fn } from '../builtins.js' */

const cache = cacheOf(operators.invoke);

/** What to call: the callee itself, unless it is no function and has an overload. @param {any} callee @returns {Fn} */
const callable = (callee) => {
  const overload = typeof callee !== 'function' && lookup(cache, callee);
  if (!overload) return callee;
  return /** @this {unknown} */ function (...args) {
    return call(overload, this, callee, ...args);
  };
};

/** @type {Fn} */
export const invoke = (callee, ...args) => callable(callee)(...args);

export const callHelpers = {
  call,
  nativeCall: functionClass.call,
  callable,

  /** What to use `.call(…)` on, for a callee whose own `call` will not do. @param {unknown} callee */
  method(callee) {
    const target = callable(callee);
    return { call: /** @type {Fn} */ (self, ...args) => call(target, self, ...args) };
  },
};
