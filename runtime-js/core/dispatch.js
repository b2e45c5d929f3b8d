// The dispatchers that need no word: the functions behind `Function[Symbol.plus]` and the rest.
import { MATCHES_PRIMITIVES, METHOD_SYMBOL, OLD_VALUE, TABLE } from './abi.js';
import { call, fail, getPrototypeOf, hide, isObject, listed, values } from './builtins.js';
import { memoryOf } from './cache.js';
import { fromTable, isProtected, lookup, methodOf, stringPrototype } from './lookup.js';
import { operators, operatorsOf } from './operators.js';
import { search } from './table.js';

/**
 * @import { Fn } from './builtins.js'
 * @import { Family, Operator } from './operators.js'
 * @typedef {(operator: Operator) => Fn} LastStep What an operator does without an overload.
 */

/** Gives a dispatcher what optimized code reads of it. @param {Operator} operator @param {Fn} dispatcher */
export const expose = (operator, dispatcher) => {
  const { table, dispatchers } = memoryOf(operator);
  dispatchers.push(dispatcher);
  return hide(hide(dispatcher, TABLE, table), METHOD_SYMBOL, operator.symbol);
};

/**
 * Applies an operator to numbers in a function that is small enough to be inlined. `native` has
 * seen every type, so the signs tell the compiler that here it has numbers.
 * @param {Operator} operator @param {Fn} others @returns {Fn}
 */
export const numbersFirst = ({ arity, native }, others) =>
  arity === 1
    ? (a) => (typeof a === 'number' ? native(+a) : others(a))
    : (a, b) => (typeof a === 'number' && typeof b === 'number' ? native(+a, +b) : others(a, b));

/** @param {Operator} operator @param {Fn} otherwise For operands that are not protected and have no overload. */
const dispatching = (operator, otherwise) => {
  const memory = memoryOf(operator);
  /** @type {(a: unknown, b?: unknown) => Fn} */
  const find = (a, b) => (isProtected(operator, a, b) ? operator.native : (lookup(memory, a, b) ?? otherwise));
  return numbersFirst(operator, operator.arity === 1 ? (a) => find(a)(a) : (a, b) => find(a, b)(a, b));
};

/** For a comparison: the right operand's method comes next. @param {Operator} operator @param {Fn} otherwise @returns {Fn} */
const orMirrored = (operator, otherwise) => (a, b) => {
  const method = methodOf(operators[operator.mirror], b);
  return method ? call(method, b, a) : otherwise(a, b);
};

/** `a + b` and `-a` @param {Operator} operator @param {LastStep} last */
const plain = (operator, last) => expose(operator, dispatching(operator, last(operator)));

const orderings = operatorsOf('ordering');

/** `a < b` and the other three, which throw where only some are defined. @param {Operator} operator @param {LastStep} last */
const ordering = (operator, last) => {
  const otherwise = last(operator);
  const needed = operators[operator.derivedFrom] ?? operator;
  /** @type {Fn} */
  const unlessHalfDefined = (a, b) => {
    if ((isObject(a) || isObject(b)) && orderings.some((other) => search(other, a, b))) {
      const types = (needed === operator ? [a, b] : [b, a]).map(getPrototypeOf);
      fail(`define '${needed.token}' for ${listed(types)} to use '${operator.token}'`);
    }
    return otherwise(a, b);
  };
  return expose(operator, dispatching(operator, orMirrored(operator, unlessHalfDefined)));
};

const { equality, inequality } = operators;

/** `a != b`: the opposite of whatever `a == b` would run. @returns {Fn} */
const unequal = () => {
  const memory = memoryOf(inequality);
  return numbersFirst(inequality, (a, b) => {
    if (isProtected(inequality, a, b)) return a != b;
    const defined = fromTable(memory, a, b);
    if (defined) return defined(a, b);
    const onLeft = methodOf(equality, a);
    const equal = onLeft ?? methodOf(equality, b);
    if (!equal) return a != b;
    const [owner, other] = onLeft ? [a, b] : [b, a];
    const method = methodOf(inequality, owner);
    return method ? call(method, owner, other) : !call(equal, owner, other);
  });
};

/** `a == b` and `a != b`, where strings are as common as numbers. @param {Operator} operator */
const comparing = (operator) => {
  const isEquality = operator === equality;
  const others = isEquality ? dispatching(equality, orMirrored(equality, equality.native)) : unequal();
  const { table } = memoryOf(equality);
  return expose(operator, (a, b) =>
    typeof a === 'string' && typeof b === 'string' && !table[MATCHES_PRIMITIVES] && !stringPrototype[equality.symbol]
      ? (a === b) === isEquality
      : others(a, b),
  );
};

/** The new value for `++a` or `--a`. @param {Operator} operator @param {LastStep} last */
const update = (operator, last) => {
  const [own, step] = [operator, operators[operator.fallsBackOn]].map(memoryOf);
  const otherwise = last(operator);
  const convert = last({ ...operator, native: (a) => a++ });
  /** @param {unknown} a @returns {Fn | undefined} */
  const find = (a) => {
    const overload = lookup(own, a);
    const byOne = !overload && isObject(a) && lookup(step, a, 1);
    return byOne ? () => byOne(a, 1) : overload;
  };
  /** @type {Fn} */
  const oldValue = (a) => (typeof a === 'number' || find(a) ? a : convert(a));
  const dispatcher = numbersFirst(operator, (a) => (find(a) ?? otherwise)(a));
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
