// What all copies of the runtime in a realm share. A later release may add to it, and no more.
import { Function, Symbol, getPrototypeOf, hide } from './builtins.js';

/**
 * @import { Entry } from './define.js'
 *
 * @typedef {object} Shared
 * @property {number} version Of the copy whose dispatchers are installed.
 * @property {number} [words] The same, for the dispatchers of the words.
 * @property {Record<string, Entry[]>} definitions By the name of the operator.
 * @property {((entry: Entry) => void)[]} listeners One for each copy. An older copy goes on
 *   listening, since code that was loaded earlier may hold its dispatchers.
 * @property {{ tag: symbol, parent: symbol, number: symbol }} keys See tags.js.
 * @property {number} count How many tags there are.
 */

/** Holds the state on `Function`, and marks the dispatchers. */
export const SHARED = Symbol.for('operator.shared');

/** @type {Shared} */
export const shared =
  Function[SHARED] ??
  hide(Function, SHARED, {
    version: 0,
    definitions: {},
    listeners: [],
    count: 0,
    keys: { tag: Symbol(), parent: Symbol(), number: Symbol() },
  })[SHARED];

/** A value of each primitive type. */
export const samples = [0, 0n, '', false, SHARED];

/** Their prototypes. @type {object[]} */
export const wrappers = samples.map(getPrototypeOf);

export const [numbers, , strings] = /** @type {any[]} */ (wrappers);
