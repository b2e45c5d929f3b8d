// The projects that a command names, checked in order, once or after each change.
import fs from 'node:fs';
import { inOrder } from '../engine/diagnostics.cjs';
import { FileMap } from '../files.cjs';
import { Refusal } from '../refusal.cjs';
import { verdictsOf } from '../trust/index.cjs';
import { Output, errorsAmong, generalError, shownAs } from './output.js';
import { Project } from './project.js';
import { reports } from './tsc.js';
import { Writer } from './writer.js';

/**
 * @import { ProjectSettings, TypeScript } from '../compilers/types.cjs'
 * @import { Diagnostic } from '../engine/types.cjs'
 * @import { emit } from '../emit/index.js'
 * @import { Arguments } from './arguments.js'
 */

/** Those of `tsc`. */
const STATUS = { success: 0, outputsSkipped: 1, outputsWritten: 2, cycle: 4 };
const [CANNOT_READ, CYCLE] = [5083, 6202];

export class Session {
  writer = new Writer();
  #typescript;
  #emit;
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
   * @param {typeof emit} [emitter] For a command that writes.
   */
  constructor(typescript, command, named, { files, options }, emitter) {
    this.#emit = emitter;
    this.#typescript = typescript;
    this.#command = command;
    this.#named = named;
    const declarations = command.declarationsOnly && { noEmit: false, declaration: true };
    this.#settings = {
      files,
      options: { ...options, ...(command.emit ? declarations : { noEmit: true }) },
      // A build that writes nothing has only the sources of a reference to go by.
      builtReferences: !command.build || command.emit,
    };
  }

  get output() {
    if (this.#output) return this.#output;
    const configured = this.#command.build ? undefined : this.#open(this.#named[0]).compiler.options().pretty;
    return (this.#output = new Output(this.#typescript, this.#command.pretty ?? /** @type {boolean} */ (configured)));
  }

  /** Those that are open. A single run closes each as soon as it is done. */
  projects() {
    return this.#projects.values();
  }

  /** @returns {{ diagnostics: Diagnostic[], status: number }} It has printed the diagnostics. */
  run() {
    const { build } = this.#command;
    if (build) return this.#build(build);
    const project = this.#open(this.#named[0]);
    if (project.config && project.compiler.roots().length === 0 && project.compiler.references().length > 0)
      throw new Refusal(
        `${shownAs(project.config)} has references and no files, so there is nothing to check. ` +
          'Check the projects that it references with `ovl-tsc -b`.',
      );
    return this.#runOne(project);
  }

  openAll() {
    if (this.#command.build) this.#order();
    else this.#open(this.#named[0]);
  }

  close() {
    for (const project of this.projects()) project.compiler.close();
  }

  /** @param {string | undefined} config */
  #open(config) {
    return this.#projects.ensure(
      config ?? '',
      () => new Project(this.#typescript, { ...this.#settings, config }, this.#command.emit),
    );
  }

  /** @param {Project} project */
  #runOne(project) {
    const checked = project.check();
    const {
      diagnostics: more,
      isSkipped,
      files,
    } = this.#write(project, checked) ?? this.#writeNothing(project, checked);
    const diagnostics = inOrder([...checked, ...more]);
    const failure = isSkipped ? STATUS.outputsSkipped : STATUS.outputsWritten;

    this.output.diagnostics(diagnostics);
    if (project.compiler.options().listEmittedFiles)
      this.output.write(files.map((file) => `TSFILE: ${file}\n`).join(''));
    const args = [...(project.config ? ['--project', project.config] : []), ...this.#command.rest];
    this.output.write(reports(this.#typescript, args, project.compiler.options()));
    return { diagnostics, status: diagnostics.length > 0 ? failure : STATUS.success };
  }

  /** @param {Project} project @param {Diagnostic[]} checked */
  #writeNothing(project, checked) {
    const isBlocked = checked.some(({ file }) => !file?.endsWith('.json'));
    return {
      diagnostics: isBlocked ? [] : project.checkDeclarations(),
      // TypeScript 7.0 alone counts `--noEmit` as skipping the outputs.
      isSkipped: project.faults().length > 0 || this.#typescript.version.startsWith('7.0.'),
      files: [],
    };
  }

  /** @param {Project} project @param {Diagnostic[]} checked */
  #write(project, checked) {
    if (!this.#emit) return undefined;
    if (project.compiler.options().noEmit) {
      if (!this.#command.build) console.error('ovl-tsc: the configuration sets noEmit, so --emit writes nothing.');
      return undefined;
    }
    const settings = { ...this.#command.emitSettings, verdicts: this.#verdictsOn(project) };
    const { outputs, diagnostics, isSkipped } = this.#emit(project, checked, settings);
    const { files, diagnostics: failures } = this.writer.write(outputs);
    // In a single run, the projects that read these have not been loaded yet.
    if (this.#command.watch) for (const other of this.projects()) if (other !== project) other.notice(files);
    return { diagnostics: [...diagnostics, ...failures], isSkipped, files };
  }

  /** @param {Project} project */
  #verdictsOn({ config }) {
    if (!this.#command.trustTypes || this.#command.watch) return undefined;
    // The projects that are yet to be built may extend this one's classes.
    const others = this.projects().flatMap(({ compiler }) => compiler.roots());
    return verdictsOf(this.#typescript, { ...this.#settings, config }, others);
  }

  /** @param {Exclude<Arguments['build'], false>} flags */
  #build({ verbose, dry, stopOnErrors }) {
    const { order, cycle } = this.#order();
    if (cycle) {
      this.output.diagnostics([cycle]);
      return { diagnostics: [cycle], status: STATUS.cycle };
    }
    if (verbose)
      this.output.status(`Projects in this build: ${order.map((each) => `\r\n    * ${shownAs(each)}`).join('')}`);

    /** @type {Diagnostic[]} */
    const diagnostics = [];
    /** @type {FileMap<true>} */
    const failed = new FileMap();
    for (const config of order) {
      const compiler = this.#projects.get(config)?.compiler;
      const blocker = stopOnErrors ? compiler?.references().find((each) => failed.has(each)) : undefined;
      if (blocker && verbose)
        this.output.status(
          `Skipping build of project '${shownAs(config)}' because its dependency '${shownAs(blocker)}' has errors`,
        );
      const found = blocker ? [] : this.#buildOne(config, { verbose, dry });
      if (blocker || errorsAmong(found).length > 0) failed.set(config, true);
      diagnostics.push(...found);
      if (this.#command.watch) continue;
      compiler?.close();
      this.#projects.delete(config);
    }
    const built = order.length - failed.size;
    return {
      diagnostics,
      status: failed.size === 0 ? STATUS.success : built > 0 ? STATUS.outputsWritten : STATUS.outputsSkipped,
    };
  }

  /** @type {(config: string, flags: { verbose: boolean, dry: boolean }) => Diagnostic[]} */
  #buildOne(config, { verbose, dry }) {
    if (!fs.existsSync(config)) {
      const missing = [generalError(CANNOT_READ, `Cannot read file '${config}'.`)];
      this.output.diagnostics(missing);
      return missing;
    }
    const project = this.#open(config);
    if (project.compiler.roots().length === 0 && project.compiler.references().length > 0) {
      // A project that only gathers others may name ones that `tsc -p` would refuse as references.
      const diagnostics = project.engine.probed().configDiagnostics();
      this.output.diagnostics(diagnostics);
      return diagnostics;
    }
    if (dry) this.output.status(`A non-dry build would build project '${config}'`);
    else if (verbose) this.output.status(`Building project '${shownAs(config)}'...`);
    return dry ? [] : this.#runOne(project).diagnostics;
  }

  /** Each configuration after those that it references. */
  #order() {
    /** @type {FileMap<true>} */
    const done = new FileMap();
    /** @type {Diagnostic | undefined} */
    let cycle;
    /** @type {(config: string, trail: string[]) => void} */
    const visit = (config, trail) => {
      if (done.has(config) || cycle) return;
      if (new FileMap(trail.map((each) => [each, true])).has(config)) {
        cycle = generalError(
          CYCLE,
          `Project references may not form a circular graph. Cycle detected: ${trail.join('\n')}`,
        );
        return;
      }
      const references = fs.existsSync(config) ? this.#open(config).compiler.references() : [];
      for (const reference of references) visit(reference, [...trail, config]);
      done.set(config, true);
    };
    for (const config of this.#named) if (config) visit(config, []);
    return { order: done.keys(), cycle };
  }
}
