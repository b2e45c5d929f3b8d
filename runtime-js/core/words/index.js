// The word `index`: `a[k]`, `a[k] = v`, `k in a` and `delete a[k]`.
//
// Most operands are plain arrays, and their native access stays in the user's code. That code
// asks the runtime only about an object that has a method, or inherits the mark of a definition.
import { HAS, HAS_UNMARKED, MARK } from '../abi.js';
import { hide, isExtensible, objectPrototype, symbolClass } from '../builtins.js';
import { memoryOf } from '../cache.js';
import { expose } from '../dispatch.js';
import { lookup } from '../lookup.js';
import { operators, operatorsOf } from '../operators.js';

/**
 * @import { Watcher } from '../abi.js'
 * @import { Fn } from '../builtins.js'
 * @import { Operator } from '../operators.js'
 */

/** @param {Operator} operator */
const access = (operator) => {
  const { symbol, native } = operator;
  const memory = memoryOf(operator);
  const { table } = memory;
  const mark = (table.mark ??= symbolClass(`operator ${operator.token}`));
  /** @param {any} a */
  const mayHaveOverload = (a) => {
    try {
      return table.hasUnmarked || a?.[mark] || a?.[symbol];
    } catch {
      return true;
    }
  };
  /** @param {unknown} a @param {unknown} key */
  const find = (a, key) => typeof key !== 'symbol' && mayHaveOverload(a) && lookup(memory, a);
  /** @type {Fn} */
  const dispatcher =
    operator === operators.setIndex
      ? (a, key, value) => (find(a, key) || native)(a, key, value)
      : (a, key) => (find(a, key) || native)(a, key);
  if (table.hasUnmarked) hide(dispatcher, HAS_UNMARKED, true);
  return hide(hide(expose(operator, dispatcher), HAS, find), MARK, mark);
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
    else hide(dispatcher, HAS_UNMARKED, (memoryOf(operators[name]).table.hasUnmarked = true));
  };

  return { dispatchers, helpers, followDefinition };
};
