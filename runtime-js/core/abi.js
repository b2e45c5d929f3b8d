// The frozen interface: what transpiled code and other copies of the runtime rely on. A release
// may add to it, and never changes it. src/print/abi.rs names the same things for the output.
//
// Transpiled code calls the dispatchers, as `Function[Symbol.plus]` or by their names in
// `Function.defineOperator.v1`. That namespace also holds `strict` and the `Helpers` below.
import { symbolClass } from './builtins.js';

/**
 * @import { Fn } from './builtins.js'
 * @import { ByObject } from './weak-map.js'
 */

/** Raise it with every release that changes the runtime. The highest version in a realm is installed. */
export const VERSION = 3;

export const NAMESPACE = 'v1';

/** Holds the shared state on `Function`, and tells a dispatcher from a method. */
export const SHARED = symbolClass.for('operator.shared');

/** @param {string} name */
export const symbolNamed = (name) => symbolClass.for(`operator.${name}`);

// The properties of a dispatcher.

/** The operator's symbol, under which an operand may have a method. */
export const METHOD_SYMBOL = 'm';
/** The `Table` that it searches. */
export const TABLE = 'o';
/** The `Index` of its cache, once that has an entry. */
export const CACHE = 'cache';
/** Of `++` and `--`: `old(a)` is what the postfix form yields. */
export const OLD_VALUE = 'old';
/** Of an access or a postfix operator: `has(a, key)` tells whether an overload applies. */
export const HAS = 'has';
/** Of an access: the symbol that marks a prototype that has a definition. */
export const MARK = 'x';
/** Of an access: whether some definition is on a prototype that could not be marked. */
export const HAS_UNMARKED = 'any';

/** Of a table: whether a definition can match without an object. While it is absent, a compiler drops the test. */
export const MATCHES_PRIMITIVES = 'p';

/**
 * What optimized code reads: `cache[keyOfLeft][keyOfRight]`, or one step for one type. The key of a primitive is its
 * `typeof`. That of an object is the symbol that it inherits under `typeTag`, and counts only if the object is
 * `instanceof` the `type` that the step leads to.
 * @typedef {Record<string | symbol, any>} Index
 *
 * @typedef {object} Entry
 * @property {Fn | undefined} fn What the table gives, as a function of the operands.
 * @property {Fn | undefined} flipped Where `fn` only exchanges the operands, the function that it passes them to.
 * @property {symbol | undefined} method Without `fn`, the symbol of the left operand's method. The site reads it anew.
 * @property {boolean} inPlace Of `+=`: whether this is an overload in place, and not one of `+`.
 *
 * @typedef {object} Helpers
 * @property {symbol} typeTag
 * @property {(name: string, a: unknown, b?: unknown) => Fn | undefined} defined What the table has for the operands.
 * @property {Fn} elements `elements(key, count)` has by index what an array pattern would take from the key.
 * @property {Fn} call `call(f, receiver, ...arguments)`
 * @property {Fn} nativeCall `Function.prototype.call`
 * @property {Fn} callable `callable(f)` is the function to call in place of `f`.
 * @property {Fn} method `method(f)` has a `call` that calls `f` or its overload.
 * @property {Fn} target `target(a, k)[key()]` is a reference that writes through `[]=`.
 * @property {Fn} reference The same, and reads through `[]`.
 * @property {Fn} key
 * @property {Fn} isObject
 * @property {Fn} imported `imported(() => Vector)` explains the error if a circle of imports has left `Vector` unset.
 * @property {Fn} constant Throws the error for an assignment to a constant.
 * @property {Fn} writeBack Writes a value to a target that already holds it, and for an object ignores a refusal.
 */

/**
 * What the copies in a realm share.
 * @typedef {object} Shared
 * @property {number} version Of the copy whose dispatchers are installed.
 * @property {Record<string, Table>} tables By the name of the operator.
 * @property {Watcher[]} watchers An older copy goes on watching, since earlier code may hold its dispatchers.
 * @property {symbol} typeTag
 * @property {ByObject<symbol>} typeKeys The key that each tagged prototype was given.
 *
 * @typedef {object} Table
 * @property {ByObject<ByObject<Definition>>} [definitions] By left prototype, then by right. One type stands for both.
 * @property {ByObject<true>} [overridden] The prototypes that have a descendant with a definition.
 * @property {ByObject<string[]>} [signatures] The definitions that name a prototype, as text for error messages.
 * @property {true} [p] `MATCHES_PRIMITIVES`
 * @property {symbol} [mark] `MARK`
 * @property {true} [hasUnmarked] `HAS_UNMARKED`
 *
 * @typedef {object} Definition
 * @property {Fn} fn
 * @property {boolean} commutes Whether it also serves its types the other way round.
 * @property {Fn} [not]
 *
 * @typedef {(name: string, prototypes: object[], definition: Definition) => void} Watcher
 */

/**
 * The fields of the shared state that version 1 reads.
 * @typedef {object} SharedWithVersion1
 * @property {number} [words] The version of the words' dispatchers, which it installs apart from the others.
 * @property {Record<string, Version1Entry[]>} definitions By the name of the operator.
 * @property {((entry: Version1Entry) => void)[]} listeners
 * @property {object} keys
 *
 * @typedef {[name: string, prototypes: object[], fn: Fn, exchanged: Fn | false]} Version1Entry
 *   `exchanged` takes the operands the other way round, for a swapped pair or for `>` from `<`.
 */
