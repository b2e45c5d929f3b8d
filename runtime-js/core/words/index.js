// The word `index`: `a[k]`, `a[k] = v`, `k in a` and `delete a[k]`.
//
// Most operands are plain arrays, and their native access stays in the user's code. That code
// asks the runtime only about an object that has a method, or inherits the mark of a definition.
import { HAS, HAS_UNMARKED, MARK } from '../abi.js';
import { hide, isExtensible, objectPrototype, symbolClass } from '../builtins.js';
import { cacheOf, knownDefinition } from '../cache.js';
import { expose } from '../dispatch.js';
import { natively } from '../errors.js';
import { lookup } from '../lookup.js';
import { operators, operatorsOf } from '../operators.js';

/**
 * @import { Watcher } from '../abi.js'
 * @import { Fn } from '../builtins.js'
 * @import { Cache } from '../cache.js'
 * @import { Operator } from '../operators.js'
 */

/** @param {Cache} cache @param {unknown} a @param {unknown} key */
const overloadFor = (cache, a, key) => typeof key !== 'symbol' && (knownDefinition(cache, a) ?? lookup(cache, a));

/**
 * Makes the dispatcher of an access.
 *
 * The test for a mark or a method is written out three times, for reading, for writing and for the rest. An engine keeps
 * type feedback for each place in the source, and a place that has read two different symbols is slow.
 * @param {Operator} operator
 */
const access = (operator) => {
  const { symbol, native } = operator;
  const cache = cacheOf(operator);
  const { table } = cache;
  const mark = (table.mark ??= symbolClass(`operator ${operator.token}`));
  const failing = natively(operator);

  /** @type {Fn} */
  const find = (a, key) => {
    try {
      if (!(table.hasUnmarked || a?.[mark] || a?.[symbol])) return false;
    } catch {
      // A proxy that throws when probed is left to the whole lookup.
    }
    return overloadFor(cache, a, key);
  };

  /** @type {Fn} */
  const findForWriting = (a, key) => {
    try {
      if (!(a[mark] || a[symbol] || table.hasUnmarked)) return false;
    } catch {
      // So are `null` and `undefined`.
    }
    return overloadFor(cache, a, key);
  };

  /** @type {Fn} */
  const read = (a, key) => {
    let isPlain = false;
    try {
      isPlain = !(a[mark] || a[symbol] || table.hasUnmarked);
    } catch {
      // As above.
    }
    if (isPlain) return a[key];
    const overload = overloadFor(cache, a, key);
    return overload ? overload(a, key) : failing(a, key, read);
  };

  /** The user's code has asked `has` already. @type {Fn} */
  const write = (a, key, value) => (overloadFor(cache, a, key) || native)(a, key, value);

  /** @type {Fn} */
  const other = (a, key) => (find(a, key) || native)(a, key);

  const isWriting = operator === operators.setIndex;
  const dispatcher = isWriting ? write : operator === operators.getIndex ? read : other;
  if (table.hasUnmarked) hide(dispatcher, HAS_UNMARKED, true);
  return hide(hide(expose(operator, dispatcher), HAS, isWriting ? findForWriting : find), MARK, mark);
};

/** What `key()` gives next. @type {unknown} */
let pendingKey;

/**
 * `target(a, k)[key()]` stands for `a[k]` where only a reference will do, as in a pattern.
 * @param {unknown} a @param {unknown} key @param {{ value: unknown } | false | undefined} stand A stand-in for `a`.
 */
const refer = (a, key, stand) => {
  pendingKey = stand ? 'value' : key;
  return stand || a;
};

export const makeIndexWord = () => {
  /** @type {Record<string, any>} */
  const dispatchers = {};
  for (const operator of operatorsOf('access')) dispatchers[operator.name] = access(operator);
  const { getIndex, setIndex } = dispatchers;

  /** @param {unknown} a @param {unknown} key @param {Fn} write */
  const standIn = (a, key, write) => ({
    get value() {
      return getIndex(a, key);
    },
    set value(value) {
      write(a, key, value);
    },
  });

  /** @type {Record<'target' | 'reference' | 'key', Fn>} */
  const helpers = {
    target(a, key) {
      const overload = setIndex[HAS](a, key);
      return refer(a, key, overload && standIn(a, key, overload));
    },
    reference: (a, key) => refer(a, key, (getIndex[HAS](a, key) || setIndex[HAS](a, key)) && standIn(a, key, setIndex)),
    key() {
      const key = pendingKey;
      pendingKey = void 0;
      return key;
    },
  };

  /** @type {Watcher} */
  const followDefinition = (name, [prototype]) => {
    const dispatcher = dispatchers[name];
    if (!dispatcher) return;
    if (prototype !== objectPrototype && isExtensible(prototype)) hide(prototype, dispatcher[MARK], true);
    else hide(dispatcher, HAS_UNMARKED, (cacheOf(operators[name]).table.hasUnmarked = true));
  };

  return { dispatchers, helpers, followDefinition };
};
