// The runtime's lookup, done at build time on the kinds of value that the operands can have. It names a definition
// only if every pair of values would get that one, and otherwise gives the reason for its doubt.
const families = require('../../../runtime-js/generated/families.cjs');
const { shownName } = require('./explain.cjs');
const { NULLISH, PLAIN, isArray, primitive } = require('./lineage.cjs');
const { cached } = require('./reader.cjs');
const { KEYED } = require('./table.cjs');

/**
 * @import { Reader } from './reader.cjs'
 * @import { Table } from './table.cjs'
 * @import { Doubt, Entry, Finding, Kind, Member, Operand, Service, Type } from './types.cjs'
 * @typedef {'always' | 'maybe' | 'never'} Certainty
 * @typedef {{ entry: Entry, swapped: boolean, isTwin: boolean, certainty: Certainty }} Match
 *   A twin is a definition of `[A, B]` that serves `[B, A]`, because it commutes or is one of `<=>`.
 * @typedef {Finding | undefined} Step What one step of the lookup finds. If that is nothing, the next step decides.
 */

/** @type {Service} */
const NATIVE = { kind: 'native' };

/** What `v++` adds when it falls back on `+`. @type {Kind} */
const ONE = primitive('Number');

/** @type {Record<string, string>} */
const MIRRORS = families.mirrors;
/** @type {Record<string, string[] | undefined>} */
const PROTECTED_CLASSES = families.protectedClasses;

/** @type {(reason: string) => Doubt} */
const doubt = (reason) => ({ kind: 'doubt', reason });

/** @type {(a: Certainty, b: Certainty) => Certainty} */
const both = (a, b) => (a === 'never' || b === 'always' ? a : b);

/** @type {(kind: Kind | undefined, name: string) => boolean} */
const isPrimitive = (kind, name) => Boolean(kind?.isPrimitive) && kind?.chain[0] === name;

/** Whether the operator is native on these operands whatever is defined. @param {string} operator @param {Kind} a @param {Kind} [b] */
function isProtected(operator, a, b = a) {
  if (families.protectsNullish.includes(operator) && (a === NULLISH || b === NULLISH)) return true;
  return PROTECTED_CLASSES[operator]?.some((name) => isPrimitive(a, name) && isPrimitive(b, name)) ?? false;
}

/** Whether a site's lookup may come to the definitions of an operator: `+` may serve `+=`, `++` and `x++`. @param {string | null} defined @param {string} operator */
function mayServe(defined, operator) {
  const isComparison = (/** @type {string} */ token) => token in MIRRORS || token === '!=' || token === '<=>';
  if (defined === null || defined === operator || (isComparison(defined) && isComparison(operator))) return true;
  return (
    [...families.inPlace, ...families.update, ...families.postfix].includes(operator) && operator.includes(defined)
  );
}

/** @type {(entry: Entry) => string} */
const describe = ({ file }) => (file ? `a definition in ${shownName(file)}` : 'a definition that a package declares');

