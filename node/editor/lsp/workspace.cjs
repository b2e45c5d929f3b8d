// The client's buffers, and the projects that they belong to. Only a project that uses operators keeps an engine.
const fs = require('node:fs');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const { TextDocument } = require('vscode-languageserver-textdocument');
const { configsAbove, withReferences } = require('../../typescript/configs.cjs');
const { mentionsOperators } = require('../../typescript/engine/scan.cjs');
const { applyWatchOptions, mayMatter, passOn } = require('../../typescript/watching.cjs');
const { FileMap, absolute, foldersFrom, isSource, readText } = require('../../base/files.cjs');
const { Inputs } = require('../../base/inputs.cjs');
const { Document } = require('../document.cjs');
const { Draft } = require('../draft.cjs');
const { Project } = require('../project.cjs');
const { SparingCompiler, importsOf } = require('./compiler.cjs');
const { fileOf } = require('./places.cjs');

/**
 * @import * as LSP from 'vscode-languageserver-protocol'
 * @import { Change } from '../../base/inputs.cjs'
 * @import { OpenProject, TypeScript } from '../../typescript/compilers/types.cjs'
 * @typedef {{ compiler: OpenProject, project: Project, inputs: Inputs, documents: FileMap<Document> }} Active
 *   `documents` are those that it was last settled with.
 */

/** Stands for the configuration of the files that have none. */
const LOOSE = '';
/** The options that TypeScript's server gives to such files. */
const LOOSE_OPTIONS = {
  allowImportingTsExtensions: true,
  allowJs: true,
  jsx: 'react-jsx',
  module: 'esnext',
  moduleResolution: 'bundler',
  noEmit: true,
  target: 'esnext',
};

class Workspace {
  /** @type {FileMap<TextDocument>} */
  buffers = new FileMap();
  /** @type {FileMap<true>} The buffers that were not on disk when they were opened. */
  #unsaved = new FileMap();
  #typescript;
  #askForConfig;
  /** @type {FileMap<string>} The configuration of each file that a request was about. */
  #configs = new FileMap();
  /** @type {FileMap<Active>} By configuration. */
  #active = new FileMap();
  /** @type {FileMap<{ inputs: Inputs, hasNewImports: boolean }>} The projects that were found to use no operators. */
  #idle = new FileMap();

  /** @param {TypeScript} typescript @param {(uri: string) => Promise<string | undefined>} askForConfig */
  constructor(typescript, askForConfig) {
    this.#typescript = typescript;
    this.#askForConfig = askForConfig;
  }

  /** @param {LSP.TextDocumentItem} item */
  opened({ uri, languageId, version, text }) {
    const file = fileOf(uri);
    if (file === undefined) return;
    this.buffers.set(file, TextDocument.create(uri, languageId, version, text));
    const onDisk = readText(file);
    this.#reconsider(onDisk ?? '', text);
    if (onDisk !== undefined || !isSource(file)) return;
    this.#unsaved.set(file, true);
    for (const project of this.projects()) project.engine.changed([path.dirname(file)]);
  }

  /** @param {LSP.DidChangeTextDocumentParams} params */
  edited({ textDocument: { uri, version }, contentChanges }) {
    const buffer = this.buffers.get(fileOf(uri) ?? '');
    if (!buffer) return;
    const before = buffer.getText();
    this.#reconsider(before, TextDocument.update(buffer, contentChanges, version).getText());
  }

