// The cache of each operator: a short list of entries, each for one pair of prototypes. It never decides a lookup, and
// only remembers what the table gave. Dispatchers search the list. Optimized sites reach the same entries through the
// index in tag-index.js, where the entry of a class also serves its subclasses.
import { SHARED } from './abi.js';
import { functionClass, getPrototypeOf, inherits, isObject, objectPrototype, values } from './builtins.js';
import { operators } from './operators.js';
import { isWrapper, prototypeOf } from './primitives.js';
import { isFrozen } from './shared.js';
import { ancestryOf, chainOf, matchChains, tableOf } from './table.js';
import { addToIndex, findInIndex, instanceCheck, isIndexed, newIndex, removeFromIndex } from './tag-index.js';
import { isTagged, tag, typeFor } from './tags.js';

/**
 * @import { Entry, Table, Watcher } from './abi.js'
 * @import { Fn } from './builtins.js'
 * @import { Operator } from './operators.js'
 * @import { IndexedEntry, TagIndex } from './tag-index.js'
 * @import { Type } from './tags.js'
 *
 * @typedef {object} Operands
 * @property {object} left The prototype of the left operand.
 * @property {object} right That of the right one, or `left` again for an operator of one type.
 * @property {Type[] | undefined} types Where the index has the entry, if it does.
 * @property {object | undefined} type With `types`, the `instanceCheck` of the last one.
 *
 * @typedef {Entry & Operands} CacheEntry With neither `fn` nor `method`, it says that the table has nothing.
 *
 * @typedef {object} Cache
 * @property {Operator} operator
 * @property {Table} table
 * @property {boolean} isUnary Whether the operator is defined for one type.
 * @property {boolean} isInUse Whether the operator has had a definition or a method. Until then nothing is remembered.
 * @property {CacheEntry[]} entries The new and the hot ones come first.
 * @property {TagIndex} index
 * @property {number} untilRefresh How many lookups remain before the next refresh.
 * @property {number} misses How many operands a full index has turned away since its last eviction.
 * @property {number} evictions
 */

/** The entries of one operator. An entry keeps its classes alive, so there is a limit. */
const CAPACITY = 64;

/**
 * One lookup in this many is treated as a miss. That moves hot entries to the front of the list, and repairs the index
 * where a class has gained a method or a tag. It is a prime, so that it falls on every site of a loop in turn.
 */
const REFRESH_PERIOD = 4093;

/** An entry that the index has, in one of the first so many places, gains nothing from a refresh. */
const FRONT = 8;

/** The operators whose overloads serve this one, in order: `+=` and then `+`. @param {Operator} operator */
const stagesOf = (operator) =>
  operator.family === 'inPlace' ? [operator, operators[operator.fallsBackOn]] : [operator];

/** By the name of the operator. @type {Record<string, Cache>} */
const caches = {};

/** @param {Operator} operator @returns {Cache} */
export const cacheOf = (operator) =>
  (caches[operator.name] ??= {
    operator,
    table: tableOf(operator),
    isUnary: operator.arity === 1,
    // An older copy of the runtime may have taken definitions already.
    isInUse: stagesOf(operator).some((stage) => tableOf(stage).definitions),
    entries: [],
    index: newIndex(),
    untilRefresh: REFRESH_PERIOD,
    misses: 0,
    evictions: 0,
  });

/** Whether some subclass has definitions of its own. @param {Operator} operator @param {object} prototype */
const isOverridden = (operator, prototype) =>
  stagesOf(operator).some((stage) => tableOf(stage).overridden?.get(prototype));

/**
 * In the index, an entry serves the subclasses too, unless one of them has definitions: that one may
 * show the tag of its parent, if it is frozen or was the target of a mixin.
 * @param {Operator} operator @param {object} prototype
 */
const checkFor = (operator, prototype) => instanceCheck(prototype, isOverridden(operator, prototype));

/**
 * Whether a site may call what the instances have under the operator's symbol. For `Function` and
 * its heirs that is a dispatcher, and a method for `!=` counts only beside one for `==`.
 * @param {Operator} operator @param {object} prototype
 */