/** Why a definition may or may not serve some operands. @param {Entry} entry @param {(Kind | undefined)[]} kinds */
function whyUnsure(entry, kinds) {
  if (entry.unknown) return `${entry.unknown}, and it could define anything`;
  if (entry.operator === null || entry.left.isAnything || entry.right?.isAnything)
    return `the source does not show what ${describe(entry)} is for`;
  if (entry.mayBeReplaced) return `${describe(entry)} is in a function or a loop, and may be replaced`;
  if (kinds.some((kind) => kind?.isAnything))
    return `the type of an operand is no single class, and ${describe(entry)} may serve its values`;
  return `${describe(entry)} may serve some values of the operands, such as those of a subclass`;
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
   * @returns {Finding}
   */
  find(operator, lefts, rights) {
    const pairs = lefts.flatMap((a) =>
      (rights ?? [undefined]).map((b) => ({ a, b, found: this.#find(operator, a, b) })),
    );
    const [{ found: first }] = pairs;
    const odd = pairs.find(({ found }) => found.kind === 'doubt' || JSON.stringify(found) !== JSON.stringify(first));
    if (!odd) return first;
    if (odd.a.isLookAlike || odd.b?.isLookAlike)
      return doubt("TypeScript cannot tell an operand's class from another class or from an object literal");
    if (pairs.some(({ a, b }) => a === NULLISH || b === NULLISH) && pairs.some(({ found }) => found.kind !== 'doubt'))
      return doubt('an operand may be null or undefined');
    return odd.found.kind === 'doubt' ? odd.found : doubt('an operand is a union whose members are served differently');
  }

  /** Whether any definition or method may serve brackets, `in` or `delete` on these objects. @param {string} operator @param {Kind[]} kinds */
  mayDefine(operator, kinds) {
    return kinds.some((kind) => this.#inTable(operator, kind) ?? this.#declaredMethod(operator, kind));
  }

  /**
   * The checker matches definitions by structure, so it may take the type of a site's result from a definition for
   * an unrelated class that has the same members. This says whether there is such a definition.
   *
   * @param {string} operator @param {(Type | undefined)[]} types Those of the operands.
   */
  mayMisleadChecker(operator, types) {
    return types.some((type) => type && this.#resembledEntries(type).some((each) => mayServe(each.operator, operator)));
  }

  /** The definitions for a class that a type is assignable to, though its values are no instances of it. */
  #resembledEntries = cached((/** @type {Type} */ whole) => {
    const reader = this.#reader;
    return reader.membersOf(whole).flatMap((type) => {
      const chain = reader.isClass(type) ? reader.lineageOf(type)?.chain : undefined;
      /** @param {Operand | undefined} operand */
      const isResembled = (operand) => {
        const symbol = /** @type {Member} */ (operand?.chain[0]);
        if (!chain || typeof symbol !== 'object' || chain.includes(symbol)) return false;
        const other = reader.instancesOf(symbol);
        if (!reader.hasAll(type, reader.namesOf(other))) return false;
        return reader.isGeneric(other) || reader.checker.isTypeAssignableTo(type, other);
      };
      return this.#table.entries.filter(({ left, right }) => isResembled(left) || isResembled(right));
    });
  });

  /** @param {string} operator @param {Kind} a @param {Kind} [b] @returns {Finding} */
  #find(operator, a, b) {
    if (isProtected(operator, a, b)) return NATIVE;
    const isPlain = KEYED.includes(operator) ? isArray(a) || a.isPrimitive : a.isPrimitive && (b ?? a).isPrimitive;
    return (
      this.#overload(operator, a, b) ??
      (isPlain ? NATIVE : doubt('an operand is an object, which may have an overload that its type does not show'))
    );
  }

  /** @param {string} operator @param {Kind} a @param {Kind} [b] @returns {Step} */
  #overload(operator, a, b) {
    if (operator === '!=') return this.#inTable('==', a, b, true) ?? this.#inequality(a, b);
    const found = this.#inTable(operator, a, b) ?? this.#method(operator, a);
    if (found) return found;
    if (b && operator in MIRRORS) return this.#method(MIRRORS[operator], b, true);
    if (families.postfix.includes(operator)) return this.#overload(operator.slice(1), a);
    if (families.update.includes(operator)) return a.isPrimitive ? undefined : this.#overload(operator[0], a, ONE);
    return families.inPlace.includes(operator) ? this.#overload(operator.slice(0, -1), a, b) : undefined;
  }

  /** `[Symbol.inequality]` counts only on the operand whose `[Symbol.equality]` would run. @param {Kind} a @param {Kind} [b] @returns {Step} */
  #inequality(a, b = a) {
    const equality = this.#method('==', a) ?? this.#method('==', b, true);
    if (equality?.kind !== 'symbol') return equality;
    return this.#method('!=', equality.swapped ? b : a, equality.swapped) ?? equality;
  }

  /** @param {string} operator @param {Kind} a @param {Kind} [b] @param {boolean} [isNegated] @returns {Step} */
  #inTable(operator, a, b, isNegated) {
    const matches = this.#table.entries.flatMap((entry) => this.#matches(entry, operator, a, b));
    if (matches.length === 0) return undefined;
    const written = matches.filter(({ entry }) => !entry.isDeclared);
    const unsure = matches.find(({ certainty }) => certainty === 'maybe');
    if (unsure) return doubt(whyUnsure(unsure.entry, [a, b]));
    if (written.length > 1) return doubt('more than one definition is for the classes of its operands');
    // The table's function for `!=` applies the definition's `not`.
    const by = isNegated && matches.some(({ entry }) => entry.mayHaveNot) ? '!=' : operator;

    const [{ entry, swapped, isTwin }] = matches;
    if (written.length < matches.length) {
      if (this.#mayBeClone(a) || (b && this.#mayBeClone(b))) return doubt('an operand may be of a clone of its class');
      return { kind: 'table', by, id: this.#idOf(by, a.chain[0], b?.chain[0]) };
    }
    if (!entry.method || by !== operator) return { kind: 'table', by, id: this.#idOf(by, entry, swapped) };
    // The table has only `<` and `<=`, so `a > b` is `b.compare(a) < 0`, and its twin `a.compare(b) > 0`.
    const ascending = operator.replace('>', '<');
    const sign = entry.operator === '<=>' ? (isTwin ? MIRRORS[ascending] : ascending) : undefined;
    return { kind: 'method', by: operator, name: entry.method.name, swapped: swapped !== entry.method.reversed, sign };
  }

  /** `BigNumber.clone()` makes a class with the same type, but with its own prototype and precision. @param {Kind} kind */
  #mayBeClone({ chain: [identity] }) {
    if (!this.#makesClones || typeof identity !== 'object') return false;
    return this.#reader.hasAll(this.#reader.checker.getTypeOfSymbol(/** @type {Member} */ (identity)), ['clone']);
  }

  /** A number that is the same for the sites that fetch the same function from the table. @param {unknown[]} parts */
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
    const commutes = isThreeWay || (families.commutative.includes(operator) && entry.commutes);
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

  /** What follows the table in the runtime's lookup: the receiver's method under the operator's symbol. @param {string} by @param {Kind} receiver @returns {Step} */
  #method(by, receiver, swapped = false) {
    const unseen = 'the type of an operand is no single class, so its values may have a method for the operator';
    return this.#declaredMethod(by, receiver, swapped) ?? (receiver.isAnything ? doubt(unseen) : undefined);
  }

  /** A method that the receiver's type or some code of the program shows. @param {string} by @param {Kind} receiver @returns {Step} */
  #declaredMethod(by, receiver, swapped = false) {
    const name = this.#symbols.get(by);
    const member =
      receiver.type && this.#reader.propertiesOf(receiver.type).find(({ escapedName }) => escapedName === name);
    if (member && this.#reader.isMethod(member)) return { kind: 'symbol', by, swapped };
    if (member) return doubt("the member under the operator's symbol is not always a method");
    const possible = this.#table.methods.find(
      ({ operator, owner }) => (operator ?? by) === by && this.#is(receiver, owner) !== 'never',
    );
    return possible && doubt(`${shownName(possible.file)} may give an operand a method under the operator's symbol`);
  }
}

module.exports = { Lookup, NATIVE, doubt, isProtected };
