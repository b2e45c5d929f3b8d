// One project of a command. It collects errors in the same stages as `tsc`, which stops at the first stage that has any.
const { inOrder } = require('../engine/diagnostics.cjs');
const { Engine } = require('../engine/index.cjs');
const { FileMap } = require('../../base/files.cjs');
const { passOn } = require('../watching.cjs');

/**
 * @import { FullProgram, ProjectSettings, TypeScript } from '../compilers/types.cjs'
 * @import { Diagnostic } from '../engine/types.cjs'
 */

/**
 * If the type `Object` is missing, so is the standard library, and every line would have an error.
 *
 * @type {(diagnostic: Diagnostic) => boolean}
 */
const isFatal = ({ message }) => /\bObject\b/.test(message);
/** @type {(diagnostic: Diagnostic) => boolean} */
const isAboutIsolation = ({ code }) => code >= 9007 && code <= 9039;

class Project {
  /** @type {Record<string, { revision: number, byFile: FileMap<Diagnostic[]> }>} The cached diagnostics of each stage. */
  #diagnosticsByStage = {};
  /** @type {Diagnostic[] | undefined} */
  #globals;
  /** @type {Map<string, { revision: number, value: any }>} */
  #cache = new Map();

  /** @param {TypeScript} typescript @param {ProjectSettings} settings @param {boolean} publishes */
  constructor(typescript, settings, publishes) {
    this.config = settings.config;
    this.inputs = settings.watched;
    this.compiler = typescript.open(settings);
    this.engine = new Engine(this.compiler, { publishes });
  }

  /**
   * Caches a value under a name.
   *
   * @template Value
   * @param {string} name
   * @param {() => Value} make It is called again only once a type or a text may have changed.
   * @returns {Value}
   */
  cached(name, make) {
    const [revision, known] = [this.engine.revisionOf(), this.#cache.get(name)];
    const value = known?.revision === revision ? known.value : make();
    this.#cache.set(name, { revision, value });
    return value;
  }

  /** Whether it is a solution: a tsconfig file that has references and no files. */
  isSolution() {
    return this.compiler.roots().length === 0 && this.compiler.references().length > 0;
  }

  /** The directives and decorators that the transpiler refuses. */
  faults() {
    return inOrder(this.engine.files().flatMap((file) => this.engine.faults(file)));
  }

  /** @returns {Diagnostic[]} All errors but those that only declarations have. */
  check() {
    const faults = this.faults();
    if (faults.length > 0) return faults;
    this.engine.settle();
    const program = this.engine.checked();
    return inOrder([...program.configDiagnostics(), ...this.#firstStageWithErrors(program)]);
  }

  /** The errors that keep declarations from being written. */
  checkDeclarations() {
    const { declaration, composite } = this.compiler.options();
    if (!declaration && !composite) return [];
    const program = this.engine.checked();
    if (!this.engine.usesOperators()) return this.#ofEachFile('declarations', program.declarationDiagnostics);

    // A view's table of definitions has inferred types, and shows classes that the source does not export.
    const isInSource = (/** @type {Diagnostic} */ { file = '', start }) =>
      !this.engine.currentViewOf(file)?.toSource(start).generated;
    const found = this.#ofEachFile('declarations', (file) =>
      program.declarationDiagnostics(file).filter((each) => isInSource(each) && !isAboutIsolation(each)),
    );
    return [...this.#withoutErrorsInUnexportedOperands(found), ...this.isolationErrors()];
  }

  /**
   * After `const Hidden = class { private n = 1 }; defineOperator('+', [Hidden, Hidden], …)`, a view's declarations
   * describe `Hidden` and those of the source do not. So an error in a statement that is not exported counts only if the
   * source has it too.
   *
   * @param {Diagnostic[]} found The errors in the declarations of the views.
   */
  #withoutErrorsInUnexportedOperands(found) {
    if (found.length === 0) return found;
    const written = this.compiler.load('aside', new Map());
    return found.filter(({ file, start }) => {
      const statements = file === undefined ? [] : Array.from(written.syntaxOf(file)?.statements ?? []);
      const statement = statements.find(({ end }) => start < end);
      const isLocal = statement?.declarationList && !statement.getText().startsWith('export');
      return !isLocal || written.declarationDiagnostics(file).some((each) => each.start === start);
    });
  }

  /** The errors of `isolatedDeclarations`, which judges the sources as they are written and not their views. */
  isolationErrors() {
    if (!this.compiler.options().isolatedDeclarations) return [];
    return this.compiler.load('aside', new Map()).declarationDiagnostics().filter(isAboutIsolation);
  }

  /**
   * Takes in what has changed on disk, under `--watch`.
   *
   * @returns {'unchanged' | 'unaffected' | 'affected'} Only the last means that its errors may have changed.
   */
  refresh() {
    const changes = this.inputs?.takeChanges() ?? [];
    if (changes.length === 0) return 'unchanged';
    const revision = this.engine.revisionOf();
    passOn(this.engine, changes);
    return this.engine.revisionOf() === revision ? 'unaffected' : 'affected';
  }

  /** @param {FullProgram} program */
  #firstStageWithErrors(program) {
    const syntactic = this.#explained(program.syntacticDiagnostics());
    if (syntactic.length > 0) return syntactic;
    const general = this.#explained(program.programDiagnostics());
    // TypeScript 7 checks every file to find the global errors, so they are cached until every file is stale anyway.
    if (!this.#globals || !this.#staleFiles('semantic')) this.#globals = program.globalDiagnostics();
    if (general.length > 0 || this.#globals.some(isFatal)) return [...general, ...this.#globals];
    return [...this.#globals, ...this.#ofEachFile('semantic', program.semanticDiagnostics)];
  }

  /**
   * @param {string} stage
   * @returns {string[] | undefined} The files whose cached diagnostics are out of date, or `undefined` for all.
   */
  #staleFiles(stage) {
    const revision = this.#diagnosticsByStage[stage]?.revision ?? -1;
    const files = this.engine.files();
    const stale = files.filter((file) => this.engine.revisionOf(file) > revision);
    return stale.length === files.length ? undefined : stale;
  }

  /**
   * Asks again only about the files that a change can have affected.
   *
   * @param {string} stage
   * @param {(file?: string) => Diagnostic[]} ask
   */
  #ofEachFile(stage, ask) {
    const stale = this.#staleFiles(stage);
    const byFile = stale ? this.#diagnosticsByStage[stage].byFile : new FileMap();
    for (const file of stale ?? []) byFile.delete(file);
    for (const each of this.#explained(stale ? stale.flatMap((file) => ask(file)) : ask()))
      byFile.ensure(each.file ?? '', () => []).push(each);
    this.#diagnosticsByStage[stage] = { revision: this.engine.revisionOf(), byFile };
    return byFile.values().flat();
  }

  /** Maps diagnostics from the views to the sources. @param {Diagnostic[]} diagnostics */
  #explained(diagnostics) {
    return this.engine.explain(undefined, diagnostics);
  }
}

module.exports = { Project };
