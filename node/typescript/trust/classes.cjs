// Finds the classes that the values of a type can have. TypeScript's types are structural, and the runtime's lookup goes by classes.
const { isDeclarationFile } = require('../../base/files.cjs');
const { ANYTHING, NULLISH, PLAIN, builtIn, isBuiltInClass, primitive } = require('./lineage.cjs');
const { cached } = require('./reader.cjs');

/**
 * @import { Reader } from './reader.cjs'
 * @import { Kind, Lineage, Member, Type } from './types.cjs'
 */

/** A member's key as the definition scan spells it: `@plus` for the checker's `__@plus@12`, which is `[Symbol.plus]`. @param {Member} member */
const keyOf = ({ name, escapedName }) => /^__(@\w+)@/.exec(escapedName)?.[1] ?? name;

class Classes {
  #reader;
  /** @type {Map<Member | undefined, { type: Type, isMadeOnce: boolean }>} The project's classes, and the others that have definitions. */
  #known = new Map();
  /** @type {Set<string>[]} The keys of each object literal. */
  #shapes = [];
  /** @type {Set<string>} */
  #allKeys = new Set();

  /** @param {Reader} reader */
  constructor(reader) {
    this.#reader = reader;
  }

  /** Add all classes and shapes before asking for kinds. @param {Type} type @param {boolean} isMadeOnce */
  addClass(type, isMadeOnce) {
    const symbol = type.getSymbol();
    if (symbol) this.#known.set(symbol, { type: this.#reader.instancesOf(symbol), isMadeOnce });
  }

  /** Adds a class that a definition names, and that the project may know only from declarations. @param {Type} type */
  addExternalClass(type) {
    const symbol = type.getSymbol();
    if (symbol && isDeclarationFile(this.#reader.fileOf(symbol))) this.addClass(type, true);
  }

  /** @param {string[]} keys Those of an object literal, or of a class that the checker does not show. */
  addShape(keys) {
    this.#shapes.push(new Set(keys));
    for (const key of keys) this.#allKeys.add(key);
  }

  /** The kinds of value that a type allows. There is no answer for `any`, `unknown` and `never`. */
  kindsOf = cached((/** @type {Type} */ type) => {
    if (this.#reader.is(type, 'Any', 'Unknown')) return undefined;
    const kinds = this.#reader.membersOf(type).flatMap((member) => this.#kindsOfMember(member));
    return kinds.length === 0 ? undefined : [...new Set(kinds)];
  });

  #primitive = cached(primitive);

  /** @param {Type} whole @returns {Kind[]} */
  #kindsOfMember(whole) {
    const reader = this.#reader;
    if (reader.is(whole, 'Null', 'Undefined')) return [NULLISH];
    const name = reader.primitiveOf(whole);
    if (name) return [this.#primitive(name)];
    // Every `Vector & Brand` is a `Vector`, though the brand may add a method.
    const type = reader.partsOf(whole).find((part) => reader.isClass(part)) ?? whole;
    const isList = reader.checker.isArrayType(type) || reader.checker.isTupleType(type);
    const lineage = isList ? builtIn('Array') : reader.lineageOf(type);
    if (!lineage || !this.#isOneClass(lineage.chain[0])) return [{ ...ANYTHING, type: whole }];
    const others = isList ? [] : this.#lookAlikes(type, lineage.chain[0]);
    return [lineage, ...others].map((each) => ({ ...each, type: whole, isLookAlike: each !== lineage }));
  }

  /** Whether a declaration stands for a single class. One inside a function makes a new class at each call. @param {unknown} identity */
  #isOneClass(identity) {
    if (typeof identity === 'string') return isBuiltInClass(identity);
    const symbol = /** @type {Member} */ (identity);
    return this.#known.get(symbol)?.isMadeOnce ?? isDeclarationFile(this.#reader.fileOf(symbol));
  }

  /**
   * What else in the project TypeScript would let into a variable of a class's type: `Feet` for
   * `Metres`, or `{ x: 1, y: 2 }` for `Point`.
   *
   * @param {Type} type @param {unknown} identity @returns {Lineage[]}
   */
  #lookAlikes(type, identity) {
    const reader = this.#reader;
    const names = reader.namesOf(type);
    const classes = [...this.#known.values()].flatMap(({ type: other }) => {
      const lineage = reader.hasAll(other, names) ? (reader.lineageOf(other) ?? ANYTHING) : undefined;
      if (!lineage || lineage.chain.includes(identity)) return [];
      // `Box<T>` is no `Crate<number>`, but `Box<number>` is.
      const mayFit =
        reader.isGeneric(other) || reader.isGeneric(type) || reader.checker.isTypeAssignableTo(other, type);
      return mayFit ? [lineage] : [];
    });
    return this.#isImitated(type) ? [...classes, PLAIN] : classes;
  }

  /**
   * Whether a plain object of the project could pass for an instance of a class.
   * Fields can come from anywhere: a spread, `JSON.parse`, `structuredClone`. Methods have to be
   * written in a literal, and no literal has a `#private` member.
   *
   * @param {Type} type
   */
  #isImitated(type) {
    const required = this.#reader.requiredIn(type);
    if (required.some(({ escapedName }) => escapedName.startsWith('__#'))) return false;
    const methods = required.filter((member) => this.#reader.declares(member, 'Method')).map(keyOf);
    const hasAll = (/** @type {Set<string>} */ keys) => methods.every((name) => keys.has(name));
    return hasAll(this.#allKeys) && (methods.length === 0 || this.#allKeys.has('...') || this.#shapes.some(hasAll));
  }
}

module.exports = { Classes };