  /** @param {string} uri */
  closed(uri) {
    const file = fileOf(uri);
    if (file === undefined) return;
    this.buffers.delete(file);
    this.#configs.delete(file);
    for (const project of this.projects()) {
      project.setText(file, undefined);
      if (this.#unsaved.has(file)) project.engine.changed([path.dirname(file)]);
    }
    this.#unsaved.delete(file);
  }

  /**
   * Takes in what has changed on disk.
   *
   * @param {{ reloads: boolean }} options Whether to load changed projects at once, so that `inputs` has their new folders.
   * @returns {Change[]} The changes that may matter to a compiler.
   */
  refresh({ reloads }) {
    const loaded = [...this.#active.keys(), ...this.#idle.keys()];
    const isEdit = (/** @type {Change} */ change) => change.kind === 'changed' && isSource(change.path);
    /** @type {Change[]} */
    const all = [];
    for (const { project, inputs } of this.#active.values()) {
      const changes = inputs.takeChanges().filter(mayMatter);
      all.push(...changes);
      // Saving a buffer changes nothing, as the buffer is what is read.
      passOn(
        project.engine,
        changes.filter((change) => !(isEdit(change) && this.buffers.has(change.path))),
      );
    }
    // `#reconsider` may empty the map, and the changes of every project are still wanted.
    const idle = [...this.#idle];
    for (const [config, { inputs }] of idle) {
      const changes = inputs.takeChanges().filter(mayMatter);
      all.push(...changes);
      for (const { path: name } of changes) {
        if (!isSource(name)) this.#idle.delete(config);
        else this.#reconsider('', readText(name) ?? '');
        if (isSource(name)) inputs.lookedUp(name);
      }
    }
    if (all.every(isEdit)) return all;
    if (reloads) for (const config of loaded) this.#load(config);
    this.#configs.clear();
    return all;
  }

  /** Notes an edit that may give operators to a project that had none. @param {string} before @param {string} after */
  #reconsider(before, after) {
    if (this.#idle.size === 0 || before === after) return;
    if (mentionsOperators(after)) this.#idle.clear();
    else if (importsOf(before) !== importsOf(after)) for (const idle of this.#idle.values()) idle.hasNewImports = true;
  }

  /**
   * A new import may bring a library's operators. Finding out means loading the project, so that is put off until a
   * file looks as if it needs them.
   *
   * @param {string} file It has an operator that TypeScript refuses, or the directive.
   */
  suspect(file) {
    const config = this.#configs.get(file) ?? LOOSE;
    if (this.#idle.get(config)?.hasNewImports) this.#idle.delete(config);
  }

  /**
   * @param {string} file
   * @param {boolean} [withRelated] Also loads the projects that may import the file.
   * @returns {Promise<Project | undefined>} Nothing if it uses no operators.
   */
  async projectOf(file, withRelated = false) {
    if (!isSource(file)) return undefined;
    const config = this.#configs.get(file) ?? (await this.#findConfig(file));
    if (this.buffers.get(file)?.getText().includes('use overloading')) this.suspect(file);
    if (withRelated && config !== LOOSE) for (const related of this.#relatedTo(config)) this.#load(related);
    // A library without operators has references in the projects that define some for its classes.
    const borrower = () => this.projects().find((project) => project.engine.files().includes(file));
    return this.#load(config) ?? (withRelated ? borrower() : undefined);
  }

  /** @param {string} file */
  async #findConfig(file) {
    const named = await this.#askForConfig(this.buffers.get(file)?.uri ?? pathToFileURL(file).href);
    const config = named ? absolute(named) : LOOSE;
    this.#configs.set(file, config);
    // The files of the project without a configuration are fixed when it is loaded.
    if (config === LOOSE) this.#drop(LOOSE);
    // As in TypeScript's server, a project ends once another file is opened, and not as soon as its last is closed.
    const used = new FileMap(this.#configs.values().map((each) => [each, true]));
    const areAllKnown = this.buffers.keys().every((each) => this.#configs.has(each));
    for (const other of this.#active.keys()) if (areAllKnown && !used.has(other)) this.#drop(other);
    return config;
  }

  /** @param {string} config @returns {string[]} The configurations that it, or one above it, references, directly or not. */
  #relatedTo(config) {
    const referencesOf = (/** @type {string} */ each) => this.#typescript.open({ config: each }).references();
    const referenced = [config, ...configsAbove(path.dirname(config))].flatMap(referencesOf);
    return [...withReferences(referenced.filter(fs.existsSync), referencesOf)];
  }

  /** @param {string} config */
  #load(config) {
    if (this.#idle.has(config)) return undefined;
    const { project, inputs } = this.#active.ensure(config, () => {
      const files = this.#configs.keys().filter((file) => this.#configs.get(file) === config);
      const inputs = new Inputs();
      // The plain server found the configuration, and one that is created nearer to a file would take that file over.
      for (const folder of files.flatMap((file) => foldersFrom(path.dirname(file))))
        for (const name of ['tsconfig.json', 'jsconfig.json']) inputs.lookedUp(absolute(folder, name));
      const compiler = this.#typescript.open({
        ...(config === LOOSE ? { files, options: LOOSE_OPTIONS } : { config }),
        watched: inputs,
        unsaved: () => this.#unsaved.keys(),
      });
      return { compiler, project: new Project(new SparingCompiler(compiler)), inputs, documents: new FileMap() };
    });
    this.#feed(project);
    if (project.engine.usesOperators()) return project;
    this.#drop(config);
    this.#idle.set(config, { inputs, hasNewImports: false });
    return undefined;
  }

  /** @param {string} config */
  #drop(config) {
    this.#active.get(config)?.compiler.close();
    this.#active.delete(config);
    this.#idle.delete(config);
  }

  /** Gives the right types to every file of every project. */
  settleAll() {
    for (const { project } of this.#active.values()) {
      this.#feed(project);
      project.settle();
    }
  }

  /**
   * @param {Project} project The one that is asked. Projects may share a file, and this one decides how it reads.
   * @param {boolean} isWide The others have been settled too.
   * @returns {FileMap<Document>} What the server of the views has to read in place of the disk.
   */
  documents(project, isWide) {
    const documents = new FileMap(Array.from(this.buffers, ([name, buffer]) => [name, asItIs(buffer.getText())]));
    const inOrder = this.#active.values().sort((a, b) => Number(a.project === project) - Number(b.project === project));
    for (const active of inOrder) {
      if (active.project === project || isWide) active.documents = documentsOf(active.project, this.buffers);
      if (active.project === project)
        for (const name of project.engine.files()) if (!this.buffers.has(name)) documents.delete(name);
      for (const [name, document] of active.documents) documents.set(name, document);
    }
    return documents;
  }

  /** @param {Project} project */
  #feed(project) {
    for (const [file, buffer] of this.buffers) if (isSource(file)) project.setText(file, buffer.getText());
  }

  /** The projects that use operators. */
  projects() {
    return this.#active.values().map(({ project }) => project);
  }

  /** What each project that has been loaded depends on, with its `watchOptions`. */
  inputs() {
    return [...this.#active, ...this.#idle].map(([config, { inputs }]) => {
      applyWatchOptions(inputs, config === LOOSE ? undefined : config);
      return inputs;
    });
  }

