// Every definition and operator method that the program could have when it runs.
const path = require('node:path');
const families = require('../../../runtime-js/generated/families.cjs');
const { isInstalled, keyOf } = require('../../base/files.cjs');
const { ANYTHING, PLAIN, builtIn } = require('./lineage.cjs');
const { installedPackageOf } = require('./packages.cjs');

/**
 * @import { Classes } from './classes.cjs'
 * @import { Reader } from './reader.cjs'
 * @import { Entry, Named, Operand, DefinitionScan, Type } from './types.cjs'
 * @typedef {(offset: number) => Type | undefined} TypeAt The type of the name at an offset of a source.
 */

/** The one adapter that declares no definitions, since TypeScript's own types for its results are right. */
const ARRAY_ADAPTER = 'ovl-transpile/adapters/array';
/** @type {(specifier: string) => boolean} */
const isAdapter = (specifier) => specifier.startsWith('ovl-transpile/adapters/');
const KEYED = [...families.access, ...families.call];

/** A class of objects of which nothing more is known. @type {Operand} */
const SOME_CLASS = { chain: [], isOpen: true };

/** Tells the unary signs from the binary ones: `-` for one type is `-x`. @type {(operator: string, types: number) => string} */
const uniqueToken = (operator, types) => (types === 1 && /^[+-]$/.test(operator) ? `${operator}x` : operator);

/** What a library's code and its declaration of one definition have in common. @type {(entry: Entry) => string} */
const summaryOf = ({ operator, left, right }) => JSON.stringify([operator, left.name, right?.name]);

class Table {
  /** @type {Entry[]} */
  entries = [];
  /** @type {{ operator: string | null, owner: Operand, file: string }[]} */
  methods = [];
  #reader;
  #classes;
  /** @type {{ summary: string, folder: string }[]} The entries that libraries have published, and where their code is. */
  #published = [];

  /** @param {Reader} reader @param {Classes} classes The table adds to it each class and object literal that it is shown. */
  constructor(reader, classes) {
    this.#reader = reader;
    this.#classes = classes;
  }