const offersMethod = (operator, prototype) => {
  try {
    const isCallable = prototype !== functionClass.prototype && operator !== operators.inequality;
    return isCallable && operator.symbol in prototype && !(SHARED in prototype);
  } catch {
    return false;
  }
};

/**
 * Asks the table. No field of an entry is written again, so that a compiler can take each for a constant.
 * @param {Operator} operator @param {object} left @param {object} right @param {Type[]} [types] @returns {CacheEntry}
 */
const newEntry = (operator, left, right, types) => {
  const [leftChain, rightChain] = [left, right].map(ancestryOf);
  let match, method;
  let inPlace = false;
  for (const stage of stagesOf(operator)) {
    match = matchChains(stage, leftChain, rightChain);
    if (!match && !offersMethod(stage, left)) continue;
    method = match ? void 0 : stage.symbol;
    inPlace = stage.family === 'inPlace';
    break;
  }
  const type = types && checkFor(operator, right);
  return { left, right, types, type, fn: match?.fn, flipped: match?.flipped, method, inPlace };
};

/** @param {CacheEntry} entry */
const hasOverload = ({ fn, method }) => fn !== void 0 || method !== void 0;

/** @param {Cache} cache @param {CacheEntry} entry */
const forget = ({ entries, index }, entry) => {
  entries.splice(entries.indexOf(entry), 1);
  if (entry.types) removeFromIndex(index, /** @type {IndexedEntry} */ (entry));
};

/**
 * Puts an entry first in the list. An entry that the index has gives way only to another such, since
 * removing it throws compiled code away.
 * @param {Cache} cache @param {CacheEntry} entry
 */
const remember = (cache, entry) => {
  const { entries, index } = cache;
  const known = entries.find(({ left, right }) => left === entry.left && right === entry.right);
  if (known) {
    entries.splice(entries.indexOf(known), 1);
    if (known.types) entry = known;
  } else if (entries.length === CAPACITY) {
    const evicted = entries.filter(({ types }) => !types).pop() ?? (entry.types && index.entries[0]);
    if (!evicted) return;
    forget(cache, evicted);
  }
  entries.unshift(entry);
};

/** Makes the entry that optimized sites find for these types, if they have an overload. @param {Cache} cache @param {Type[]} types */
const publish = (cache, types) => {
  const { operator, index } = cache;
  // What two primitives mean also depends on which are protected, so the dispatcher sees to them.
  if (types.every(({ key }) => typeof key === 'string') || isIndexed(index, types)) return;
  const [left, right = left] = types.map(({ prototype }) => prototype);
  const entry = newEntry(operator, left, right, types);
  if (!hasOverload(entry)) return;
  remember(cache, entry);
  addToIndex(index, /** @type {IndexedEntry} */ (entry), checkFor(operator, left));
};

/**
 * The type to index an operand under: the nearest that has a tag, or the class that brought in its method.
 * @param {Operator} operator @param {unknown} value @returns {Type | undefined}
 */
const typeOfOperand = (operator, value) => {
  const chain = chainOf(value);
  if (!isObject(value)) return chain[0] && typeFor(chain[0]);
  const withMethod = chain.filter(
    (prototype) => prototype !== objectPrototype && stagesOf(operator).some((stage) => offersMethod(stage, prototype)),
  );
  const origin = withMethod.pop();
  const nearest = chain.find((prototype) => prototype === origin || isTagged(prototype));
  return nearest && tag(isOverridden(operator, nearest) ? chain[0] : nearest);
};

/** Whether the index takes another entry now. With more hot pairs than fit, evictions must become rare. @param {Cache} cache */
const admits = (cache) => {
  if (isFrozen()) return false;
  if (cache.index.entries.length < CAPACITY) return true;
  if (cache.misses++ < cache.evictions ** 2) return false;
  cache.misses = 0;
  cache.evictions++;
  return true;
};

/**
 * Finds the entry for operands that the list does not have, or whose turn it is to be refreshed.
 * @param {Cache} cache @param {unknown} a @param {unknown} b @param {object | null} left @param {object | null} right
 */
