// The dispatchers that need no word: the functions behind `Function[Symbol.plus]` and the rest.
//
// A dispatcher tries three things in turn: the test for numbers in numbers.js, the cache, and the steps of a whole lookup.
import { MATCHES_PRIMITIVES, METHOD_SYMBOL, OLD_VALUE, TABLE } from './abi.js';
import { call, getPrototypeOf, hide, isObject, listed, values } from './builtins.js';
import { cacheOf, recall } from './cache.js';
import { fail, natively } from './errors.js';
import { fromTable, isProtected, lookup, methodOf } from './lookup.js';
import { numbersFirst } from './numbers.js';
import { operators, operatorsOf } from './operators.js';
import { numberPrototype, stringPrototype } from './primitives.js';

/**
 * @import { Fn } from './builtins.js'
 * @import { Family, Operator } from './operators.js'
 *
 * @typedef {(a: any, b: any, called: Fn) => any} Steps Applies an operator. `called` is the dispatcher that the user's
 *   code called, where the stack of an error is cut.
 * @typedef {(operator: Operator) => Steps} LastStep What an operator does without an overload.
 */

const { equality, inequality, plus } = operators;
const inequalityCache = cacheOf(inequality);
const plusTable = cacheOf(plus).table;

/** Gives a dispatcher what optimized code reads of it. @param {Operator} operator @param {Fn} dispatcher */
export const expose = (operator, dispatcher) => {
  const { table, index } = cacheOf(operator);
  index.dispatchers.push(dispatcher);
  return hide(hide(dispatcher, TABLE, table), METHOD_SYMBOL, operator.symbol);
};

/** @param {Operator} operator @param {Steps} steps For the operands that have no shortcut. @returns {Fn} */
export const dispatcherFor = (operator, steps) => {
  const { family, arity, symbol, concatenates } = operator;
  const cache = cacheOf(operator);
  const { table } = cache;
  const native = natively(operator);
  const isUnary = arity === 1;
  const isAssignment = family === 'inPlace';
  const isEquality = family === 'equality';
  const asksIfEqual = operator === equality;

  /**
   * All the shortcuts are in this one function, as V8 never inlines more than 460 bytes of bytecode. If it inlined them
   * into the test for numbers, that test would stop being small enough to inline into the user's code.
   * @type {Fn}
   */
  const others = (a, b) => {
    if (typeof a !== 'object' && typeof b !== 'object') {
      if (typeof a === 'bigint' && (isUnary || typeof b === 'bigint')) return native(a, b, dispatcher);
      if (typeof a === 'string' && typeof b === 'string') {
        if (concatenates) return a + b;
        const isNative = isEquality && !table[MATCHES_PRIMITIVES] && !stringPrototype[equality.symbol];
        if (isNative) return (a === b) === asksIfEqual;
      } else if ((typeof a === 'string' && typeof b === 'number') || (typeof a === 'number' && typeof b === 'string')) {
        const prototype = typeof a === 'string' ? stringPrototype : numberPrototype;
        const isNative = concatenates && !table[MATCHES_PRIMITIVES] && !plusTable[MATCHES_PRIMITIVES];
        if (isNative && !prototype[plus.symbol] && !(isAssignment && prototype[symbol])) return `${a}${b}`;
      }
      return steps(a, b, dispatcher);
    }
    if (isEquality && (a === null || a === void 0 || b === null || b === void 0)) return (a == b) === asksIfEqual;

    const entry = recall(cache, a, b);
    // An entry of `+=` may hold what `+` gives, and a method in place on the operand itself comes before that.
    if (entry === void 0 || (isAssignment && !entry.inPlace && methodOf(operator, a))) return steps(a, b, dispatcher);

    const { fn, flipped } = entry;
    let result;
    if (flipped !== void 0) {
      result = flipped(b, a);
    } else if (fn !== void 0) {
      result = isUnary ? fn(a) : fn(a, b);
    } else {
      // `==` has to survive a getter that throws, so it takes all the steps.
      const method = entry.method !== void 0 && !isEquality && a[entry.method];
      if (typeof method !== 'function') return steps(a, b, dispatcher);
      result = isUnary ? call(method, a) : call(method, a, b);
    }
    return result === void 0 && entry.inPlace ? a : result;
  };
  const dispatcher = numbersFirst[isAssignment ? operator.fallsBackOn : operator.name](others);
  return dispatcher;
};

