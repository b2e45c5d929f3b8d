// The back end for TypeScript 5 and 6, which run in this process.
const path = require('node:path');
const { FileMap, absolute, isJson } = require('../../base/files.cjs');
const { classicProgram } = require('./classic-program.cjs');
const { recordingSystem } = require('./file-systems.cjs');

/**
 * @import * as TS from 'typescript'
 * @import { OpenProject, Options, ProjectSettings, TypeScript } from './types.cjs'
 * @typedef {object} Internals Functions that `tsc` uses. The module exports them, but its types leave them out.
 * @property {(options: TS.CompilerOptions, toAbsolute: (file: string) => string) => Options}
 *   convertToOptionsWithAbsolutePaths
 * @property {(count: number, places: unknown[], newLine: string, host: TS.System) => string} getErrorSummaryText
 */

/** @implements {OpenProject} */
class ClassicProject {
  #ts;
  #settings;
  #system;
  /** @type {TS.ParsedCommandLine | undefined} */
  #parsed;
  /** @type {FileMap<string | undefined>} */
  #disk = new FileMap();
  /**
   * The parsed files of each role's program. A file with the same text is parsed once for all.
   *
   * @type {Map<string, FileMap<TS.SourceFile>>}
   */
  #syntax = new Map();
  /** @type {TS.Program | undefined} The next program reuses this one's module resolutions. */
  #latest;

  /** @param {typeof TS} ts @param {ProjectSettings} settings */
  constructor(ts, settings) {
    this.#ts = ts;
    this.#settings = settings;
    this.#system = settings.watched ? recordingSystem(ts, settings.watched) : ts.sys;
  }

  #read = (/** @type {string} */ file) => this.#disk.ensure(absolute(file), () => this.#system.readFile(file));

  /** @returns {TS.ParsedCommandLine} */
  get #config() {
    if (this.#parsed) return this.#parsed;
    const { config, files = [] } = this.#settings;
    const options = /** @type {TS.CompilerOptions} */ (this.#settings.options ?? {});
    /** @type {TS.Diagnostic[]} */
    const errors = [];
    const host = {
      ...this.#system,
      readFile: this.#read,
      onUnRecoverableConfigFileDiagnostic: errors.push.bind(errors),
    };
    const parsed = config ? this.#ts.getParsedCommandLineOfConfigFile(absolute(config), options, host) : undefined;
    return (this.#parsed = parsed ?? { fileNames: files.map((file) => absolute(file)), options, errors });
  }

  roots() {
    return this.#config.fileNames;
  }

  options() {
    return this.#config.options;
  }

  references() {
    return (this.#config.projectReferences ?? []).map((each) => this.#ts.resolveProjectReferencePath(each));
  }

  inputs() {
    return this.#disk.keys();
  }

  /** @param {string[]} [files] */
  changed(files) {
    const isEdit = (/** @type {string} */ file) =>
      !isJson(file) && this.#disk.get(file) !== undefined && this.#ts.sys.fileExists(file);
    if (!files?.every(isEdit)) this.#parsed = this.#latest = undefined;
    for (const file of files ?? this.#disk.keys()) this.#disk.delete(file);
    // How a file is parsed depends on the options, and on the nearest manifest.
    if (!files || files.some(isJson)) this.#syntax.clear();
  }

  /** @type {OpenProject['load']} */
  load(role, texts, overrides) {
    const ts = this.#ts;
    const { fileNames, projectReferences } = this.#config;
    // Spreading would lose `configFile`, which is not enumerable. Errors about options take their positions from it.
    const options = overrides
      ? Object.assign(Object.defineProperties({}, Object.getOwnPropertyDescriptors(this.options())), overrides)
      : this.options();
    /** @type {FileMap<TS.SourceFile>} */
    const syntax = new FileMap();
    this.#latest = ts.createProgram({
      rootNames: fileNames,
      options: /** @type {TS.CompilerOptions} */ (options),
      projectReferences,
      host: this.#host(new FileMap(texts), syntax),
      oldProgram: this.#latest,
      configFileParsingDiagnostics: ts.getConfigFileParsingDiagnostics(this.#config),
    });
    this.#syntax.set(role, syntax);
    return classicProgram(ts, this.#latest);
  }

  /** @type {(texts: FileMap<string>, syntax: FileMap<TS.SourceFile>) => TS.CompilerHost} */
  #host(texts, syntax) {
    const ts = this.#ts;
    const host = ts.createCompilerHost(this.options());
    const readFile = (/** @type {string} */ file) => texts.get(file) ?? this.#read(file);
    /** @type {TS.CompilerHost['getSourceFile']} */
    const getSourceFile = (file, how, _onError, mustBeNew) => {
      this.#settings.watched?.lookedUp(file);
      const text = readFile(file);
      if (text === undefined) return undefined;
      const known = mustBeNew ? [] : Array.from(this.#syntax.values(), (each) => each.get(file));
      const source =
        known.find((each) => each?.text === text && each.fileName === file) ?? ts.createSourceFile(file, text, how);
      syntax.set(file, source);
      return source;
    };
    return Object.assign(host, {
      readFile,
      getSourceFile,
      fileExists: (/** @type {string} */ file) => texts.has(file) || this.#system.fileExists(file),
      directoryExists: this.#system.directoryExists,
      getDirectories: this.#system.getDirectories,
      jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
      useSourceOfProjectReferenceRedirect: () => !this.#settings.builtReferences,
      trace: undefined,
    });
  }

  /** @type {OpenProject['parse']} */
  parse(file, text, read) {
    return read(this.#ts.createSourceFile(file, text, this.#ts.ScriptTarget.Latest, true).statements);
  }

  close() {
    this.changed();
  }
}

/** @type {(ts: typeof TS, folder: string) => TypeScript} */
function classicTypeScript(ts, folder) {
  const internals = /** @type {typeof TS & Internals} */ (ts);
  return {
    version: ts.version,
    isNative: false,
    canEmit: true,
    command: [process.execPath, ...process.execArgv, path.join(folder, 'bin/tsc')],
    api: ts,
    parseArguments(args) {
      const { fileNames, options, errors } = ts.parseCommandLine(args);
      if (options.locale) ts.validateLocaleAndSetLanguage(options.locale, ts.sys, errors);
      if (errors.length > 0) return undefined;
      return {
        files: fileNames,
        options: internals.convertToOptionsWithAbsolutePaths(options, (file) => absolute(file)),
      };
    },
    open: (settings) => new ClassicProject(ts, settings),
    summary: (count, places) => internals.getErrorSummaryText(count, places, '\n', ts.sys),
  };
}

module.exports = { classicTypeScript };
