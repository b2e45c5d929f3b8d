// The table of prototype pairs, and the caches in front of it.
import { create, getPrototypeOf, hide, isNullish, isObject, objectPrototype } from './builtins.js';
import { mirrorOf } from './operators.js';
import { wrappers } from './shared.js';
import { tag, tagOf } from './tags.js';

/**
 * @import { Fn } from './builtins.js'
 * @import { Operator } from './operators.js'
 * @import { Tag } from './tags.js'
 */

/** A prototype and its ancestors. @param {object | null} prototype */
const chainFrom = (prototype) => {
  const chain = [];
  for (; prototype; prototype = getPrototypeOf(prototype)) chain.push(prototype);
  return chain;
};

/**
 * The nearest definition for two chains.
 * @param {Operator} operator @param {object[]} left @param {object[]} right
 */
const nearest = (operator, left, right) => {
  let best, lowest = 1 / 0;
  for (const definition of operator.table) {
    const i = left.indexOf(definition.operands[0]);
    const j = operator.binary ? right.indexOf(definition.operands[1]) : 0;
    // The sum decides, then being explicit, then the left side, which for `a > b` is `b`.
    const score = (i + j) * 4 + definition.swapped * 2 + (/greater/.test(operator.name) ? j : i) / (i + j + 1);
    if (i >= 0 && j >= 0 && score < lowest) [best, lowest] = [definition, score];
  }
  return best;
};

/**
 * A cache for optimized code keeps its entries on its prototype. Its own shape then never
 * changes, and V8 treats each entry as a constant until it is deleted.
 */
const newCache = () => create(create(null));

/** @param {object} cache @param {symbol} key @param {unknown} value */
const put = (cache, key, value) => {
  const entries = getPrototypeOf(cache);
  delete entries[key];
  if (value) entries[key] = value;
  return value;
};

/**
 * Caches what the table holds for every operand with these tags, if they all get the same.
 * @param {Operator} operator @param {Tag | undefined} left @param {Tag | undefined} right
 */
export const learn = (operator, left, right) => {
  if (!left || !right) return;
  const pair = [left.p, right.p];
  // A primitive and its boxed twin share a tag, and so do a class and its frozen subclass.
  if (pair.every((prototype) => wrappers.includes(prototype))) return;
  if (operator.untagged.some((frozen) => chainFrom(frozen).some((prototype) => pair.includes(prototype)))) return;

  const found = nearest(operator, chainFrom(pair[0]), chainFrom(pair[1]));
  const remember = rememberer(operator, left.i, right.i, left.k, right.k);
  remember(found?.fn ?? false, operator.symbol in pair[0]);
  // Only an exact definition is safe from later ones, unless a frozen subclass shares its tag.
  (found?.operands.every((prototype, i) => prototype === pair[i]) ? operator.exact : operator.guesses).push(remember);
};

/**
 * Takes no tags, so that the function it returns keeps no class alive.
 * @param {Operator} operator @param {number} i @param {number} j @param {symbol} leftKey @param {symbol} rightKey
 * @returns {(fn?: Fn | false, hasMethod?: boolean) => void} Forgets when it is given nothing.
 */
const rememberer = (operator, i, j, leftKey, rightKey) => (fn, hasMethod) => {
  (operator.known[i] ??= [])[j] = fn;
  for (const { dispatcher, entryFor } of operator.caches) {
    const cache = dispatcher.t ?? hide(dispatcher, 't', newCache()).t;
    const entry = (fn || hasMethod) && entryFor(fn);
    if (operator.binary) put(cache[leftKey] ?? put(cache, leftKey, newCache()), rightKey, entry);
    else put(cache, leftKey, entry);
  }
};

/** @param {Operator} operator @param {unknown} a @param {unknown} b */
const search = (operator, a, b) => {
  const objects = isObject(a) || (operator.binary && isObject(b));
  if (!objects && !operator.primitive) return;
  /** @param {unknown} value */
  const typesOf = (value) => {
    try {
      if (!isNullish(value)) return chainFrom(getPrototypeOf(value)).filter((type) => objects || type !== objectPrototype);
    } catch {
      // An object that throws when probed has no types.
    }
    return [];
  };
  return nearest(operator, typesOf(a), operator.binary ? typesOf(b) : [])?.fn;
};

/**
 * The table's function for the operands. `b` counts for binary operators alone.
 * @param {Operator} operator @param {unknown} a @param {unknown} [b]
 * @returns {Fn | false | undefined}
 */
export const fromTable = (operator, a, b) => {
  if (!operator.active) return;
  const left = tagOf(a), right = operator.binary ? tagOf(b) : left;
  const known = left && right && operator.known[left.i]?.[right.i];
  if (known !== void 0) return known;
  learn(operator, left, right);
  return search(operator, a, b);
};

/** @param {Operator} operator @param {object[]} pair @param {object[]} operands @param {Fn} fn @param {number} swapped */
const insert = (operator, pair, operands, fn, swapped) => {
  operator.table.push({ pair, operands, fn, swapped });
  operator.active = true;
  operator.primitive ||= operands.every((prototype) => wrappers.includes(prototype));
  for (const prototype of operands) {
    if (tag(prototype) || prototype === objectPrototype) continue;
    operator.untagged.push(prototype);
    for (const forget of operator.exact.splice(0)) forget();
  }
  // Learnt now, optimized code never takes its slow branch, and the engine leaves that out.
  learn(operator, tag(operands[0]), tag(operands[1] ?? operands[0]));
};

/**
 * Enters a definition, in place of an earlier one for the same pair.
 * @param {Operator} operator @param {object[]} pair @param {Fn} fn @param {boolean} swap
 */
export const enter = (operator, pair, fn, swap) => {
  const mirror = mirrorOf(operator), reversed = [pair[1], pair[0]];
  /** @type {Fn} */
  const exchanged = (a, b) => fn(b, a);
  for (const each of [operator, mirror]) {
    each.table = each.table.filter((old) => old.pair[0] !== pair[0] || old.pair[1] !== pair[1]);
    for (const forget of each.guesses.splice(0)) forget();
  }
  insert(operator, pair, pair, fn, 0);
  if (mirror !== operator) insert(mirror, pair, reversed, exchanged, 0);
  else if (swap && pair[0] !== pair[1]) insert(operator, pair, reversed, exchanged, 1);
  else if (operator.binary) learn(operator, tag(pair[1]), tag(pair[0]));
};
