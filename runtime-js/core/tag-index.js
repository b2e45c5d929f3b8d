// The index through which optimized sites reach the entries of a cache. abi.js describes its shape.
//
// It goes by the operands' tags, which a compiler folds to constants at a site that sees one type.
import { CACHE } from './abi.js';
import { assign, create, getPrototypeOf, hide, isObject, symbolClass } from './builtins.js';
import { TYPE_TAG } from './tags.js';

/**
 * @import { Index } from './abi.js'
 * @import { Fn } from './builtins.js'
 * @import { CacheEntry } from './cache.js'
 * @import { Type } from './tags.js'
 *
 * @typedef {CacheEntry & { types: Type[] }} IndexedEntry
 *
 * @typedef {object} TagIndex
 * @property {Index} root
 * @property {IndexedEntry[]} entries Oldest first.
 * @property {Fn[]} dispatchers Those that will show `root` to optimized code, once it has an entry.
 */

/**
 * A level keeps what it leads to on its prototype. Its own shape then never changes, and an
 * engine treats each of those as a constant until it is deleted.
 * @returns {Index}
 */
const newLevel = () => create(create(null));

/** @returns {TagIndex} */
export const newIndex = () => ({ root: newLevel(), entries: [], dispatchers: [] });

/**
 * What a site checks an operand against with `instanceof`.
 * @param {object} prototype @param {boolean} isExact Whether to turn away the instances of subclasses.
 */
export const instanceCheck = (prototype, isExact) =>
  isExact
    ? { [symbolClass.hasInstance]: (/** @type {unknown} */ value) => getPrototypeOf(value) === prototype }
    : assign(function () {}, { prototype });

/** @param {TagIndex} index @param {Type[]} types */
export const isIndexed = ({ root }, [left, right]) => (right ? root[left.key]?.[right.key] : root[left.key]) !== void 0;

/** @param {TagIndex} index @param {IndexedEntry} entry @param {object} leftCheck The `instanceCheck` of the left type. */
export const addToIndex = ({ root, entries, dispatchers }, entry, leftCheck) => {
  const [left, right] = entry.types;
  const level = right ? (getPrototypeOf(root)[left.key] ??= assign(newLevel(), { type: leftCheck })) : root;
  getPrototypeOf(level)[(right ?? left).key] = entry;
  entries.push(entry);
  for (const dispatcher of dispatchers.splice(0)) hide(dispatcher, CACHE, root);
};

/** @param {TagIndex} index @param {IndexedEntry} entry */
export const removeFromIndex = ({ root, entries }, entry) => {
  const [left, right] = entry.types;
  entries.splice(entries.indexOf(entry), 1);
  if (right) delete getPrototypeOf(root[left.key])[right.key];
  if (!entries.some(({ types }) => types[0].key === left.key)) delete getPrototypeOf(root)[left.key];
};

/** One step down the index, as an optimized site takes it. @param {Index | undefined} level @param {any} value */
const step = (level, value) => {
  if (!isObject(value)) return level?.[typeof value];
  const key = /** @type {any} */ (value)[TYPE_TAG];
  const next = typeof key === 'symbol' ? level?.[key] : void 0;
  return next !== void 0 && value instanceof next.type ? next : void 0;
};

/** @param {TagIndex} index @param {1 | 2} arity @param {unknown} a @param {unknown} b @returns {CacheEntry | undefined} */
export const findInIndex = ({ root }, arity, a, b) => {
  try {
    return arity === 1 ? step(root, a) : step(step(root, a), b);
  } catch {
    // An object that throws when probed has no tag.
  }
};
