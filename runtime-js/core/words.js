// What the words `assign`, `index` and `call` need. A file without them inlines none of this.
import { Object, Symbol, call, fail, getPrototypeOf, hide, isObject, objectPrototype } from './builtins.js';
import { cached } from './dispatch.js';
import { lookup } from './lookup.js';
import { arithmetic, operators } from './operators.js';
import { SHARED } from './shared.js';

/**
 * @import { Fn } from './builtins.js'
 * @import { Entry } from './define.js'
 * @import { Operator } from './operators.js'
 */

/** An overload in place that returns nothing means its left operand. @param {unknown} result @param {unknown} a */
const orLeft = (result, a) => (result === void 0 ? a : result);

/**
 * `a += b`: the overload in place if there is one, else `a + b`.
 * @param {Operator} operator @param {Fn} plain
 */
const inPlace = (operator, plain) => {
  /** @type {Fn} */
  const dispatcher = (a, b) => {
    const overload = lookup(operator, a, b);
    return overload ? orLeft(overload(a, b), a) : plain(a, b);
  };
  /** @type {(this: any, a: unknown, b: unknown) => unknown} */
  const viaMethod = function (a, b) {
    return typeof this === 'function' && !this[SHARED] ? orLeft(call(this, a, b), a) : dispatcher(a, b);
  };
  return cached(operator, dispatcher, (fn) => (fn ? (a, b) => orLeft(fn(a, b), a) : viaMethod));
};

/**
 * An operator whose native form stays in the user's code, because it depends on strict mode or
 * needs feedback of its own. That code asks `has(a, key)` first. Optimized code asks only when
 * `a` has a method under `m`, inherits the mark `x` of a defined type, or `any` is set.
 * @param {Operator} operator @param {Fn} native
 */
const askable = (operator, native) => {
  const marker = Symbol('index');
  /** @param {any} a */
  const isSuspect = (a) => {
    try {
      return dispatcher.any || a?.[marker] || a?.[operator.symbol];
    } catch {
      return true;
    }
  };
  /** @param {unknown} a @param {unknown} key */
  const find = (a, key) => typeof key !== 'symbol' && isSuspect(a) && lookup(operator, a);
  /** @type {Fn & { any?: true }} */
  const dispatcher =
    operator.token[0] === 'x'
      ? (a) => (lookup(operator, a) || native)(a)
      : operator.token === '[]='
        ? (a, key, value) => (find(a, key) || native)(a, key, value)
        : (a, key) => (find(a, key) || native)(a, key);
  for (const [key, value] of Object.entries({ has: find, m: operator.symbol, x: marker })) hide(dispatcher, key, value);
  return dispatcher;
};

/** @type {Record<string, any>} */
const askables = {
  postIncrement: askable(operators.postIncrement, (a) => a++),
  postDecrement: askable(operators.postDecrement, (a) => a--),
  getIndex: askable(operators.getIndex, (a, key) => a[key]),
  setIndex: askable(operators.setIndex, (a, key, value) => (a[key] = value)),
  hasIndex: askable(operators.hasIndex, (a, key) => key in a),
  deleteIndex: askable(operators.deleteIndex, (a, key) => delete a[key]),
};

/** @param {any} object @param {PropertyKey} key */
const describe = (object, key) => {
  for (; isObject(object); object = getPrototypeOf(object)) {
    const descriptor = Object.getOwnPropertyDescriptor(object, key);
    if (descriptor) return descriptor;
  }
};

/** Converts a key as an access would, so that it is converted once. @param {any} key */
const toKey = (key, holder = { [key]: 0 }) => Object.keys(holder)[0] ?? Object.getOwnPropertySymbols(holder)[0];

/** Set once a write was refused. Throwing is slow, so from then on it pays to look first. */
let wary = false;

/** @type {unknown} */
let pendingKey;

export const helpers = {
  call,
  isObject,

  /**
   * Writes back the object that a target already holds, if the target can be written.
   * @param {unknown} value @param {Fn} write @param {unknown} [object] @param {any} [key]
   */
  writeBack(value, write, object, key) {
    if (isObject(key)) key = toKey(key);
    const descriptor = wary && describe(object, key);
    try {
      if (!descriptor || descriptor.writable || descriptor.set) write(value, object, key);
    } catch (error) {
      if (/** @type {any} */ (error)?.name !== 'TypeError' || describe(object, key)?.set) throw error;
      wary = true;
    }
    return value;
  },

  constant: () => fail('Assignment to constant variable.'),

  /**
   * `target(a, k)[key()]` stands for `a[k]` where only a reference will do, as in a pattern.
   * @param {unknown} a @param {unknown} key
   */
  target(a, key) {
    const overload = askables.setIndex.has(a, key);
    pendingKey = overload ? 'value' : key;
    return overload
      ? {
          set value(/** @type {unknown} */ value) {
            overload(a, key, value);
          },
        }
      : a;
  },

  key() {
    const key = pendingKey;
    pendingKey = 0;
    return key;
  },

  nativeCall: Object.call,

  /** What to use `.call(…)` on, for a callee whose own `call` will not do. @param {unknown} callee */
  method(callee) {
    const target = helpers.callable(callee);
    return { call: /** @type {Fn} */ (self, ...args) => call(target, self, ...args) };
  },

  /** What to call: the callee itself, unless it is no function and has an overload. @param {any} callee */
  callable(callee) {
    const overload = typeof callee !== 'function' && lookup(operators.invoke, callee);
    return overload
      ? /** @type {(this: unknown, ...args: unknown[]) => any} */ function (...args) {
          return call(overload, this, callee, ...args);
        }
      : callee;
  },
};

/** @type {Record<string, Fn>} */
export const accessDispatchers = { ...askables, invoke: (callee, ...args) => helpers.callable(callee)(...args) };

/** @param {Record<string, Fn>} plain The dispatchers to fall back on. */
export const inPlaceDispatchers = (plain) =>
  Object.fromEntries(arithmetic.map(({ name }) => [name + 'Assign', inPlace(operators[name + 'Assign'], plain[name])]));

/** Marks a defined type for `askable`. @param {Entry} entry */
export const mark = ([name, [prototype]]) => {
  const dispatcher = askables[name];
  if (!dispatcher) return;
  if (prototype !== objectPrototype && Object.isExtensible(prototype)) hide(prototype, dispatcher.x, true);
  else hide(dispatcher, 'any', true);
};
