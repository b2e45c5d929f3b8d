// Keeps a project's views up to date: which files have one, which are stale, and when to
// probe. types.d.cts describes each method.
const { FileMap, differing, isJson, readText } = require('../../base/files.cjs');
const { adviceOn, findQuickFixes } = require('./quick-fixes.cjs');
const { inOrder, relocate } = require('./diagnostics.cjs');
const { Graph } = require('./graph.cjs');
const { probe } = require('./probe.cjs');
const { describe, resolve } = require('./resolution.cjs');
const { scan } = require('./scan.cjs');
const { Source, isGenerated } = require('./source.cjs');

/**
 * @import { Keyed, Scan } from './scan.cjs'
 * @import { Compiler, QuickFix, Diagnostic, Program } from './types.cjs'
 * @import { View } from './view.cjs'
 */

/**
 * @template {Program} [Loaded=Program] What the compiler loads.
 */
class Engine {
  #compiler;
  #viewsEverySite;
  #publishes;
  #graph = new Graph();
  /** @type {FileMap<string>} */
  #buffers = new FileMap();
  /** @type {FileMap<string | undefined>} */
  #disk = new FileMap();
  /** @type {FileMap<Scan>} */
  #scans = new FileMap();
  /** @type {FileMap<Source>} The files that have views. */
  #sources = new FileMap();
  /** @type {Keyed} */
  #keyed = { index: false, call: false };
  #usesOperators = false;
  /** @type {FileMap<true> | undefined} The program's files. */
  #files;
  /** @type {Map<string, { texts: FileMap<string>, program: Loaded }>} The last program of each role. */
  #loaded = new Map();

  /** @type {FileMap<{ onDisk: boolean }>} What has changed since the last `#update`. */
  #pending = new FileMap();
  #everythingIsPending = true;
  #revision = 0;
  /** The last revision that may have changed the types in every file. */
  #sweepingRevision = 0;
  /** @type {FileMap<number>} */
  #revisions = new FileMap();
  /** @type {{ revision: number, known: Map<string, QuickFix | undefined> }} */
  #quickFixes = { revision: -1, known: new Map() };

  /**
   * @param {Compiler<Loaded>} compiler
   * @param {object} [options]
   * @param {boolean} [options.viewsEverySite] A project that defines no operator has views too, and they probe every site.
   * @param {boolean} [options.publishes] Declarations will be made from the views.
   */
  constructor(compiler, { viewsEverySite = false, publishes = false } = {}) {
    this.#publishes = publishes;
    this.#compiler = compiler;
    this.#viewsEverySite = viewsEverySite;
  }

