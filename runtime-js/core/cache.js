// The cache of each operator, which optimized code reads by itself. abi.js describes its shape.
// It never decides a lookup: it remembers what the table gave for a pair of types.
import { CACHE, SHARED } from './abi.js';
import {
  assign,
  chainFrom,
  create,
  functionClass,
  getPrototypeOf,
  hide,
  inherits,
  isObject,
  objectPrototype,
  symbolClass,
  values,
} from './builtins.js';
import { operators } from './operators.js';
import { isFrozen } from './shared.js';
import { chainOf, matchChains, tableOf } from './table.js';
import { TYPE_TAG, isTagged, tag, typeFor } from './tags.js';

/**
 * @import { Cache, Entry, Table, Watcher } from './abi.js'
 * @import { Fn } from './builtins.js'
 * @import { Operator } from './operators.js'
 * @import { Type } from './tags.js'
 *
 * @typedef {object} Memory What this copy of the runtime has learnt of an operator.
 * @property {Operator} operator
 * @property {Table} table
 * @property {Cache} root
 * @property {Type[][]} held The types of each entry, oldest first.
 * @property {Fn[]} dispatchers Those that show the cache to optimized code.
 * @property {number} misses How many operands were turned away since the last eviction.
 * @property {number} evictions
 */

/** The entries of one operator. An entry keeps its classes alive, so there is a limit. */
const CAPACITY = 64;

/**
 * A level keeps what it leads to on its prototype. Its own shape then never changes, and an
 * engine treats each of those as a constant until it is deleted.
 * @returns {Cache}
 */
const newLevel = () => create(create(null));

/** By the name of the operator. @type {Record<string, Memory>} */
const memories = {};

/** @param {Operator} operator @returns {Memory} */
export const memoryOf = (operator) =>
  (memories[operator.name] ??= {
    operator,
    table: tableOf(operator),
    root: newLevel(),
    held: [],
    dispatchers: [],
    misses: 0,
    evictions: 0,
  });

/** The operators whose overloads serve this one, in order: `+=` and then `+`. @param {Operator} operator */
const stagesOf = (operator) =>
  operator.family === 'inPlace' ? [operator, operators[operator.fallsBackOn]] : [operator];

/** Whether some subclass has definitions of its own. @param {Operator} operator @param {object} prototype */
const isOverridden = (operator, prototype) =>
  stagesOf(operator).some((stage) => tableOf(stage).overridden?.get(prototype));

/**
 * The fields that check an operand. An entry serves the subclasses too, unless one of them has
 * definitions: that one may show the tag of its parent, if it is frozen or was the target of a mixin.
 * @param {Operator} operator @param {Type} type
 */
const checksFor = (operator, { prototype }) => {
  const isExact = isOverridden(operator, prototype);
  const type = isExact
    ? { [symbolClass.hasInstance]: (/** @type {unknown} */ value) => getPrototypeOf(value) === prototype }
    : assign(function () {}, { prototype });
  return { type, prototype, isExact };
};

/** One step down the cache, as an optimized site takes it. @param {Cache} level @param {any} value */
const step = (level, value) => {
  if (!isObject(value)) return level[typeof value];
  const key = /** @type {any} */ (value)[TYPE_TAG];
  const next = typeof key === 'symbol' ? level[key] : void 0;
  if (next === void 0) return;
  // `instanceof` is slow in code that sees every type.
  return (next.isExact ? getPrototypeOf(value) === next.prototype : inherits(value, next.prototype)) ? next : void 0;
};

/** @param {Memory} memory @param {unknown} a @param {unknown} b @returns {Entry | undefined} */
export const recall = ({ operator, root, held }, a, b) => {
  if (held.length === 0) return;
  try {
    const found = step(root, a);
    return found === void 0 || operator.arity === 1 ? found : step(found, b);
  } catch {
    // An object that throws when probed has no tag.
  }
};

