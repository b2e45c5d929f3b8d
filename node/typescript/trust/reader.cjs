// Reads the checker's types, on either back end. TypeScript 7 answers from another process, so its answers are cached.
const path = require('node:path');
const { FileMap, isDeclarationFile } = require('../../base/files.cjs');
const { builtIn, isBuiltInClass } = require('./lineage.cjs');

/**
 * @import { FullProgram } from '../compilers/types.cjs'
 * @import { Checker, Flags, Lineage, Member, Type } from './types.cjs'
 */

const CALL_SIGNATURES = 0;

/** The flag of each primitive type, and its class. */
const PRIMITIVES = {
  NumberLike: 'Number',
  BigIntLike: 'BigInt',
  StringLike: 'String',
  BooleanLike: 'Boolean',
  ESSymbolLike: 'Symbol',
};

/** Caches a function's result for each argument. @template Key, Value @param {(key: Key) => Value} compute @returns {(key: Key) => Value} */
function cached(compute) {
  const known = new Map();
  return (key) => (known.has(key) ? known : known.set(key, compute(key))).get(key);
}

class Reader {
  #program;
  #flags;
  #libraries;

  /** @param {FullProgram} program @param {Flags} flags */
  constructor(program, flags) {
    this.#program = program;
    this.#flags = flags;
    this.#libraries = new FileMap(program.libraries().map((file) => [file, true]));
    this.checker = /** @type {Checker} */ (program.checker);
  }

