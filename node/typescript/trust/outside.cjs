// Finds the code that runs with a project though TypeScript does not read it: the JavaScript and the components
// that it imports, its packages, and whatever those import in turn. Any of it may define an operator.
const path = require('node:path');
const { FileMap, isDeclarationFile, isInstalled, isSource, keyOf, readText } = require('../../base/files.cjs');
const { shownName } = require('./explain.cjs');
const { isRelative } = require('./imports.cjs');
const { MARKUP, codeUnder, installedPackageOf } = require('./packages.cjs');
const { mayDefine, scanFile } = require('./scan.cjs');
const { isAdapter } = require('./table.cjs');

/**
 * @import { Imports } from './imports.cjs'
 * @import { Import, DefinitionScan } from './types.cjs'
 */

class Outside {
  /** @type {FileMap<DefinitionScan>} Of the application's files, and of the files of packages that may define an operator. */
  scans = new FileMap();
  /** @type {string[]} Each says why some code that runs could not be read. */
  unknowns = [];
  /** @type {Import[]} The imports among those, which a bundler may be able to resolve. */
  unresolved = [];
  #imports;
  #sources;
  #texts;
  /** @type {FileMap<true>} */
  #files = new FileMap();
  /** @type {string[]} */
  #unread = [];
  /** @type {Set<string>} */
  #searchedPackages = new Set();

  /**
   * @param {string[]} sources The files whose code TypeScript reads.
   * @param {Imports} imports
   * @param {Record<string, string>} [texts] Those of the modules that are not on disk.
   */
  constructor(sources, imports, texts = {}) {
    this.#texts = texts;
    this.#sources = new FileMap(sources.map((file) => [file, true]));
    this.#imports = imports;
  }

  files() {
    return this.#files.keys();
  }

  /** @param {string} file */
  addFile(file) {
    if (this.#sources.has(file) || this.#files.has(file) || isDeclarationFile(file)) return;
    this.#files.set(file, true);
    this.#unread.push(file);
  }

  /** Reads the files that were added, and all that they lead to. */
  finish({ readsPackages = true } = {}) {
    for (let file; (file = this.#unread.shift());) {
      if (!readsPackages && isInstalled(file)) continue;
      const text = this.#texts[file] ?? readText(file) ?? '';
      const scan = scanFile(file, text);
      // To the definition scan, any `Symbol[name]` could be an operator's symbol. In a package that names none, it is not.
      if (!isInstalled(file) || mayDefine(text) || scan.imports.some(isAdapter)) this.scans.set(file, scan);
      this.followImports(file, scan);
    }
  }

  /**
   * @param {string} importer @param {DefinitionScan} scan
   * @param {Map<string, string>} [typed] The file that TypeScript has for each specifier.
   */
  followImports(importer, { imports, computedImports, linked = [], isUnparsed }, typed) {
    for (const specifier of [...imports, ...linked]) {
      const files = this.#imports.filesOf(importer, specifier, typed?.get(specifier));
      for (const file of files ?? []) this.addFile(file);
      // A package may try to load an optional dependency, which does not run unless it is installed.
      if (files || isInstalled(importer) || linked.includes(specifier)) continue;
      this.unresolved.push({ importer, specifier });
      this.unknowns.push(`the import of '${specifier}' in ${shownName(importer)} cannot be followed`);
    }
    for (const prefix of computedImports) {
      if (isRelative(prefix)) this.#addMatching(importer, prefix);
      else this.#addUnknownImports(importer, `${shownName(importer)} imports a module whose name is computed`);
    }
    if (isUnparsed && (isSource(importer) || MARKUP.test(importer)))
      this.#addUnknownImports(importer, `${shownName(importer)} does not parse`);
  }

  /** ``import(`./pages/${name}.js`)`` may load any file whose path starts so. @param {string} importer @param {string} prefix */
  #addMatching(importer, prefix) {
    const sample = path.resolve(importer, '..', `${prefix}_`);
    for (const file of codeUnder(path.dirname(sample))) {
      if (!keyOf(file).startsWith(keyOf(sample).slice(0, -1))) continue;
      for (const each of this.#imports.filesOf(importer, `./${path.relative(path.dirname(importer), file)}`) ?? [])
        this.addFile(each);
    }
  }

  /**
   * Many packages have a `require(name)` somewhere. It is taken to load a file of that package, or one that the
   * application imports too. In the application itself, it could load anything.
   *
   * @param {string} importer @param {string} reason
   */
  #addUnknownImports(importer, reason) {
    const root = installedPackageOf(importer);
    if (root === undefined) return void this.unknowns.push(reason);
    if (this.#searchedPackages.has(root)) return;
    this.#searchedPackages.add(root);
    for (const file of codeUnder(root)) if (mayDefine(readText(file) ?? '')) this.addFile(file);
  }
}

module.exports = { Outside };