/** @param {Operator} operator @param {Steps} otherwise For operands that are not protected and have no overload. @returns {Steps} */
export const stepsOf = (operator, otherwise) => {
  const cache = cacheOf(operator);
  const native = natively(operator);
  return (a, b, called) => {
    if (isProtected(operator, a, b)) return native(a, b, called);
    const overload = lookup(cache, a, b);
    if (!overload) return otherwise(a, b, called);
    return operator.arity === 1 ? overload(a) : overload(a, b);
  };
};

/** @param {Operator} operator @param {Steps} otherwise */
const dispatching = (operator, otherwise) => expose(operator, dispatcherFor(operator, stepsOf(operator, otherwise)));

/** For a comparison: the right operand's method comes next. @param {Operator} operator @param {Steps} otherwise @returns {Steps} */
const orMirrored = (operator, otherwise) => (a, b, called) => {
  const method = methodOf(operators[operator.mirror], b);
  return method ? call(method, b, a) : otherwise(a, b, called);
};

/** `a + b` and `-a` @param {Operator} operator @param {LastStep} last */
const plain = (operator, last) => dispatching(operator, last(operator));

const orderings = operatorsOf('ordering').map(cacheOf);

/** `a < b` and the other three, which throw where only some are defined. @param {Operator} operator @param {LastStep} last */
const ordering = (operator, last) => {
  const otherwise = last(operator);
  const needed = operators[operator.derivedFrom] ?? operator;
  /** @type {Steps} */
  const unlessHalfDefined = (a, b, called) => {
    if ((isObject(a) || isObject(b)) && orderings.some((cache) => fromTable(cache, a, b))) {
      const types = (needed === operator ? [a, b] : [b, a]).map(getPrototypeOf);
      return fail(`define '${needed.token}' for ${listed(types)} to use '${operator.token}'`, called);
    }
    return otherwise(a, b, called);
  };
  return dispatching(operator, orMirrored(operator, unlessHalfDefined));
};

/** `a != b`: the opposite of whatever `a == b` would run. @type {Steps} */
const unequal = (a, b) => {
  if (isProtected(inequality, a, b)) return a != b;
  const defined = fromTable(inequalityCache, a, b);
  if (defined) return defined(a, b);
  const onLeft = methodOf(equality, a);
  const equal = onLeft ?? methodOf(equality, b);
  if (!equal) return a != b;
  const [owner, other] = onLeft ? [a, b] : [b, a];
  const method = methodOf(inequality, owner);
  return method ? call(method, owner, other) : !call(equal, owner, other);
};

/** `a == b` and `a != b` @param {Operator} operator */
const comparing = (operator) =>
  operator === equality
    ? dispatching(equality, orMirrored(equality, natively(equality)))
    : expose(inequality, dispatcherFor(inequality, unequal));

/** The new value for `++a` or `--a`. @param {Operator} operator @param {LastStep} last */
const update = (operator, last) => {
  const [own, step] = [operator, operators[operator.fallsBackOn]].map(cacheOf);
  const otherwise = last(operator);
  const convert = last({ ...operator, native: (a) => a++ });
  /** @param {unknown} a @returns {Fn | undefined} */
  const find = (a) => {
    const overload = lookup(own, a);
    const byOne = !overload && isObject(a) && lookup(step, a, 1);
    return byOne ? () => byOne(a, 1) : overload;
  };
  /** @type {Fn} */
  const oldValue = (a) => (typeof a === 'number' || find(a) ? a : convert(a, void 0, oldValue));
  const dispatcher = dispatcherFor(operator, (a, b, called) => {
    const overload = find(a);
    return overload ? overload(a) : otherwise(a, b, called);
  });
  return hide(expose(operator, dispatcher), OLD_VALUE, oldValue);
};

/** @type {Partial<Record<Family, (operator: Operator, last: LastStep) => Fn>>} */
const makers = {
  arithmetic: plain,
  unary: plain,
  ordering,
  equality: comparing,
  update,
  logical: (operator) => operator.native,
};

/** By the name of the operator. @param {LastStep} last */
export const makeDispatchers = (last) => {
  /** @type {Record<string, Fn>} */
  const made = {};
  for (const operator of values(operators)) {
    const make = makers[operator.family];
    if (make) made[operator.name] = make(operator, last);
  }
  return made;
};
