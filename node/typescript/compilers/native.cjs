// The back end for TypeScript 7, which runs in a process of its own and asks this one for each file.
const fs = require('node:fs');
const nodeModule = require('node:module');
const path = require('node:path');
const url = require('node:url');
const { FileMap, absolute, differing, isJson, keyOf, readText } = require('../../base/files.cjs');
const { Refusal } = require('../../base/refusal.cjs');
const { configNamed } = require('../configs.cjs');
const { parseConfig, rangeOfOptionsKey, withOptions } = require('./config-text.cjs');
const { folderCallbacks } = require('./file-systems.cjs');
const { parseArguments } = require('./native-arguments.cjs');
const { nativeProgram } = require('./native-program.cjs');

/**
 * @import { Diagnostic } from '../engine/types.cjs'
 * @import * as Native from './native-api.cjs'
 * @import { OpenProject, Options, ProjectSettings, TypeScript } from './types.cjs'
 * @typedef {{ api: Native.Module, fromDisk: symbol | undefined }} Loaded
 *   `fromDisk` is the answer with which a callback leaves a file to the compiler.
 */

const CALLBACKS = ['directoryExists', 'getAccessibleEntries', 'realpath', 'stat', 'writeFile', 'removeFile'];

/** @implements {OpenProject} */
class NativeProject {
  #loaded;
  #settings;
  #config;
  /** @type {Native.Api | undefined} */
  #connection;
  /** @type {ReturnType<Native.Api['parseConfigFile']> | undefined} */
  #parsed;
  /** @type {FileMap<string>} The texts that the compiler is given in place of the files on disk. */
  #served = new FileMap();
  /** @type {FileMap<true>} */
  #inputs = new FileMap();
  /** @type {string[]} The files that changed on disk after the latest snapshot. */
  #edited = [];
  /**
   * The latest snapshot of each role. Snapshots share the files whose text is the same.
   *
   * @type {Map<string, Native.Snapshot>}
   */
  #snapshots = new Map();
  /** @type {Native.Snapshot | undefined} */
  #latest;

  /** @param {Loaded} loaded @param {ProjectSettings} settings */
  constructor(loaded, settings) {
    this.#loaded = loaded;
    this.#settings = settings;
    this.#config = absolute(settings.config ?? 'tsconfig.command-line.json');
  }

  get #api() {
    if (this.#connection) return this.#connection;
    const { api, fromDisk } = this.#loaded;
    const { watched } = this.#settings;
    const callbacks = {
      ...Object.fromEntries(CALLBACKS.map((name) => [name, fromDisk])),
      ...(watched && folderCallbacks(watched, this.#settings.unsaved?.() ?? [], fromDisk)),
      fileExists: (/** @type {string} */ file) => {
        watched?.lookedUp(file);
        return this.#served.has(file) || fromDisk;
      },
      readFile: (/** @type {string} */ file) => {
        watched?.lookedUp(file);
        this.#inputs.set(file, true);
        return this.#served.get(file) ?? fromDisk;
      },
    };
    this.#served = new FileMap([[this.#config, this.#configWith({}).text]]);
    this.#connection = new api.API({
      cwd: process.cwd(),
      fs: callbacks,
      runExternalCode: this.#settings.runExternalCode,
    });
    // The API ends its process with a signal on which 7.0 may still print "context canceled".
    const { channel } = this.#connection.client ?? {};
    const child = channel?.child;
    if (child) child.kill = child.kill.bind(child, 'SIGKILL');
    // If the process dies, 7.0 goes on using its file descriptors. Once another pipe has them, a request would hang.
    child?.once('exit', () => channel?.close());
    return this.#connection;
  }

