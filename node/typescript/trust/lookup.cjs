// The runtime's lookup, done on kinds of value. It answers only where every value gets the same answer.
const families = require('../../../runtime-js/generated/families.cjs');
const { NULLISH, PLAIN, isArray, primitive } = require('./lineage.cjs');
const { KEYED } = require('./table.cjs');

/**
 * @import { Reader } from './reader.cjs'
 * @import { Table } from './table.cjs'
 * @import { Entry, Kind, Member, Operand, Service, Type } from './types.cjs'
 * @typedef {'always' | 'maybe' | 'never'} Certainty
 * @typedef {{ entry: Entry, swapped: boolean, isTwin: boolean, certainty: Certainty }} Match A twin is the definition's other order.
 * @typedef {Service | 'doubt' | undefined} Finding What one step of the lookup finds. Undefined leads to the next.
 */

/** @type {Service} */
const NATIVE = { kind: 'native' };

/** What `v++` adds when it falls back on `+`. @type {Kind} */
const ONE = primitive('Number');

/** @type {Record<string, string>} */
const MIRRORS = { '==': '==', '<': '>', '<=': '>=', '>': '<', '>=': '<=' };

/** @type {(a: Certainty, b: Certainty) => Certainty} */
const both = (a, b) => (a === 'never' || b === 'always' ? a : b);

/** @type {(kind: Kind | undefined, name: string) => boolean} */
const isPrimitive = (kind, name) => Boolean(kind?.isPrimitive) && kind?.chain[0] === name;

/** Step 1 of the runtime's lookup. @param {string} operator @param {Kind} a @param {Kind} [b] */
function isProtected(operator, a, b = a) {
  if (families.equality.includes(operator) && (a === NULLISH || b === NULLISH)) return true;
  const names = /^\+=?$/.test(operator) ? ['Number', 'BigInt', 'String'] : ['Number', 'BigInt'];
  return !KEYED.includes(operator) && names.some((name) => isPrimitive(a, name) && isPrimitive(b, name));
}

class Lookup {
  #table;
  #reader;
  /** For each operator, the checker's name for a member under its symbol. */
  #symbols;
  #makesClones;
  /** @type {Map<unknown, number>} */
  #numbers = new Map();

  /**
   * @param {Table} table
   * @param {Reader} reader
   * @param {{ symbols: Type, makesClones: boolean }} project A type that has the symbol of each
   *   operator, and whether the project calls a `clone` of some class.
   */
  constructor(table, reader, { symbols, makesClones }) {
    this.#table = table;
    this.#reader = reader;
    this.#makesClones = makesClones;
    const nameOf = (/** @type {Member} */ member) => reader.checker.getTypeOfSymbol(member).escapedName;
    this.#symbols = new Map(reader.propertiesOf(symbols).map((each) => [each.name, nameOf(each)]));
  }

  /**
   * @param {string} operator As the typed view spells it: `+=` and `x++` only under the word `assign`.
   * @param {Kind[]} lefts
   * @param {Kind[]} [rights] Absent for an operator that is defined for one type.
   * @returns {Service | undefined} Nothing for a site that has to dispatch.
   */
  serviceOf(operator, lefts, rights) {
    const findings = lefts.flatMap((a) => (rights ?? [undefined]).map((b) => this.#find(operator, a, b)));
    const [first] = findings;
    return first !== 'doubt' && new Set(findings.map((each) => JSON.stringify(each))).size === 1 ? first : undefined;
  }

  /** @param {string} operator @param {Kind} a @param {Kind} [b] @returns {Finding} */
  #find(operator, a, b) {
    if (isProtected(operator, a, b)) return NATIVE;
    const isPlain = KEYED.includes(operator) ? isArray(a) || a.isPrimitive : a.isPrimitive && (b ?? a).isPrimitive;
    // An object without an overload may have one that no type shows.
    return this.#overload(operator, a, b) ?? (isPlain ? NATIVE : 'doubt');
  }

  /** @param {string} operator @param {Kind} a @param {Kind} [b] @returns {Finding} */
  #overload(operator, a, b) {
    if (operator === '!=') return this.#inTable('==', a, b, true) ?? this.#inequality(a, b);
    const found = this.#inTable(operator, a, b) ?? this.#method(operator, a);
    if (found) return found;
    if (b && operator in MIRRORS) return this.#method(MIRRORS[operator], b, true);
    if (families.postfix.includes(operator)) return this.#overload(operator.slice(1), a);
    if (families.update.includes(operator)) return a.isPrimitive ? undefined : this.#overload(operator[0], a, ONE);
    return families.inPlace.includes(operator) ? this.#overload(operator.slice(0, -1), a, b) : undefined;
  }