const learn = (cache, a, b, left, right) => {
  const { operator, entries, index } = cache;
  const isRefresh = cache.untilRefresh === 0;
  if (isRefresh) cache.untilRefresh = REFRESH_PERIOD;
  if (left === null || right === null || !(isObject(a) || (!cache.isUnary && isObject(b)))) return;
  const mayRemember = isRefresh || entries.length < CAPACITY;
  // Twenty subclasses of one class make 400 pairs, but need only one entry of the index.
  const inherited = mayRemember ? void 0 : findInIndex(index, operator.arity, a, b);
  if (inherited) return inherited;

  const entry = newEntry(operator, left, right);
  if (hasOverload(entry) && admits(cache)) {
    const types = [a, b].slice(0, operator.arity).map((operand) => typeOfOperand(operator, operand));
    if (types.every((type) => type !== void 0)) publish(cache, types);
  }
  // The entry of `new String('a') * 2` would be taken for that of `'a' * 2`, where `Object` matches nothing.
  if (mayRemember && !(isWrapper(left) && isWrapper(right))) remember(cache, entry);
  return entry;
};

/**
 * The entry for operands of which one is an object, unless either has no prototype.
 * @param {Cache} cache @param {unknown} a @param {unknown} [b] Counts only for an operator of two types.
 * @returns {CacheEntry | undefined}
 */
export const recall = (cache, a, b) => {
  if (!cache.isInUse) return;
  let left, right;
  try {
    left = prototypeOf(a);
    right = cache.isUnary ? left : prototypeOf(b);
  } catch {
    // An object that throws when probed has no types.
    return;
  }
  const { entries } = cache;
  for (let at = 0; at < entries.length; at++) {
    const entry = entries[at];
    if (entry.left !== left || entry.right !== right) continue;
    if ((at < FRONT && entry.types !== void 0) || --cache.untilRefresh > 0) return entry;
    return learn(cache, a, b, left, right);
  }
  cache.untilRefresh--;
  return learn(cache, a, b, left, right);
};

/**
 * Makes a function that gives the table's function for an operator of one type, if the list has it. Brackets fill
 * inner loops, where the rest of `recall` would add half as much again to their time.
 * @param {Cache} cache @returns {(a: unknown) => Fn | undefined}
 */
export const shortcutFor =
  ({ entries }) =>
  (a) => {
    try {
      const prototype = getPrototypeOf(a);
      for (let at = 0; at < entries.length; at++) if (entries[at].left === prototype) return entries[at].fn;
    } catch {
      // It is `null` or `undefined`, or throws when probed.
    }
  };

/**
 * Whether a definition can change an entry of the index, or the checks that it needs.
 * @param {object[]} defined @param {Type[]} types
 */
const affects = (defined, types) => {
  /** @param {object[]} pair */
  const covers = (pair) =>
    types.every(({ prototype }, side) => prototype === pair[side] || inherits(prototype, pair[side]));
  return (
    types.some(({ prototype }) => defined.some((other) => inherits(other, prototype))) ||
    covers(defined) ||
    (defined.length === 2 && covers([defined[1], defined[0]]))
  );
};

/** Brings the caches up to date with a new definition. @type {Watcher} */
export const followDefinition = (name, prototypes, { commutes }) => {
  const types = prototypes.map(typeFor).filter((type) => type !== void 0);
  for (const cache of values(caches)) {
    const { operator, entries } = cache;
    // The definition may have given a subclass a tag, which the index of every operator then has to learn.
    for (const entry of entries.filter((each) => !each.types)) forget(cache, entry);
    if (!stagesOf(operator).some((stage) => (stage.derivedFrom || stage.name) === name)) continue;
    cache.isInUse = true;
    const stale = cache.index.entries.filter((entry) => affects(prototypes, entry.types));
    for (const entry of stale) forget(cache, entry);
    for (const entry of stale) publish(cache, entry.types);

    // With its entry made now, a site never takes its slow branch, and the engine leaves that out.
    if (types.length < prototypes.length) continue;
    const isMirrored = operator.mirror === name && operator.name !== name;
    if (!isMirrored) publish(cache, types);
    if (isMirrored || commutes) publish(cache, [types[1], types[0]]);
  }
};