/**
 * Whether a site may call what the instances have under the operator's symbol. For `Function` and
 * its heirs that is a dispatcher, and a method for `!=` counts only beside one for `==`.
 * @param {Operator} operator @param {object} prototype
 */
const offersMethod = (operator, prototype) =>
  operator.symbol in prototype &&
  prototype !== functionClass.prototype &&
  !(SHARED in prototype) &&
  operator !== operators.inequality;

/** @param {Operator} operator @param {Type[]} types @returns {Entry | undefined} */
const entryFor = (operator, types) => {
  const [left, right = []] = types.map(({ prototype }) => chainFrom(prototype));
  for (const stage of stagesOf(operator)) {
    const match = matchChains(stage, left, right);
    if (!match && !offersMethod(stage, left[0])) continue;
    const method = match ? void 0 : stage.symbol;
    return { fn: match?.fn, flipped: match?.flipped, method, inPlace: stage.family === 'inPlace' };
  }
};

/** @param {Memory} memory @param {Type[]} types */
const holds = ({ root }, [left, right]) => (right ? root[left.key]?.[right.key] : root[left.key]) !== void 0;

/** @param {Memory} memory @param {Type[]} types One of `memory.held`. */
const forget = ({ root, held }, types) => {
  const [left, right] = types;
  held.splice(held.indexOf(types), 1);
  if (right) delete getPrototypeOf(root[left.key])[right.key];
  if (!held.some(([other]) => other.key === left.key)) delete getPrototypeOf(root)[left.key];
};

/** @param {Memory} memory @param {Type[]} types */
const remember = (memory, types) => {
  const { operator, root, held } = memory;
  // What two primitives mean also depends on which are protected, so the dispatcher sees to them.
  if (types.every(({ key }) => typeof key === 'string') || holds(memory, types)) return;
  const entry = entryFor(operator, types);
  if (!entry) return;
  if (held.length === CAPACITY) forget(memory, held[0]);
  held.push(types);

  const [left, right] = types;
  const level = right ? (getPrototypeOf(root)[left.key] ??= assign(newLevel(), checksFor(operator, left))) : root;
  const last = right ?? left;
  getPrototypeOf(level)[last.key] = assign(entry, checksFor(operator, last));
  for (const dispatcher of memory.dispatchers.splice(0)) hide(dispatcher, CACHE, root);
};

/**
 * The type to file an operand under: the nearest that has a tag, or the class that brought in its method.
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

/**
 * Makes an entry for operands that have an overload and missed the cache.
 * @param {Memory} memory @param {unknown} a @param {unknown} b
 */
export const learn = (memory, a, b) => {
  const { operator, held } = memory;
  if (isFrozen() || !(isObject(a) || (operator.arity === 2 && isObject(b)))) return;
  // An eviction throws compiled code away. With more hot pairs than fit, they must become rare.
  if (held.length === CAPACITY) {
    if (memory.misses++ < memory.evictions ** 2) return;
    memory.misses = 0;
    memory.evictions++;
  }
  try {
    const types = [a, b].slice(0, operator.arity).map((operand) => typeOfOperand(operator, operand));
    if (types.every((type) => type !== void 0)) remember(memory, types);
  } catch {
    // A proxy in the chain throws when probed.
  }
};

/**
 * Whether a definition can change an entry, or the checks that it needs.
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
  for (const memory of values(memories)) {
    const { operator } = memory;
    if (!stagesOf(operator).some((stage) => (stage.derivedFrom || stage.name) === name)) continue;
    const stale = memory.held.filter((each) => affects(prototypes, each));
    for (const each of stale) forget(memory, each);
    for (const each of stale) remember(memory, each);

    // With its entry made now, a site never takes its slow branch, and the engine leaves that out.
    if (types.length < prototypes.length) continue;
    const isMirrored = operator.mirror === name && operator.name !== name;
    if (!isMirrored) remember(memory, types);
    if (isMirrored || commutes) remember(memory, [types[1], types[0]]);
  }
};