  /** @param {Type} type @param {string[]} flags Names in `TypeFlags`. */
  is(type, ...flags) {
    return flags.some((flag) => type.flags & this.#flags.TypeFlags[flag]);
  }

  /** @param {Member | undefined} symbol @param {string[]} flags Names in `SymbolFlags`. */
  declares(symbol, ...flags) {
    return flags.some((flag) => (symbol?.flags ?? 0) & this.#flags.SymbolFlags[flag]);
  }

  /** The members of a union. A type parameter stands for its constraint. @param {Type | undefined} type */
  membersOf(type) {
    if (!type) return [];
    const members = /** @type {readonly Type[]} */ (this.#program.members(type));
    const constraint =
      members.some((each) => this.is(each, 'Instantiable')) && this.checker.getBaseConstraintOfType(type);
    return constraint ? /** @type {readonly Type[]} */ (this.#program.members(constraint)) : members;
  }

  /** Whether a value of one type can be stored as another, and not merely because it is `any`. @param {Type} value @param {Type} target */
  isSureToBe(value, target) {
    return !this.is(value, 'Any') && (value === target || this.checker.isTypeAssignableTo(value, target));
  }

  /** What brackets give on a list or a record. @param {Type} type */
  elementOf(type) {
    const [index] = this.checker.getIndexInfosOfType(type);
    return index?.valueType ?? index?.type;
  }

  /** The parts of an intersection. @param {Type} type */
  partsOf(type) {
    return this.is(type, 'Intersection') ? (type.getTypes?.() ?? type.types ?? []) : [type];
  }

  /** @param {Type | undefined} type @param {string} name */
  property(type, name) {
    return type && /** @type {Type | undefined} */ (this.#program.property(type, name));
  }

  /** The strings that a property of a type may hold. @param {Type} type @param {string} name */
  texts(type, name) {
    return this.membersOf(this.property(type, name)).flatMap((each) => this.#program.literal(each) ?? []);
  }

  propertiesOf = cached((/** @type {Type} */ type) => this.checker.getPropertiesOfType(type));

  /** The required members of a type, without those of `Object.prototype`. */
  requiredIn = cached((/** @type {Type} */ type) =>
    this.propertiesOf(type).filter((each) => !this.declares(each, 'Optional') && !(each.name in Object.prototype)),
  );

  namesOf = cached((/** @type {Type} */ type) => this.requiredIn(type).map(({ escapedName }) => escapedName));

  #presentIn = cached((/** @type {Type} */ type) => new Set(this.propertiesOf(type).map((each) => each.escapedName)));

  /** @param {Type} type @param {string[]} names */
  hasAll(type, names) {
    const present = this.#presentIn(type);
    return names.every((name) => present.has(name));
  }

  /** @param {Type} type */
  signaturesOf(type) {
    return this.checker.getSignaturesOfType(type, CALL_SIGNATURES);
  }

  /** Whether a member is always there, and a function. @param {Member} member */
  isMethod(member) {
    if (this.declares(member, 'Optional')) return false;
    return this.declares(member, 'Method') || this.signaturesOf(this.checker.getTypeOfSymbol(member)).length > 0;
  }

  /** Whether it is a class of the language, rather than a shape. @param {Type} type */
  isClass(type) {
    return this.declares(type.getSymbol(), 'Class');
  }

  /** The type of a class's instances. */
  instancesOf = cached((/** @type {Member} */ symbol) => this.checker.getDeclaredTypeOfSymbol(symbol));

  /** @param {Type} type That of a class's instances. */
  isGeneric(type) {
    const symbol = type.getSymbol();
    return Boolean(symbol && this.instancesOf(symbol).typeParameters?.length);
  }

  /** Whether each value of a type is a function. A library may give call signatures to an object with `()`. */
  isFunction = cached((/** @type {Type} */ type) =>
    this.membersOf(type).every((member) => {
      if (this.is(member, 'Undefined', 'Null')) return true;
      const symbol = member.getSymbol();
      if (!symbol || this.declares(symbol, 'Class') || this.signaturesOf(member).length === 0) return false;
      const isBuiltIn = () => this.#libraries.has(this.fileOf(symbol));
      return this.declares(symbol, 'Function', 'Method') || isBuiltIn() || this.propertiesOf(member).length === 0;
    }),
  );

  /** @param {Member} symbol */
  fileOf({ declarations: [first] = [] }) {
    return first?.path ?? first?.getSourceFile?.().fileName ?? '';
  }

  /** @param {Type} type @returns {string | undefined} The class of a primitive, with or without a brand. */
  primitiveOf(type) {
    const parts = this.partsOf(type);
    return Object.entries(PRIMITIVES).find(([flag]) => parts.some((part) => this.is(part, flag)))?.[1];
  }

  /** Whether a type is a primitive and no union, so that no narrowing can give it another class. @param {Type} type */
  isOnePrimitive(type) {
    return !this.is(type, 'Union') && this.primitiveOf(type) !== undefined;
  }

  /**
   * The file that TypeScript has found for each module that a file imports. One that is known only from a
   * `declare module` has none.
   *
   * @param {string} file @returns {Map<string, string>} By specifier.
   */
  importedModules(file) {
    const { imports = [] } = /** @type {{ imports?: readonly { text: string }[] }} */ (this.#program.sourceFile(file));
    return new Map(
      imports.flatMap((specifier) => {
        const symbol = this.checker.getSymbolAtLocation(specifier);
        // The symbol of a file is named by its path, in quotes.
        return symbol && path.isAbsolute(symbol.name.slice(1)) ? [[specifier.text, this.fileOf(symbol)]] : [];
      }),
    );
  }

  /** The class of a type's values, with its ancestors. A type that is not that of a class's instances has none. @param {Type} type */
  lineageOf(type) {
    const symbol = this.is(type, 'Object') ? type.getSymbol() : undefined;
    // `typeof Vector` has the symbol of the class too.
    return symbol && !this.hasAll(type, ['prototype']) ? this.#lineage(symbol) : undefined;
  }

  /** @type {(symbol: Member) => Lineage | undefined} */
  #lineage = cached((symbol) => {
    const file = this.fileOf(symbol);
    const isBuiltIn = this.#libraries.has(file);
    if (!this.declares(symbol, 'Class') && !(isBuiltIn && this.declares(symbol, 'Interface'))) return undefined;
    // A mixin's base is an intersection, and a merged interface adds bases that are no classes.
    const bases = this.checker.getBaseTypes(this.instancesOf(symbol));
    const isRoot = bases.length === 0 || (isBuiltIn && isBuiltInClass(symbol.name));
    const parent = isRoot ? builtIn('Object') : this.lineageOf(bases[0]);
    return {
      chain: [...new Set([isBuiltIn ? symbol.name : symbol, ...(parent?.chain ?? ['Object'])])],
      isOpen: !parent || parent.isOpen || (!isBuiltIn && bases.length > 1),
      isExternal: parent?.isExternal || (!isBuiltIn && isDeclarationFile(file)),
    };
  });
}

module.exports = { Reader, cached };