  /** @param {string} file @param {DefinitionScan} scan @param {TypeAt} [typeAt] Absent for a file outside the program. */
  addFile(file, scan, typeAt) {
    const operandOf = typeAt ? this.#typedOperands(scan, typeAt) : untypedOperands(scan, file);
    // A package is assumed to imitate no class. Otherwise the code of its own classes would look like imitations of their declarations.
    if (!isInstalled(file)) {
      const hidden = typeAt ? [] : scan.classes.map(({ keys }) => keys);
      for (const keys of [...scan.shapes, ...hidden]) this.#classes.addShape(keys);
    }

    for (const { operator, types, ...rest } of scan.definitions) {
      const [left, right] = types?.map(operandOf) ?? [ANYTHING, ANYTHING];
      const arities = types ? [types.length] : [1, 2];
      for (const each of new Set(arities.map((arity) => operator && uniqueToken(operator, arity)))) {
        const entry = { ...rest, operator: each, left, right, file };
        if (typeAt || !this.#isPublished(entry, file)) this.entries.push(entry);
      }
    }
    for (const { operator, owner } of scan.methods) this.methods.push({ operator, owner: operandOf(owner), file });
    if (scan.imports.includes(ARRAY_ADAPTER))
      for (const operator of KEYED) this.entries.push({ operator, left: builtIn('Array'), commutes: false, file });
  }

  /**
   * Whether a definition is the code of an entry that its library has declared. The same pair in any other place replaces it.
   *
   * @param {Entry} entry @param {string} file
   */
  #isPublished(entry, file) {
    const [wanted, home] = [summaryOf(entry), installedPackageOf(file)];
    return this.#published.some(
      ({ summary, folder }) =>
        summary === wanted && (home ? keyOf(home) === folder : keyOf(file).startsWith(`${folder}/`)),
    );
  }

  /** An adapter whose declarations TypeScript has not read may define any operator for a package's class. @param {string} file */
  addUnreadAdapter(file) {
    const left = { chain: [], isExternal: true };
    this.entries.push({ operator: null, left, right: ANYTHING, commutes: null, mayHaveNot: true, file });
  }

  /** Adds a definition that could be any. @param {string} unknown Why some code could not be read. */
  addUnknown(unknown) {
    this.entries.push({ operator: null, left: ANYTHING, right: ANYTHING, commutes: null, mayHaveNot: true, unknown });
  }

  /** Returns the function that gives the class for each name in a file of the program. @param {DefinitionScan} scan @param {TypeAt} typeAt */
  #typedOperands(scan, typeAt) {
    const reader = this.#reader;
    const instances = scan.classes.map(({ at, isMadeOnce, keys }) => {
      const type = at === null ? undefined : typeAt(at);
      // The name in `class A {}` has the type of the instances, and the one in `const A = class {}` that of the class.
      const instance = reader.property(type, 'prototype') ?? type;
      if (instance && reader.isClass(instance)) this.#classes.addClass(instance, isMadeOnce);
      else this.#classes.addShape(keys);
      return instance;
    });

    /** @param {Named} named @returns {Operand} */
    const operandOf = (named) => {
      if (named.kind === 'unknown') return ANYTHING;
      if (named.kind === 'literal') return PLAIN;
      if (named.kind === 'name') return this.#classOf(typeAt(named.at), named.binding !== 'changing');
      const [instance, { parent, isMadeOnce }] = [instances[named.index], scan.classes[named.index]];
      const own = instance && reader.isClass(instance) ? reader.lineageOf(instance) : undefined;
      if (!own) return subclassOf(parent && operandOf(parent));
      // To the checker, `class A extends (B as any)` extends nothing.
      const isOpen = own.isOpen || (parent !== null && own.chain.length <= 2);
      return { ...own, isOpen, isExact: isMadeOnce };
    };
    return operandOf;
  }

  /**
   * @param {Type | undefined} type That of a constructor.
   * @param {boolean} isFixed The type of a parameter, or of a loop's variable, is that of any class of the same shape.
   * @returns {Operand}
   */
  #classOf(type, isFixed) {
    const reader = this.#reader;
    const instances = reader.membersOf(type).map((each) => reader.property(each, 'prototype'));
    const [first] = instances;
    const areClasses = instances.length > 0 && instances.every((each) => each && reader.isClass(each));
    const lineage = isFixed && instances.length === 1 && first ? reader.lineageOf(first) : undefined;
    if (!first || !lineage) return areClasses ? SOME_CLASS : ANYTHING;
    if (lineage.isExternal) this.#classes.addExternalClass(first);
    return { ...lineage, isExact: true, name: first.getSymbol()?.name };
  }

  /** Call it before adding the files outside the program. @param {Type} definitions The global `OperatorDefinitions`. */
  addDeclared(definitions) {
    const reader = this.#reader;
    for (const member of reader.propertiesOf(definitions)) {
      for (const definition of reader.membersOf(reader.checker.getTypeOfSymbol(member))) {
        if (reader.property(definition, 'op')) this.#addPublished(definition, reader.fileOf(member));
        else this.#addSignatures(definition);
      }
    }
  }

  /** @param {Type} definition As emit/publish.cjs writes it. @param {string} file The declaration file. */
  #addPublished(definition, file) {
    const reader = this.#reader;
    const [[operator], [receiver], [name]] = ['op', 'receiver', 'fn'].map((field) => reader.texts(definition, field));
    const [left, right, commutative] = ['left', 'right', 'commutative'].map((field) =>
      reader.property(definition, field),
    );
    /** @type {Entry} */
    const entry = {
      operator: operator ?? null,
      left: this.#classOf(left, true),
      right: right && reader.is(right, 'Unknown') ? undefined : this.#classOf(right, true),
      commutes: commutative?.value === true || commutative?.intrinsicName === 'true',
      mayHaveNot: reader.property(definition, 'options') !== undefined,
      method: name !== undefined && receiver !== 'none' ? { name, reversed: receiver === 'right' } : null,
    };
    this.entries.push(entry);
    const folder = keyOf(installedPackageOf(file) ?? path.dirname(file));
    if (entry.left.isExact && (entry.right ?? entry.left).isExact)
      this.#published.push({ summary: summaryOf(entry), folder });
  }

  /** @param {Type} definition An `OperatorDefinition`. */
  #addSignatures(definition) {
    const reader = this.#reader;
    const fn = reader.property(definition, 'fn');
    for (const signature of fn ? reader.signaturesOf(fn) : []) {
      const count = signature.parameters.length;
      /** @type {(index: number) => Operand[]} */
      const operands = (index) =>
        reader.membersOf(reader.checker.getParameterType(signature, index)).map((each) => this.#declared(each));
      const [lefts, rights] = [operands(0), count > 1 ? operands(1) : [undefined]];
      const common = { commutes: true, isDeclared: true, mayHaveNot: true };
      for (const token of reader.texts(definition, 'operator'))
        for (const left of lefts)
          for (const right of KEYED.includes(token) ? [undefined] : rights)
            this.entries.push({ ...common, operator: uniqueToken(token, count), left, right });
    }
  }

  /** @param {Type} type A parameter of a declared definition. @returns {Operand} */
  #declared(type) {
    const reader = this.#reader;
    const [wrapper] = /^(Number|BigInt|String|Boolean|Symbol)$/.exec(type.getSymbol()?.name ?? '') ?? [];
    const primitive = reader.primitiveOf(type) ?? wrapper;
    const lineage = primitive ? builtIn(primitive) : reader.isClass(type) && reader.lineageOf(type);
    if (lineage) return { ...lineage, isExact: true };
    const members = reader.namesOf(type);
    return members.length > 0 ? { chain: [], members } : ANYTHING;
  }
}

/** A class of which only the parent is known. @param {Operand | null} parent @returns {Operand} */
const subclassOf = (parent) => ({
  chain: [Symbol('unnamed'), ...(parent?.chain ?? ['Object'])],
  isOpen: parent?.isOpen,
  isExternal: parent?.isExternal,
});

/** Without types, a file shows which classes are its own and which are built in. @param {DefinitionScan} scan @param {string} file */
function untypedOperands(scan, file) {
  /** @param {Named} named @param {number} before A class extends one that is declared above it. @returns {Operand} */
  const operandOf = (named, before) => {
    if (named.kind === 'unknown') return ANYTHING;
    if (named.kind === 'literal') return PLAIN;
    if (named.kind === 'class') {
      const { name, parent } = scan.classes[named.index];
      return { ...subclassOf(parent && operandOf(parent, named.index)), isExternal: true, name };
    }
    const { name, binding } = named;
    if (binding === 'changing') return ANYTHING;
    if (binding === 'global') return name in globalThis ? { ...builtIn(name), name } : SOME_CLASS;
    const index = scan.classes.slice(0, before).findIndex((each) => each.isMadeOnce && each.name === name);
    if (index >= 0) return operandOf({ kind: 'class', index }, before);
    if (binding !== 'import') return ANYTHING;
    // A package cannot import the project's classes.
    return { ...(isInstalled(file) ? { chain: [], isExternal: true } : SOME_CLASS), name };
  };
  return (/** @type {Named} */ named) => operandOf(named, scan.classes.length);
}

module.exports = { ARRAY_ADAPTER, KEYED, Table, isAdapter };
