// The dispatchers: the functions behind `Function[Symbol.plus]` and the rest.
import { call, fail, getPrototypeOf, hide, isNullish, isObject, nameOf, objectPrototype } from './builtins.js';
import { isProtected, lookup, methodOf } from './lookup.js';
import { mirrorOf, operators } from './operators.js';
import { fromTable } from './table.js';
import { tagOf } from './tags.js';

/**
 * @import { Fn } from './builtins.js'
 * @import { Cache, Operator } from './operators.js'
 */

const { equality, lessThan, lessThanOrEqual, greaterThan, greaterThanOrEqual } = operators;

/** @param {unknown[]} operands @param {string} separator */
const typeNames = (operands, separator) =>
  operands.map((value) => (isNullish(value) ? '' + value : nameOf(getPrototypeOf(value)))).join(separator);

/** @param {Operator} operator @param {unknown[]} operands */
const missing = (operator, operands) => `no '${operator.token}' is defined for ${typeNames(operands, ' and ')}`;

/** @param {unknown} value */
const isConverted = (value) => isObject(value) && call(objectPrototype.toString, value) !== '[object Date]';

/**
 * The last step. Under the word `strict` it refuses to convert an object.
 * @param {Operator} operator @param {boolean} strict @returns {Fn}
 */
const native = (operator, strict) => (a, b) => {
  const concatenates = operator === operators.plus && (typeof a === 'string' || typeof b === 'string');
  if (strict && !concatenates && (isConverted(a) || isConverted(b))) fail(missing(operator, operator.binary ? [a, b] : [a]));
  return operator.native(a, b);
};

/**
 * Lets optimized code dispatch by itself. `t` is the cache it reads, and it passes what the left
 * operand has under the symbol `m` as `this`, so one entry serves every method.
 * @param {Operator} operator @param {Fn} dispatcher
 * @param {Cache['entryFor']} [entryFor]
 */
export const cached = (operator, dispatcher, entryFor) => {
  /** @type {(this: unknown, a: unknown, b: unknown) => unknown} */
  const viaMethod = function (a, b) {
    return typeof this !== 'function' ? dispatcher(a, b) : operator.binary ? call(this, a, b) : call(this, a);
  };
  operator.caches.push({ dispatcher, entryFor: entryFor ?? ((fn) => fn || viaMethod) });
  return hide(hide(dispatcher, 't', 0), 'm', operator.symbol);
};

/**
 * `a + b` and its like.
 * @param {Operator} operator @param {boolean} strict
 * @param {Fn} [otherwise] What happens when there is no overload.
 */
export const binary = (operator, strict, otherwise = native(operator, strict)) => {
  const plain = operator.native;
  /** @type {Fn} */
  const slow = (a, b) => (isProtected(operator, a, b) ? plain : lookup(operator, a, b) ?? otherwise)(a, b);
  /** @type {Fn} */
  const mixed = (a, b) => {
    const left = operator.active && tagOf(a), right = left && tagOf(b);
    return ((right && operator.known[left.id]?.[right.id]) || slow)(a, b);
  };
  return cached(operator, (a, b) => (typeof a === 'number' && typeof b === 'number' ? plain(a, b) : mixed(a, b)));
};

/** `-a`, `+a` and `~a`. @param {Operator} operator @param {boolean} strict */
export const unary = (operator, strict) => {
  const otherwise = native(operator, strict);
  return cached(operator, (a) => (typeof a === 'number' ? operator.native(a) : (lookup(operator, a) ?? otherwise)(a)));
};

/** Whether strings compare natively. Each read has its own feedback, so this folds to a constant. */
const plainStrings = (text = /** @type {any} */ ('')) => !(
  equality.primitive || lessThan.primitive || lessThanOrEqual.primitive || text[equality.symbol]
  || text[lessThan.symbol] || text[lessThanOrEqual.symbol] || text[greaterThan.symbol] || text[greaterThanOrEqual.symbol]
);

/**
 * The right operand's method for a comparison, then `otherwise`.
 * @param {Operator} mirror @param {Fn} otherwise @returns {Fn}
 */
const mirrored = (mirror, otherwise) => (a, b) => {
  const method = methodOf(mirror, b);
  return method ? call(method, b, a) : otherwise(a, b);
};

/** `a < b`, `a <= b`, `a > b` and `a >= b`. @param {Operator} operator @param {boolean} strict @returns {Fn} */
export const ordering = (operator, strict) => {
  const mirror = mirrorOf(operator), otherwise = native(operator, strict);
  return binary(operator, strict, mirrored(mirror, (a, b) => {
    const halfDefined = (isObject(a) || isObject(b)) && (fromTable(lessThan, a, b) || fromTable(lessThanOrEqual, a, b)
      || fromTable(greaterThan, a, b) || fromTable(greaterThanOrEqual, a, b));
    if (!halfDefined) return otherwise(a, b);
    const [needed, operands] = operator.token[0] === '<' ? [operator, [a, b]] : [mirror, [b, a]];
    fail(`${missing(operator, [a, b])}: define '${needed.token}' for [${typeNames(operands, ', ')}]`);
  }));
};

/** `a == b`. @returns {Fn} */
export const equals = () => {
  const otherwise = mirrored(equality, equality.native);
  /** @type {Fn} */
  const slow = (a, b) => (isNullish(a) || isNullish(b) || isProtected(equality, a, b) ? a == b : (lookup(equality, a, b) ?? otherwise)(a, b));
  return (a, b) => (typeof a === 'string' && typeof b === 'string' && plainStrings() ? a === b : slow(a, b));
};

/**
 * The new value for `++a` or `--a`. Its `old(a)` is what the postfix form yields.
 * @param {Operator} operator @param {Operator} step `+` or `-`. @param {boolean} strict
 */
export const update = (operator, step, strict) => {
  const otherwise = native(operator, strict);
  /** @param {unknown} a @returns {Fn | false | undefined} */
  const find = (a) => {
    const own = lookup(operator, a), byOne = !own && isObject(a) && lookup(step, a, 1);
    return own || (byOne && (() => byOne(a, 1)));
  };
  const convert = native({ ...operator, native: (a) => a++ }, strict);
  return hide(
    /** @type {Fn} */ (a) => (typeof a === 'number' ? operator.native(a) : (find(a) || otherwise)(a)),
    'old',
    /** @type {Fn} */ (a) => (typeof a === 'number' || find(a) ? a : convert(a)),
  );
};