  /** `[Symbol.inequality]` counts only on the operand whose `[Symbol.equality]` would run. @param {Kind} a @param {Kind} [b] @returns {Finding} */
  #inequality(a, b = a) {
    const equality = this.#method('==', a) ?? this.#method('==', b, true);
    if (equality === 'doubt' || equality?.kind !== 'symbol') return equality;
    return this.#method('!=', equality.swapped ? b : a, equality.swapped) ?? equality;
  }

  /** @param {string} operator @param {Kind} a @param {Kind} [b] @param {boolean} [isNegated] @returns {Finding} */
  #inTable(operator, a, b, isNegated) {
    const matches = this.#table.entries.flatMap((entry) => this.#matches(entry, operator, a, b));
    if (matches.length === 0) return undefined;
    const written = matches.filter(({ entry }) => !entry.isDeclared);
    if (written.length > 1 || matches.some(({ certainty }) => certainty === 'maybe')) return 'doubt';
    // The table's function for `!=` applies the definition's `not`.
    const by = isNegated && matches.some(({ entry }) => entry.mayHaveNot) ? '!=' : operator;

    const [{ entry, swapped, isTwin }] = matches;
    if (written.length < matches.length) {
      if (this.#mayBeClone(a) || (b && this.#mayBeClone(b))) return 'doubt';
      return { kind: 'table', by, id: this.#idOf(by, a.chain[0], b?.chain[0]) };
    }
    if (!entry.method || by !== operator) return { kind: 'table', by, id: this.#idOf(by, entry, swapped) };
    // The table has only `<` and `<=`, so `a > b` is `b.compare(a) < 0`, and its twin `a.compare(b) > 0`.
    const ascending = operator.replace('>', '<');
    const sign = entry.operator === '<=>' ? (isTwin ? MIRRORS[ascending] : ascending) : undefined;
    return { kind: 'method', by: operator, name: entry.method.name, swapped: swapped !== entry.method.reversed, sign };
  }

  /** The clones of bignumber.js have one type, and a prototype and a precision each. @param {Kind} kind */
  #mayBeClone({ chain: [identity] }) {
    if (!this.#makesClones || typeof identity !== 'object') return false;
    return this.#reader.hasAll(this.#reader.checker.getTypeOfSymbol(/** @type {Member} */ (identity)), ['clone']);
  }

  /** @param {unknown[]} parts */
  #idOf(...parts) {
    /** @type {(key: unknown) => number} */
    const numberOf = (key) => this.#numbers.get(key) ?? this.#numbers.set(key, this.#numbers.size).size - 1;
    return numberOf(parts.map(numberOf).join());
  }

  /**
   * The ways in which a definition could serve two operands: as they stand, and swapped.
   *
   * @param {Entry} entry @param {string} operator @param {Kind} a @param {Kind} [b]
   * @returns {Match[]}
   */
  #matches(entry, operator, a, b) {
    const isGreater = /^>=?$/.test(operator);
    const isThreeWay = entry.operator === '<=>' && operator in MIRRORS;
    const isOpen = entry.operator === null;
    if (!isOpen && !isThreeWay && entry.operator !== (isGreater ? MIRRORS[operator] : operator)) return [];

    const hasObject = !a.isPrimitive || (b !== undefined && !b.isPrimitive);
    /** @type {(swapped: boolean, isSure: boolean) => Match} */
    const match = (swapped, isSure) => {
      const [left, right] = swapped && b ? [b, a] : [a, b];
      const second = right && entry.right ? this.#is(right, entry.right, hasObject) : 'always';
      const certainty = both(
        both(this.#is(left, entry.left, hasObject), second),
        isSure && !entry.mayBeReplaced ? 'always' : 'maybe',
      );
      return { entry, swapped, isTwin: swapped !== isGreater, certainty };
    };
    const isOnePair = entry.left.isExact && entry.right?.isExact && entry.left.chain[0] === entry.right.chain[0];
    const commutes = isThreeWay || (/^([+*&|^]|==)$/.test(operator) && entry.commutes);
    const hasTwin = b && !isOnePair && commutes !== false;
    return [match(isGreater, !isOpen), ...(hasTwin ? [match(!isGreater, !isOpen && commutes === true)] : [])].filter(
      ({ certainty }) => certainty !== 'never',
    );
  }

  /**
   * Whether a class is in the prototype chain of a kind's values, which may be of subclasses.
   *
   * @param {Kind} kind @param {Operand} operand @param {boolean} [hasObject] @returns {Certainty}
   */
  #is(kind, operand, hasObject = true) {
    if (kind === NULLISH) return 'never';
    if (kind.isAnything || operand.isAnything) return 'maybe';
    const isPlain = kind.chain === PLAIN.chain;
    if (operand.members)
      return !isPlain && kind.type && this.#reader.hasAll(kind.type, operand.members) ? 'always' : 'never';
    const [own] = operand.chain;
    if (own === 'Object' && !hasObject) return 'never';
    if (kind.chain.includes(own)) return operand.isExact ? 'always' : 'maybe';
    if (kind.isPrimitive) return 'never';
    const isBelow = kind.chain.length > 1 && operand.chain.includes(kind.chain[0]);
    const isUnseen = operand.isExternal && !operand.isExact && kind.isExternal;
    return kind.isOpen || operand.isOpen || isBelow || isUnseen ? 'maybe' : 'never';
  }

  /** Step 3: the receiver's method under the operator's symbol. @param {string} by @param {Kind} receiver @returns {Finding} */
  #method(by, receiver, swapped = false) {
    const name = this.#symbols.get(by);
    const member =
      receiver.type && this.#reader.propertiesOf(receiver.type).find(({ escapedName }) => escapedName === name);
    if (member) return this.#reader.isMethod(member) ? { kind: 'symbol', by, swapped } : 'doubt';
    const isPossible = this.#table.methods.some(
      ({ operator, owner }) => (operator ?? by) === by && this.#is(receiver, owner) !== 'never',
    );
    return isPossible || receiver.isAnything ? 'doubt' : undefined;
  }
}

module.exports = { Lookup };