  /** It changes whenever `inputs` would give more paths, and is cheap to ask. */
  inputCount() {
    return [...this.#active.values(), ...this.#idle.values()].reduce((count, { inputs }) => count + inputs.size, 0);
  }

  close() {
    for (const config of this.#active.keys()) this.#drop(config);
  }
}

/** @type {(text: string) => Document} */
const asItIs = (text) => new Document(new Draft(text));

/** @type {WeakMap<Document, boolean>} */
const areAsOnDisk = new WeakMap();

/**
 * The view of a closed file adds nothing of use until the file is settled or previewed, unless it has definitions.
 *
 * @param {Document} document
 */
function readsAsOnDisk(document) {
  const { original, generated, draft } = document;
  if (!areAsOnDisk.has(document))
    areAsOnDisk.set(
      document,
      draft.edits.length === 0 && generated.startsWith(original) && !mentionsOperators(original),
    );
  return areAsOnDisk.get(document);
}

/** @type {(project: Project, buffers: FileMap<unknown>) => FileMap<Document>} */
function documentsOf(project, buffers) {
  const files = new FileMap(project.engine.files().map((file) => [file, true]));
  /** @type {FileMap<Document>} */
  const documents = new FileMap();
  for (const [file, text] of project.texts()) {
    const document = files.has(file) ? project.documentOf(file) : undefined;
    if (document && (buffers.has(file) || !readsAsOnDisk(document))) documents.set(file, document);
    // A file that only views import.
    else if (!document && !buffers.has(file)) documents.set(file, asItIs(text));
  }
  return documents;
}

module.exports = { Workspace };