  /** @param {string} file @param {string | undefined} text */
  setText(file, text) {
    if (text === this.#buffers.get(file)) return;
    // An editor that opens a file gives it the text that it has on disk, which is no change.
    const isSame = text !== undefined && this.#disk.has(file) && text === this.textOf(file);
    if (text === undefined) this.#buffers.delete(file);
    else this.#buffers.set(file, text);
    if (!isSame) this.#pending.ensure(file, () => ({ onDisk: false }));
  }

  /** @param {string[]} [files] */
  changed(files) {
    if (!files) this.#everythingIsPending = true;
    else for (const file of files) this.#pending.set(file, { onDisk: true });
  }

  /** @param {string} file */
  textOf(file) {
    const read = () => (this.#compiler.read ? this.#compiler.read(file) : readText(file));
    return this.#buffers.get(file) ?? this.#disk.ensure(file, read);
  }

  usesOperators() {
    this.#update();
    return this.#usesOperators;
  }

  files() {
    this.#update();
    return this.#files?.keys() ?? [];
  }

  /** @param {string} [file] */
  revisionOf(file) {
    this.#update();
    return file === undefined ? this.#revision : Math.max(this.#sweepingRevision, this.#revisions.get(file) ?? 0);
  }

  /** @param {string[]} [files] */
  unsettled(files) {
    return this.#stale(files).map(({ file }) => file);
  }

  /** @param {string[]} [files] */
  #stale(files) {
    this.#update();
    const stale = this.#sources.values().filter(({ file, settledAt }) => settledAt < this.revisionOf(file));
    if (stale.length === 0 || !files) return stale;
    const needed = this.#graph.dependencies(this.probed(), files);
    return stale.filter(({ file }) => needed.has(file));
  }

  /** @param {string[]} [files] */
  settle(files) {
    const stale = this.#stale(files);
    if (stale.length === 0) return;
    // What those files import is asked about too, and first, so that the compiler never has to infer a long chain at once.
    const askedAfter = (/** @type {string[]} */ changed) => {
      const affected = this.#graph.dependents(this.probed(), changed);
      return affected && this.#graph.dependencies(this.probed(), affected);
    };
    probe(stale, this.#keyed, () => this.probed(), askedAfter);
    for (const source of stale) source.settledAt = this.#revision;
  }

  /** @param {string} file */
  viewOf(file) {
    this.settle([file]);
    return this.currentViewOf(file);
  }

  /** @param {string} file */
  currentViewOf(file) {
    return this.#sources.get(file)?.view;
  }

  /** @returns {Map<string, string>} */
  texts() {
    this.#update();
    return new Map(this.#textsOf((source) => source.view));
  }

  probed() {
    this.#update();
    return this.#load('probe', (source) => source.probingView);
  }

  /** @param {string} file */
  probingViewOf(file) {
    return this.#sources.get(file)?.probingView;
  }

  checked() {
    return this.usesOperators() ? this.#load('check', (source) => source.view) : this.probed();
  }

  /** @param {string} file */
  faults(file) {
    this.#update();
    return this.#sources.get(file)?.faults() ?? [];
  }

  /** @param {string} file */
  diagnostics(file) {
    this.settle([file]);
    return inOrder([...this.faults(file), ...this.explain(file, this.checked().semanticDiagnostics(file))]);
  }

  /**
   * @template {Diagnostic} Each
   * @param {string | undefined} file
   * @param {Each[]} diagnostics
   * @returns {Each[]}
   */
  explain(file, diagnostics) {
    if (!this.#usesOperators) return diagnostics;
    /** @type {Parameters<typeof relocate>[2]} */
    const project = {
      viewOf: (other) => this.currentViewOf(other),
      describe: (other, site) => describe(this.probed(), this.probingViewOf(other), other, site),
    };
    const moved = inOrder(diagnostics.map((each) => relocate(each, file ?? each.file, project)));
    const quickFixes = this.#quickFixesOf(moved.map((each) => ({ ...each, file: file ?? each.file })));
    return moved.map((each, index) => {
      const quickFix = quickFixes[index];
      return quickFix ? { ...each, quickFix, message: each.message + adviceOn(quickFix) } : each;
    });
  }

  /**
   * The search for quick fixes loads a program of its own, and an editor asks about one error many times.
   * So the answers are cached until the next change.
   *
   * @param {Diagnostic[]} diagnostics
   */
  #quickFixesOf(diagnostics) {
    if (this.#quickFixes.revision !== this.#revision) this.#quickFixes = { revision: this.#revision, known: new Map() };
    const { known } = this.#quickFixes;
    const keyOf = (/** @type {Diagnostic} */ { file, start, end, code }) => `${start} ${end} ${code} ${file}`;
    const fresh = diagnostics.filter((each) => !known.has(keyOf(each)));
    const found = findQuickFixes(
      {
        keyed: this.#keyed,
        textOf: (file) => this.textOf(file),
        texts: () => this.texts(),
        load: (texts) => this.#compiler.load('aside', texts),
      },
      fresh,
    );
    for (const each of fresh) known.set(keyOf(each), found.get(each));
    return diagnostics.map((each) => known.get(keyOf(each)));
  }

  /** @param {string} file @param {number} site */
  resolve(file, site) {
    this.settle([file]);
    return resolve(this.probed(), (other) => this.#sources.get(other)?.probingView, file, site);
  }

  /** @param {(source: Source) => View | undefined} viewOf */
  #textsOf(viewOf) {
    const texts = new FileMap(this.#buffers);
    for (const source of this.#sources.values()) {
      const [view, companion] = [viewOf(source), source.companion()];
      if (view) texts.set(source.file, view.code);
      if (companion) texts.set(...companion);
    }
    return texts;
  }

  /** @type {(role: 'probe' | 'check', viewOf: (source: Source) => View | undefined) => Loaded} */
  #load(role, viewOf) {
    const [texts, last] = [this.#textsOf(viewOf), this.#loaded.get(role)];
    if (last && differing(last.texts, texts).length === 0) return last.program;
    const program = this.#compiler.load(role, new Map(texts));
    this.#loaded.set(role, { texts, program });
    return program;
  }

  /** Takes in the changes, and raises the revision of each file whose types they can affect. */
  #update() {
    if (!this.#everythingIsPending && this.#pending.size === 0) return;
    const before = this.#files;
    const edited = this.#pending.keys().filter((file) => before?.has(file));
    const isConfiguration = (/** @type {string} */ file) => isJson(file) && !before?.has(file);
    const everything = this.#everythingIsPending || this.#pending.keys().some(isConfiguration);
    const old = this.#loaded.get('probe')?.program;
    const wasGlobal = !everything && edited.some((file) => !old || this.#graph.linksOf(old, file).isGlobal);

    this.#forget(everything);
    const program = this.#discover();
    const files = program.files().filter((file) => !isGenerated(file));
    this.#files = new FileMap(files.map((file) => [file, true]));
    [this.#pending, this.#everythingIsPending] = [new FileMap(), false];

    // A file that comes or goes may bring globals, or change what an import means.
    const hasSameFiles = files.length === before?.size && files.every((file) => before.has(file));
    const isLocal = hasSameFiles && !everything;
    this.#graph.forget(isLocal ? edited : undefined);
    if (isLocal && edited.length === 0) return;
    const affected = isLocal && !wasGlobal ? this.#graph.dependents(program, edited) : undefined;
    this.#revision++;
    if (affected) for (const file of affected) this.#revisions.set(file, this.#revision);
    else this.#sweepingRevision = this.#revision;
  }

  /** @param {boolean} everything If it is false, only the files in `#pending` are forgotten. */
  #forget(everything) {
    const onDisk = this.#pending.keys().filter((file) => this.#pending.get(file)?.onDisk);
    if (this.#files && (everything || onDisk.length > 0)) this.#compiler.changed(everything ? undefined : onDisk);
    this.#loaded.clear();
    for (const known of [this.#disk, this.#scans]) {
      if (everything) known.clear();
      else for (const file of this.#pending.keys()) known.delete(file);
    }
  }

  /**
   * Only the loaded program can list its files, but it should be loaded with their views already in place.
   * So this starts from the last known files, and loads again until the list stays the same.
   */
  #discover() {
    this.#adopt(this.#files?.keys() ?? this.#compiler.roots());
    for (let program; ;) {
      const loaded = this.#load('probe', (source) => source.probingView);
      if (loaded === program) return program;
      program = loaded;
      this.#adopt(program.files().filter((file) => !isGenerated(file)));
    }
  }

  /** Decides which files get views. @param {readonly string[]} files The whole program. */
  #adopt(files) {
    const scans = files.map((file) => this.#scans.ensure(file, () => scan(file, () => this.textOf(file))));
    const keyed = { index: scans.some(({ index }) => index), call: scans.some(({ call }) => call) };
    const usesOperators = this.#viewsEverySite || scans.some(({ mentionsOperators }) => mentionsOperators);
    const isSame = keyed.index === this.#keyed.index && keyed.call === this.#keyed.call;
    if (!isSame || usesOperators !== this.#usesOperators) {
      this.#sources.clear();
      this.#sweepingRevision = ++this.#revision;
    }
    [this.#keyed, this.#usesOperators] = [keyed, usesOperators];

    const settings = { keyed, probesEverySite: this.#viewsEverySite, publishes: this.#publishes };
    const known = this.#sources;
    this.#sources = new FileMap();
    for (const [index, file] of files.entries()) {
      const text = usesOperators && scans[index].wantsView ? this.textOf(file) : undefined;
      const source = known.get(file);
      if (text !== undefined)
        this.#sources.set(file, source?.text === text ? source : new Source(file, text, settings));
    }
  }
}

module.exports = { Engine };
