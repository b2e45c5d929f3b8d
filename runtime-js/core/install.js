// Installs the runtime in this realm, unless it has this version or a newer one.
import { Function, Object, Symbol, hide } from './builtins.js';
import { check } from './define.js';
import { binary, equals, ordering, unary, update } from './dispatch.js';
import { SHARED } from './lookup.js';
import { arithmetic, operators } from './operators.js';
import { enter } from './table.js';
import { NUMBER, PARENT, TAG, tag, wrappers } from './tags.js';

/**
 * @import { Fn } from './builtins.js'
 * @import { Entry } from './define.js'
 *
 * @typedef {object} Words The part of the runtime that only the directive's words need.
 * @property {object} helpers
 * @property {(plain: Record<string, Fn>) => Record<string, Fn>} dispatchers
 * @property {(entry: Entry) => void} listener
 */

/** Raise it with every change to the runtime that is released. */
const VERSION = 1;

/**
 * What all copies share. A newer copy replays the definitions and takes over the globals. The
 * older one goes on listening, since code that was loaded earlier may hold its dispatchers.
 * `words` is the version of the newest copy that has those.
 * @type {{ version: number, words: number, definitions: Entry[], listeners: ((entry: Entry) => void)[] }}
 */
const shared = Function[SHARED] ?? { version: 0, words: 0, definitions: [], listeners: [] };

/** @param {boolean} strict */
const makeDispatchers = (strict) => {
  /** @type {Record<string, Fn>} */
  const made = {
    equality: equals(),
    inequality: (a, b) => !made.equality(a, b),
    increment: update(operators.increment, operators.plus, strict),
    decrement: update(operators.decrement, operators.minus, strict),
  };
  for (const operator of Object.values(operators)) {
    const { name, native } = operator;
    if (native) made[name] ??= (arithmetic.includes(operator) ? binary : /Than/.test(name) ? ordering : operator.binary ? () => native : unary)(operator, strict);
  }
  return made;
};

/** @type {(...args: Parameters<typeof check>) => void} */
const defineOperator = (token, types, fn, options) => {
  const entry = check(token, types, fn, options), [name, pair] = entry;
  shared.definitions = shared.definitions.filter((old) => old[0] !== name || old[1][0] !== pair[0] || old[1][1] !== pair[1]);
  shared.definitions.push(entry);
  for (const each of shared.listeners) each(entry);
};

/** @param {Words} [words] */
export const install = (words) => {
  if (VERSION <= (words ? shared.words : shared.version)) return;
  // A copy that only brings the words to a newer one leaves the rest as it is.
  const takesOver = VERSION >= shared.version, old = Function.defineOperator?.v1;
  const [loose, strict] = [false, true].map((isStrict) => {
    const plain = makeDispatchers(isStrict);
    return { ...(takesOver && plain), ...words?.dispatchers(plain) };
  });
  for (const { name, symbol } of Object.values(operators)) {
    hide(Symbol, name, symbol);
    if (loose[name]) hide(Function, symbol, hide(loose[name], SHARED, true));
  }

  /** @param {Entry} entry */
  const listener = (entry) => {
    const [name, pair, fn, swap] = entry;
    tag(wrappers[0]);
    words?.listener(entry);
    if (operators[name]) enter(operators[name], pair, fn, swap);
  };
  shared.definitions.forEach(listener);
  shared.listeners.push(listener);
  if (words) shared.words = VERSION;
  if (takesOver) {
    shared.version = VERSION;
    hide(Function, SHARED, shared);
    hide(Function, 'defineOperator', defineOperator);
  }
  // `v1` is all that generated code relies on besides the dispatchers. Every release keeps it.
  hide(Function.defineOperator, 'v1', {
    ...old, ...loose, ...words?.helpers, ...(takesOver && { tag: TAG, parent: PARENT, number: NUMBER }), strict: { ...old?.strict, ...strict },
  });
};