  #configText() {
    const { config, files = [] } = this.#settings;
    if (config) this.#settings.watched?.lookedUp(config);
    return config ? (readText(config) ?? '') : JSON.stringify({ files: files.map((file) => absolute(file)) });
  }

  /** @param {Options} overrides */
  #configWith(overrides) {
    const { options, builtReferences = false } = this.#settings;
    const references = { disableSourceOfProjectReferenceRedirect: builtReferences };
    return withOptions(this.#configText(), { ...options, ...references, ...overrides });
  }

  roots() {
    const roots = (this.#parsed ??= this.#api.parseConfigFile(this.#config)).fileNames ?? [];
    // The engine reads these before the compiler does.
    for (const file of roots) this.#settings.watched?.lookedUp(file);
    return roots;
  }

  options() {
    return (this.#parsed ??= this.#api.parseConfigFile(this.#config)).options;
  }

  /** The API of 7.0 does not report references. `extends` never inherits them, so they are read from this one file. */
  references() {
    const { references } = Object(parseConfig(this.#configText()));
    return (Array.isArray(references) ? references : [])
      .filter((reference) => typeof reference?.path === 'string')
      .map((reference) => configNamed(absolute(this.#config, '..', reference.path)));
  }

  inputs() {
    return this.#inputs.keys();
  }

  /** @param {string[]} [files] */
  changed(files) {
    const isEdit = (/** @type {string} */ file) => !isJson(file) && this.#inputs.has(file) && fs.existsSync(file);
    // After a file is added or removed, only a new process surely forgets its cached listings and failed lookups.
    if (files?.every(isEdit)) this.#edited.push(...files);
    else this.close();
  }

  /** @type {OpenProject['load']} */
  load(role, texts, overrides = {}) {
    this.roots();
    const config = this.#configWith(overrides);
    const before = this.#served;
    this.#served = new FileMap([...texts, [this.#config, config.text]]);
    const snapshot = this.#snapshotAfter(before);
    this.#snapshots.get(role)?.dispose();
    this.#snapshots.set(role, (this.#latest = snapshot));

    const project = snapshot.getProjects().find(({ configFileName }) => keyOf(configFileName) === keyOf(this.#config));
    if (!project) throw new Refusal(`TypeScript cannot open ${this.#config}.`);
    /** @type {(diagnostic: Diagnostic) => Diagnostic} */
    const inOriginal = (diagnostic) => {
      if (keyOf(diagnostic.file ?? '') !== keyOf(this.#config)) return diagnostic;
      const range = config.isEdited(diagnostic)
        ? rangeOfOptionsKey(this.#configText())
        : config.rangeToOriginal(diagnostic);
      const isPlaced = this.#settings.config !== undefined && range !== undefined;
      return { ...diagnostic, ...(isPlaced ? range : { file: undefined, start: 0, end: 0 }) };
    };
    return nativeProgram(this.#loaded.api, project, inOriginal);
  }

  /** @param {FileMap<string>} before What was served for the latest snapshot. */
  #snapshotAfter(before) {
    const [api, edited] = [this.#api, this.#edited.splice(0)];
    const opening = { openProjects: [this.#config] };
    if (!this.#latest) return api.createSnapshot ? api.createSnapshot(opening) : api.updateSnapshot(opening);

    const changes = { changed: edited, created: /** @type {string[]} */ ([]), deleted: /** @type {string[]} */ ([]) };
    for (const file of differing(before, this.#served)) {
      const [was, is] = [before.has(file), this.#served.has(file)];
      changes[(was && is) || fs.existsSync(file) ? 'changed' : is ? 'created' : 'deleted'].push(file);
    }
    if (this.#latest.update) return this.#latest.update({ fileNotifications: changes, ensurePrograms: true });
    return api.updateSnapshot({ fileChanges: changes });
  }

  /** @type {OpenProject['parse']} */
  parse(file, text, read) {
    const lease = this.#api.createSourceFile(file, text);
    try {
      return read(lease.sourceFile.statements);
    } finally {
      lease.dispose();
    }
  }

  close() {
    this.#connection?.close();
    this.#connection = this.#latest = this.#parsed = undefined;
    this.#snapshots.clear();
    this.#edited = [];
  }
}

/**
 * The `tsc` of TypeScript 7 is a script that starts a native program. Starting Node for it again
 * takes as long as checking a small project.
 *
 * @type {(folder: string) => Promise<string>}
 */
async function nativeExecutable(folder) {
  const finder = await import(url.pathToFileURL(path.join(folder, 'lib/getExePath.js')).href);
  try {
    return finder.default({ fs, module: nodeModule, path, url });
  } catch (error) {
    throw new Refusal(`TypeScript cannot start: ${error instanceof Error ? error.message : error}`);
  }
}

/** @type {(folder: string, version: string) => Promise<TypeScript>} */
async function nativeTypeScript(folder, version) {
  /** @type {Record<string, string | undefined>} */
  const entries = require(path.join(folder, 'package.json')).exports;
  /** @type {(name: string) => Promise<any>} An export of the package, which 7.0 calls unstable. */
  const load = (name) =>
    import(url.pathToFileURL(path.join(folder, entries[`./${name}`] ?? entries[`./unstable/${name}`] ?? name)).href);
  const [synchronous, { SyntaxKind }, { serverFS }] = await Promise.all(['sync', 'ast', 'fs'].map(load));
  const [api, executable] = [{ ...synchronous, SyntaxKind }, await nativeExecutable(folder)];
  return {
    version,
    isNative: true,
    canEmit: 'EmitOnly' in api,
    command: [executable],
    api,
    parseArguments: (args) => parseArguments(executable, args),
    open: (settings) => new NativeProject({ api, fromDisk: serverFS?.useOS }, settings),
  };
}

module.exports = { nativeTypeScript };
