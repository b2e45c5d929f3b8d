// The language services that read views, beside the server's own. Every file without a view is the
// server's syntax tree, and every import has the server's resolution, so other plugins' changes to both hold.
const { classicProgram } = require('../../typescript/compilers/classic-program.cjs');
const { mentionsOperators } = require('../../typescript/engine/scan.cjs');
const { FileMap, differing } = require('../../base/files.cjs');
const { deferred } = require('../deferred.cjs');

/**
 * @import * as TS from 'typescript'
 * @import { Compiler, Program, Texts } from '../../typescript/engine/types.cjs'
 * @typedef {object} Internals What a program has had since TypeScript 5.3, though not in its declared type.
 * @property {unknown} resolvedModules The next program takes this over, unless an import has to be resolved again.
 * @property {(file: TS.SourceFile, name: string, mode: TS.ResolutionMode) => TS.ResolvedModuleWithFailedLookupLocations | undefined} getResolvedModule
 * @typedef {TS.Program & Internals} PlainProgram
 * @typedef {TS.SourceFile & { version: string, redirectInfo?: { unredirected: Versioned } }} Versioned
 * @typedef {object} State What the program of one role was last made from.
 * @property {FileMap<string>} texts
 * @property {number} version
 * @property {WeakRef<PlainProgram>} [plain]
 * @property {unknown} [resolutions]
 * @property {FileMap<Versioned>} trees Those that are not the server's.
 */

/** What the services may ask of the server's project. The rest would change it: its files, watchers and resolutions. */
const SHARED_WITH_HOST = [
  'directoryExists',
  'getCachedExportInfoMap',
  'getCurrentDirectory',
  'getDefaultLibFileName',
  'getDirectories',
  'getDocumentPositionMapper',
  'getGlobalTypingsCacheLocation',
  'getIncompleteCompletionsCache',
  'getLocalizedDiagnosticMessages',
  'getModuleResolutionCache',
  'getModuleSpecifierCache',
  'getNearestAncestorDirectoryWithPackageJson',
  'getNewLine',
  'getPackageJsonAutoImportProvider',
  'getPackageJsonsForAutoImport',
  'getPackageJsonsVisibleToFile',
  'getParsedCommandLine',
  'getProjectReferences',
  'getScriptKind',
  'getSourceFileLike',
  'getSymlinkCache',
  'installPackage',
  'isKnownTypesPackageName',
  'readDirectory',
  'readFile',
  'realpath',
  'useCaseSensitiveFileNames',
  'useSourceOfProjectReferenceRedirect',
];

/** @implements {Compiler} */
class Services {
  #ts;
  #host;
  /** @type {Map<string, { service: TS.LanguageService, state: State }>} By role. */
  #roles = new Map();
  /** @type {FileMap<string | undefined>} The files that only views import. */
  #disk = new FileMap();
  #versions = 0;

  /** @param {typeof TS} ts @param {TS.LanguageServiceHost} host @param {PlainProgram} plain */
  constructor(ts, host, plain) {
    this.#ts = ts;
    this.#host = host;
    /** The server's latest program. */
    this.plain = plain;
  }

  roots() {
    return this.plain.getRootFileNames();
  }

  /** @param {string} file */
  read(file) {
    return this.plain.getSourceFile(file)?.text ?? this.#disk.ensure(file, () => this.#ts.sys.readFile(file));
  }

  /** @param {string[]} [files] */
  changed(files) {
    if (files) return;
    // How a file is parsed depends on the options.
    this.#roles.clear();
    this.#disk.clear();
  }

