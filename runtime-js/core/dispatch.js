// The dispatchers: the functions behind `Function[Symbol.plus]` and the rest.
import { Object, call, fail, getPrototypeOf, hide, isObject, listed } from './builtins.js';
import { isProtected, lookup, methodOf } from './lookup.js';
import { mirrorOf, operators } from './operators.js';
import { SHARED, strings } from './shared.js';
import { fromTable } from './table.js';
import { tagOf } from './tags.js';

/**
 * @import { Fn } from './builtins.js'
 * @import { Cache, Operator } from './operators.js'
 * @import { Tag } from './tags.js'
 * @typedef {(operator: Operator) => Fn} LastStep What an operator does without an overload.
 */

const { equality, lessThan, lessThanOrEqual, greaterThan, greaterThanOrEqual } = operators;
const orderings = [lessThan, lessThanOrEqual, greaterThan, greaterThanOrEqual];

/**
 * Lets optimized code dispatch by itself. `t` is the cache it reads, once there is one. It passes
 * what the left operand has under the symbol `m` as `this`, so one entry serves every method.
 * `o.p` tells it whether primitives have a definition.
 * @param {Operator} operator @param {Fn} dispatcher @param {Cache['entryFor']} [entryFor]
 */
export const cached = (operator, dispatcher, entryFor) => {
  const { binary } = operator;
  /** @type {(this: any, a: unknown, b: unknown) => unknown} */
  const viaMethod = function (a, b) {
    return typeof this !== 'function' || this[SHARED] ? dispatcher(a, b) : binary ? call(this, a, b) : call(this, a);
  };
  operator.caches.push({ dispatcher, entryFor: entryFor ?? ((fn) => fn || viaMethod) });
  return hide(hide(dispatcher, 'o', operator), 'm', operator.symbol);
};

/** `a + b`, `-a` and their like. @param {Operator} operator @param {Fn} otherwise */
const plain = (operator, otherwise) => {
  const { native, binary, known } = operator;
  /** @type {(a: unknown, b: unknown) => Fn} */
  const find = (a, b) => (isProtected(operator, a, b) ? native : (lookup(operator, a, b) ?? otherwise));
  /** @type {Fn} */
  const mixed = (a, b) => {
    // Tests for truth are slow here, where every kind of value has been seen.
    const left = known.length > 0 ? tagOf(a) : void 0,
      right = binary && left !== void 0 && a !== b ? tagOf(b) : left;
    const held = right !== void 0 && known[/** @type {Tag} */ (left).i]?.[right.i];
    const fn = typeof held === 'function' ? held : find(a, b);
    return binary ? fn(a, b) : fn(a);
  };
  // `native` has seen every type. The signs tell the compiler that here it has numbers.
  return cached(
    operator,
    binary
      ? (a, b) => (typeof a === 'number' && typeof b === 'number' ? native(+a, +b) : mixed(a, b))
      : (a) => (typeof a === 'number' ? native(+a) : mixed(a)),
  );
};

/**
 * For a comparison: the right operand's method, then `otherwise`.
 * @param {Operator} operator @param {Fn} otherwise @returns {Fn}
 */
const mirrored =
  (operator, otherwise, mirror = mirrorOf(operator)) =>
  (a, b) => {
    const method = methodOf(mirror, b);
    return method ? call(method, b, a) : otherwise(a, b);
  };

/** `a < b`, `a <= b`, `a > b` and `a >= b`. @param {Operator} operator @param {Fn} otherwise */
const ordering = (operator, otherwise) =>
  plain(
    operator,
    mirrored(operator, (a, b) => {
      if (!(isObject(a) || isObject(b)) || !orderings.some((each) => fromTable(each, a, b))) return otherwise(a, b);
      const { token } = operator,
        types = (token[0] === '<' ? [a, b] : [b, a]).map(getPrototypeOf);
      fail(`define '${token.replace('>', '<')}' for ${listed(types)} to use '${token}'`);
    }),
  );

/**
 * The new value for `++a` or `--a`. Its `old(a)` is what the postfix form yields.
 * @param {Operator} operator @param {Operator} step `+` or `-`. @param {LastStep} last
 */
const update = (operator, step, last) => {
  const otherwise = last(operator),
    convert = last({ ...operator, native: (a) => a++ });
  /** @param {unknown} a @returns {Fn | false | undefined} */
  const find = (a) => {
    const own = lookup(operator, a),
      byOne = !own && isObject(a) && lookup(step, a, 1);
    return own || (byOne && (() => byOne(a, 1)));
  };
  return hide(
    /** @type {Fn} */ (a) => (typeof a === 'number' ? operator.native(+a) : (find(a) || otherwise)(a)),
    'old',
    /** @type {Fn} */ (a) => (typeof a === 'number' || find(a) ? a : convert(a)),
  );
};

/** All but those of the words, by name. @param {LastStep} last */
export const makeDispatchers = (last) => {
  const general = plain(equality, mirrored(equality, equality.native));
  const equal = cached(equality, (a, b) =>
    typeof a === 'string' && typeof b === 'string' && !equality.p && !strings[equality.symbol]
      ? a === b
      : general(a, b),
  );
  /** @type {Record<string, Fn>} */
  const made = {
    equality: equal,
    inequality: (a, b) => !equal(a, b),
    increment: update(operators.increment, operators.plus, last),
    decrement: update(operators.decrement, operators.minus, last),
    logicalAnd: (a, b) => a && b,
    logicalOr: (a, b) => a || b,
  };
  for (const operator of Object.values(operators)) {
    const make = orderings.includes(operator) ? ordering : plain;
    if (/** @type {Fn | undefined} */ (operator.native)) made[operator.name] ??= make(operator, last(operator));
  }
  return made;
};
