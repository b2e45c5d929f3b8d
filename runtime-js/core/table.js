// The table of prototype pairs, and the caches in front of it.
import { create, getPrototypeOf, hide, isObject, objectPrototype } from './builtins.js';
import { mirrorOf } from './operators.js';
import { numbers, shared, wrappers } from './shared.js';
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
 * The function of the nearest definition for two chains, and how far up them that is.
 * @param {Operator} operator @param {object[]} left @param {object[]} right
 * @returns {[Fn | false, number]}
 */
const nearest = (operator, left, right) => {
  const mirror = mirrorOf(operator);
  /** @type {[Fn | false, number]} */
  let best = [false, 1 / 0];
  for (const swapped of [0, 1]) {
    for (const entry of shared.definitions[(swapped ? mirror : operator).name] ?? []) {
      const fn = swapped ? entry[3] : entry[2];
      const i = left.indexOf(entry[1][swapped]),
        j = operator.binary ? right.indexOf(entry[1][1 - swapped]) : 0;
      // The sum decides, then being explicit, then the left side, which for `a > b` is `b`.
      const score = (i + j) * 4 + swapped * 2 + (swapped && mirror !== operator ? j : i) / (i + j + 1);
      if (fn && i >= 0 && j >= 0 && score < best[1]) best = [fn, score];
    }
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
const learn = (operator, left, right) => {
  if (!left || !right) return;
  const pair = [left.p, right.p];
  // A primitive and its boxed twin share a tag, and so do a class and its frozen subclass.
  if (pair.every((prototype) => wrappers.includes(prototype))) return;
  if (operator.untagged.some((frozen) => chainFrom(frozen).some((prototype) => pair.includes(prototype)))) return;

  const [fn, score] = nearest(operator, chainFrom(pair[0]), chainFrom(pair[1]));
  const remember = rememberer(operator, left.i, right.i, left.k, right.k);
  remember(fn, operator.symbol in pair[0]);
  // Only an exact definition is safe from later ones, unless a frozen subclass shares its tag.
  (score < 4 ? operator.exact : operator.guesses).push(remember);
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
  if (!objects && !operator.p) return;
  /** @param {unknown} value */
  const typesOf = (value) => {
    try {
      if (value != null) return chainFrom(getPrototypeOf(value)).filter((type) => objects || type !== objectPrototype);
    } catch {
      // An object that throws when probed has no types.
    }
    return [];
  };
  return nearest(operator, typesOf(a), operator.binary ? typesOf(b) : [])[0];
};

/**
 * The table's function for the operands. `b` counts for binary operators alone.
 * @param {Operator} operator @param {unknown} a @param {unknown} [b]
 * @returns {Fn | false | undefined}
 */
export const fromTable = (operator, a, b) => {
  if (!operator.active) return;
  const left = tagOf(a),
    right = operator.binary ? tagOf(b) : left;
  const known = left && right && operator.known[left.i]?.[right.i];
  if (known !== void 0) return known;
  learn(operator, left, right);
  return search(operator, a, b);
};

/**
 * Brings the caches up to date with a new definition.
 * @param {Operator} operator @param {object[]} pair
 */
export const enter = (operator, pair) => {
  const tags = pair.map(tag),
    frozen = pair.filter((prototype, i) => !tags[i] && prototype !== objectPrototype);
  tag(numbers);
  for (const each of [operator, mirrorOf(operator)]) {
    each.active = true;
    if (pair.every((prototype) => wrappers.includes(prototype))) each.p = true;
    each.untagged.push(...frozen);
    if (frozen.length) each.guesses.push(...each.exact.splice(0));
    for (const forget of each.guesses.splice(0)) forget();
    // Learnt now, optimized code never takes its slow branch, and the engine leaves that out.
    learn(each, tags[0], tags.at(-1));
    learn(each, tags.at(-1), tags[0]);
  }
};
