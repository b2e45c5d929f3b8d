// The word `index`: `a[k]`, `a[k] = v`, `k in a` and `delete a[k]`.
//
// Most operands are plain arrays, and their native access stays in the user's code. That code
// asks the runtime only about an object that has a method, or inherits the mark of a definition.
import { HAS, HAS_UNMARKED, MARK } from '../abi.js';
import { hide, isExtensible, objectPrototype, symbolClass } from '../builtins.js';
import { cacheOf, shortcutFor } from '../cache.js';
import { expose } from '../dispatch.js';
import { natively } from '../errors.js';
import { lookup } from '../lookup.js';
import { operators } from '../operators.js';

/**
 * @import { Watcher } from '../abi.js'
 * @import { Fn } from '../builtins.js'
 * @import { Operator } from '../operators.js'
 */

/** @param {Operator} operator */
const partsOf = (operator) => {
  const cache = cacheOf(operator);
  const { table } = cache;
  const mark = (table.mark ??= symbolClass(`operator ${operator.token}`));
  return { ...operator, cache, table, mark, known: shortcutFor(cache) };
};

// The test for a mark or a method is written out three times below. An engine keeps type feedback for each place in the
// source, and a place that has read two different symbols is slow. Where the test throws, the whole lookup decides.

/** `has(a, key)`, which gives the overload if there is one. @param {Operator} operator @returns {Fn} */
const finder = (operator) => {
  const { cache, table, mark, known, symbol } = partsOf(operator);
  return (a, key) => {
    try {
      if (!(table.hasUnmarked || a?.[mark] || a?.[symbol])) return false;
    } catch {}
    return typeof key !== 'symbol' && (known(a) ?? lookup(cache, a));
  };
};

/** @param {Operator} operator @param {Fn} dispatcher @param {Fn} has */
const access = (operator, dispatcher, has) => {
  const { table, mark } = partsOf(operator);
  if (table.hasUnmarked) hide(dispatcher, HAS_UNMARKED, true);
  return hide(hide(expose(operator, dispatcher), HAS, has), MARK, mark);
};

/** `a[key]` @param {Operator} operator */
const reading = (operator) => {
  const { cache, table, mark, known, symbol } = partsOf(operator);
  const native = natively(operator);
  /** @type {Fn} */
  const read = (a, key) => {
    let isPlain = false;
    try {
      isPlain = !(a[mark] || a[symbol] || table.hasUnmarked);
    } catch {}
    if (isPlain) return a[key];
    const overload = typeof key !== 'symbol' && (known(a) ?? lookup(cache, a));
    return overload ? overload(a, key) : native(a, key, read);
  };
  return access(operator, read, finder(operator));
};

/** `a[key] = value`, which the user's code calls only after `has`. @param {Operator} operator */
const writing = (operator) => {
  const { cache, table, mark, known, symbol, native } = partsOf(operator);
  /** @type {Fn} */
  const has = (a, key) => {
    try {
      if (!(a[mark] || a[symbol] || table.hasUnmarked)) return false;
    } catch {}
    return typeof key !== 'symbol' && (known(a) ?? lookup(cache, a));
  };
  return access(
    operator,
    (a, key, value) => ((typeof key !== 'symbol' && (known(a) ?? lookup(cache, a))) || native)(a, key, value),
    has,
  );
};

/** `key in a` and `delete a[key]` @param {Operator} operator */
const other = (operator) => {
  const has = finder(operator);
  return access(operator, (a, key) => (has(a, key) || operator.native)(a, key), has);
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
  const dispatchers = {
    getIndex: reading(operators.getIndex),
    setIndex: writing(operators.setIndex),
    hasIndex: other(operators.hasIndex),
    deleteIndex: other(operators.deleteIndex),
  };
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
