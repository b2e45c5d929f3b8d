// The projects that a command names, checked in order, once or after each change.
const { inOrder } = require('../engine/diagnostics.cjs');
const { FileMap } = require('../../base/files.cjs');
const { Inputs } = require('../../base/inputs.cjs');
const { Refusal } = require('../../base/refusal.cjs');
const { build } = require('./build.cjs');
const { Output, STATUS, shownAs } = require('./output.cjs');
const { Project } = require('./project.cjs');
const { reports } = require('./tsc.cjs');
const { translatedLines } = require('./translation.cjs');
const { Writer } = require('./writer.cjs');

/**
 * @import { ProjectSettings, TypeScript } from '../compilers/types.cjs'
 * @import { Diagnostic } from '../engine/types.cjs'
 * @import { emit } from '../emit/index.cjs'
 * @import { Arguments } from './arguments.cjs'
 * @import { References } from './references.cjs'
 * @import { TrustedRun } from './trust.cjs'
 * @import { Verdicts } from '../trust/types.cjs'
 * @typedef {{ diagnostics: Diagnostic[], status: number }} Outcome
 * @typedef {object} Parts Each is loaded only for a command that uses it.
 * @property {typeof emit} [emit]
 * @property {TrustedRun} [trust]
 * @property {References} [references] For a build that writes nothing.
 */

class Session {
  writer = new Writer();
  #typescript;
  #emit;
  #trust;
  #command;
  #named;
  #settings;
  /** @type {FileMap<Project>} By configuration. */
  #projects = new FileMap();
  /** @type {Output | undefined} */
  #output;

  /**
   * @param {TypeScript} typescript
   * @param {Arguments} command
   * @param {(string | undefined)[]} named The configurations, or `undefined` for files on the command line.
   * @param {Pick<ProjectSettings, 'files' | 'options'>} parsed
   * @param {Parts} parts
   */
  constructor(typescript, command, named, { files, options }, parts) {
    this.#emit = parts.emit;
    this.#trust = parts.trust;
    this.references = parts.references;
    this.#typescript = typescript;
    this.#command = command;
    this.#named = named;
    const declarations = command.declarationsOnly && { noEmit: false, declaration: true };
    this.#settings = {
      files,
      options: { ...options, ...(command.emit ? declarations : { noEmit: true }) },
      runExternalCode: command.runExternalCode,
      builtReferences: !command.build || command.emit,
    };
  }

  get isNative() {
    return this.#typescript.isNative;
  }

  get #configs() {
    return this.#named.filter((config) => config !== undefined);
  }

  get output() {
    if (this.#output) return this.#output;
    const configured = this.#command.build ? undefined : this.open(this.#named[0]).compiler.options().pretty;
    const { pretty = /** @type {boolean | undefined} */ (configured), quiet } = this.#command;
    return (this.#output = new Output(this.#typescript, { pretty, quiet }));
  }

  /** The projects that are open. Without `--watch`, a build closes each as soon as it is done. */
  projects() {
    return this.#projects.values();
  }

  /** @returns {Outcome} It has printed the diagnostics. */
  run() {
    if (this.#command.build) return build(this, this.#configs, this.#command.build);
    const project = this.open(this.#named[0]);
    if (project.config && project.isSolution())
      throw new Refusal(
        `${shownAs(project.config)} has references and no files, so there is nothing to check. ` +
          'Check the projects that it references with `ovl-tsc -b`.',
      );
    return this.runOne(project);
  }

  /** Frees a project that will not be checked again. @param {string} config */
  release(config) {
    if (this.#command.watch) return;
    this.#projects.get(config)?.compiler.close();
    this.#projects.delete(config);
  }

  close() {
    for (const project of this.projects()) project.compiler.close();
  }

  /** @param {string | undefined} config */
  open(config) {
    return this.#projects.ensure(config ?? '', () => {
      const settings = { ...this.#settings, config, watched: this.#command.watch ? new Inputs() : undefined };
      return new Project(this.#typescript, settings, !!(this.#emit ?? this.references));
    });
  }

  /** @param {Project} project */
  runOne(project) {
    const checked = project.check().filter((each) => !this.references?.isAboutPreservedEnum(project, each));
    const verdicts = this.#trust?.verdictsOn(project, this.#settings, this.projects());
    const {
      diagnostics: more,
      isSkipped,
      files,
    } = this.#write(project, checked, verdicts) ?? this.#writeNothing(project, checked);
    const diagnostics = inOrder([...checked, ...more]);
    const failure = isSkipped ? STATUS.outputsSkipped : STATUS.outputsWritten;

    const args = [...(project.config ? ['--project', project.config] : []), ...this.#command.rest];
    if (this.isNative && this.#command.locale && diagnostics.length > 0)
      this.output.addTranslations(translatedLines(this.#typescript, [...args, '--pretty', `${this.output.isPretty}`]));
    const shown = this.references?.inDeclarations(project.config ?? '', diagnostics);
    this.output.diagnostics(shown?.diagnostics ?? diagnostics, shown?.texts);
    if (project.compiler.options().listEmittedFiles)
      this.output.write(files.map((file) => `TSFILE: ${file}\n`).join(''));
    this.output.write(reports(this.#typescript, args, project.compiler.options()));
    return { diagnostics, status: diagnostics.length > 0 ? failure : STATUS.success };
  }

  /** @param {Project} project @param {Diagnostic[]} checked */
  #writeNothing(project, checked) {
    // TypeScript 7.0 alone looks for errors in the declarations even after others, and counts `--noEmit` as skipping
    // the outputs.
    const isVersion70 = this.#typescript.version.startsWith('7.0.');
    const isBlocked = !isVersion70 && checked.some(({ file }) => !file?.endsWith('.json'));
    return {
      diagnostics: isBlocked ? [] : project.checkDeclarations(),
      isSkipped: project.faults().length > 0 || (isVersion70 && project.engine.files().length > 0),
      files: [],
    };
  }

  /** @param {Project} project @param {Diagnostic[]} checked @param {Verdicts} [verdicts] */
  #write(project, checked, verdicts) {
    const emit = this.#emit;
    if (!emit) return undefined;
    if (project.compiler.options().noEmit) {
      if (!this.#command.build) console.error('ovl-tsc: the configuration sets noEmit, so --emit writes nothing.');
      return undefined;
    }
    const { outputs, diagnostics, isSkipped } = project.cached('outputs', () =>
      emit(project, checked, { ...this.#command.emitSettings, verdicts }),
    );
    const { files, diagnostics: failures } = this.writer.write(outputs);
    // Other projects may read the files that were just written. Without `--watch`, they have not been loaded yet.
    if (this.#command.watch) for (const other of this.projects()) if (other !== project) other.refresh();
    return { diagnostics: [...diagnostics, ...failures], isSkipped, files };
  }
}

module.exports = { Session };