  /**
   * A program is made only once something needs its types, since each has a checker that takes time to start. The
   * engine asks for the files and their imports after every edit, and those are the server's.
   *
   * @param {string} role
   * @param {Texts} texts
   * @returns {Program}
   */
  load(role, texts) {
    const [ts, { files, links }] = [this.#ts, classicProgram(this.#ts, this.plain)];
    /** @type {Pick<Program, 'files' | 'links'>} The view of a file with definitions adds them to the global scope. */
    const known = {
      files,
      links: (file) => ({
        ...links(file),
        ...(texts.has(file) && mentionsOperators(this.read(file) ?? '') && { isGlobal: true }),
      }),
    };
    return deferred(known, () =>
      classicProgram(ts, /** @type {TS.Program} */ (this.serviceOf(role, texts).getProgram())),
    );
  }

  /** @param {string} role @param {Texts} texts */
  serviceOf(role, texts) {
    const { service, state } = this.#roleOf(role);
    const wanted = new FileMap(texts);
    if (state.plain?.deref() === this.plain && differing(state.texts, wanted).length === 0) return service;
    Object.assign(state, { texts: wanted, version: state.version + 1, plain: undefined });
    const program = /** @type {TS.Program} */ (service.getProgram());
    Object.assign(state, { plain: new WeakRef(this.plain), resolutions: this.plain.resolvedModules });
    for (const [file, tree] of state.trees) if (program.getSourceFile(file) !== tree) state.trees.delete(file);
    return service;
  }

  /**
   * All services share the server's cache of exports, which holds the symbols of the one that filled it. A file with a view
   * has other symbols in each, and an action that adds an import fails unless it finds its own.
   *
   * @template Answer
   * @param {() => Answer} ask
   */
  withOwnExports(ask) {
    Reflect.get(this.#host, 'getCachedExportInfoMap')?.call(this.#host).clear();
    return ask();
  }

  /** @param {string} role */
  #roleOf(role) {
    const known = this.#roles.get(role);
    if (known) return known;
    /** @type {State} */
    const state = { texts: new FileMap(), version: 0, trees: new FileMap() };
    const made = { service: this.#ts.createLanguageService(this.#hostOf(state, role), this.#registryOf(state)), state };
    this.#roles.set(role, made);
    return made;
  }

  /** @param {State} state @param {string} file @returns {Versioned | undefined} One that has the file's text in this role. */
  #knownTree(state, file) {
    const plain = /** @type {Versioned | undefined} */ (this.plain.getSourceFile(file));
    const text = state.texts.get(file);
    if (plain && text === undefined) return plain.redirectInfo?.unredirected ?? plain;
    const trees = Array.from(this.#roles.values(), (role) => role.state.trees.get(file));
    return trees.find((tree) => tree?.text === (text ?? this.read(file)));
  }

  /** @param {State} state @param {string} role @returns {TS.LanguageServiceHost} */
  #hostOf(state, role) {
    const [ts, host] = [this.#ts, this.#host];
    // A probe that is cancelled half-way would be begun again for the next request.
    const names = role === 'check' ? [...SHARED_WITH_HOST, 'getCancellationToken'] : SHARED_WITH_HOST;
    const shared = names
      .filter((name) => name in host)
      .map((name) => [name, (/** @type {unknown[]} */ ...args) => Reflect.get(host, name)?.apply(host, args)]);
    const fileExists = (/** @type {string} */ file) => state.texts.has(file) || host.fileExists(file);
    /** @type {TS.LanguageServiceHost} */
    const own = {
      ...Object.fromEntries(shared),
      jsDocParsingMode: host.jsDocParsingMode,
      fileExists,
      getCompilationSettings: () => this.plain.getCompilerOptions(),
      getScriptFileNames: () => [...this.roots()],
      getProjectVersion: () => String(state.version),
      getScriptVersion: (file) => this.#knownTree(state, file)?.version ?? 'new',
      getScriptSnapshot: (file) => {
        const text = state.texts.get(file) ?? this.read(file);
        return text === undefined ? undefined : ts.ScriptSnapshot.fromString(text);
      },
      resolveModuleNameLiterals: (literals, file, reference, options, source) =>
        literals.map((literal) => {
          const mode = ts.getModeForUsageLocation(source, literal, reference?.commandLine.options ?? options);
          const known = this.plain.getResolvedModule(source, literal.text, mode);
          return known ?? ts.resolveModuleName(literal.text, file, options, own, undefined, reference, mode);
        }),
    };
    return Object.assign(own, { hasInvalidatedResolutions: () => state.resolutions !== this.plain.resolvedModules });
  }

  /** @param {State} state @returns {TS.DocumentRegistry} As much of one as a language service uses. */
  #registryOf(state) {
    const ts = this.#ts;
    /** @type {TS.DocumentRegistry['acquireDocumentWithKey']} */
    const treeOf = (file, _path, _host, _key, snapshot, _version, kind, how = ts.ScriptTarget.Latest) => {
      const parse = () =>
        ts.createLanguageServiceSourceFile(file, snapshot, how, `view ${++this.#versions}`, false, kind);
      const tree = this.#knownTree(state, file) ?? /** @type {Versioned} */ (parse());
      if (tree.version.startsWith('view ')) state.trees.set(file, tree);
      return tree;
    };
    const unused = ts.createDocumentRegistry();
    return { ...unused, acquireDocumentWithKey: treeOf, updateDocumentWithKey: treeOf, releaseDocumentWithKey() {} };
  }
}

module.exports = { Services };
