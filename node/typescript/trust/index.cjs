// Trusting types: decides at build time which definition serves each site of a project.
//
// The engine's lookup is structural, and knows the definitions that are sure to exist. That suits a
// checker. To skip the dispatch, a site needs the converse: that nothing else could serve it. So the
// engine gives the types of the operands, and the lookup here goes by classes, as the runtime's does.
const { Engine } = require('../engine/index.cjs');
const { PRELUDE } = require('../engine/source.cjs');
const { FileMap, isDeclarationFile, isInstalled, isJavaScript, isJson, readText } = require('../../base/files.cjs');
const { Classes } = require('./classes.cjs');
const { Lookup } = require('./lookup.cjs');
const { Outside, surveyOf } = require('./outside.cjs');
const { Reader } = require('./reader.cjs');
const { rulingsOn, withoutResults } = require('./sites.cjs');
const { Table } = require('./table.cjs');

/**
 * @import { FullProgram, OpenProject, ProjectSettings, TypeScript } from '../compilers/types.cjs'
 * @import { View } from '../engine/view.cjs'
 * @import { Judge, Ruling } from './sites.cjs'
 * @import { Flags, Survey, TrustedSite, Type } from './types.cjs'
 *
 * @typedef {object} Verdicts
 * @property {FileMap<{ text: string, sites: TrustedSite[] }>} files Those with sites, and the text that was judged.
 * @property {FileMap<true>} read Every file that was searched for definitions.
 * @property {string[]} inputs The files outside packages that the verdicts depend on.
 *
 * @typedef {{ file: string, view: View, rulings: Ruling[] }} Judged
 */

/** Switches the prelude to doubting, and names what is asked for below. */
const APPENDIX = `
interface Mode { doubts: true }
declare global { namespace __ovl { const no: any } }
declare const declared: OperatorDefinitions;
declare const symbols: { [Op in keyof Methods]: SymbolOf<Op> };
`;

/**
 * @param {TypeScript} typescript
 * @param {ProjectSettings} settings
 * @param {string[]} [others] Files that run with the project, though none of its own may import them.
 * @returns {Verdicts}
 */
function verdictsOf(typescript, settings, others = []) {
  const project = typescript.open(settings);
  try {
    return new Trial(typescript, project).verdicts(others);
  } finally {
    project.close();
  }
}

class Trial {
  #typescript;
  #project;
  #prelude = `${readText(PRELUDE)}${APPENDIX}`;
  /** @type {Engine<FullProgram>} */
  #engine;

  /** @param {TypeScript} typescript @param {OpenProject} project */
  constructor(typescript, project) {
    this.#typescript = typescript;
    this.#project = project;
    this.#engine = new Engine(project, { viewsEverySite: true });
    this.#engine.setText(PRELUDE, this.#prelude);
  }

  /** @param {string[]} others @returns {Verdicts} */
  verdicts(others) {
    const engine = this.#engine;
    engine.settle();
    const files = engine.files().filter((file) => !isDeclarationFile(file) && !isJson(file));
    const surveys = new FileMap(files.map((file) => [file, surveyOf(file, engine.textOf(file) ?? '')]));
    const outside = new Outside(files);
    for (const [file, { imports }] of surveys) outside.addImports(file, imports);
    for (const file of others) outside.addFile(file);

    const judged = this.#judged(surveys, outside.surveys);
    this.#doubtWhatFollows(judged);
    const checkJs = Boolean(this.#project.options().checkJs);
    const checked = judged.filter(({ file, view }) => isChecked(file, view.source, checkJs));
    const read = [...files, ...outside.surveys.keys()];
    return {
      files: new FileMap(
        checked.map(({ file, view, rulings }) => [
          file,
          { text: view.source, sites: rulings.flatMap(({ sites }) => sites) },
        ]),
      ),
      read: new FileMap(read.map((file) => [file, true])),
      inputs: [...new Set([...this.#project.inputs(), ...read])].filter((file) => !isInstalled(file)),
    };
  }

  /** @param {FileMap<Survey>} surveys @param {FileMap<Survey>} outside @returns {Judged[]} */
  #judged(surveys, outside) {
    const engine = this.#engine;
    /** @type {Judge | undefined} */
    let judge;
    return [...surveys].flatMap(([file, { unsteady }]) => {
      const view = engine.probingViewOf(file);
      if (!view?.sites.length) return [];
      judge ??= this.#judge(surveys, outside);
      const errors = engine.diagnostics(file).filter(({ category }) => category === 'error');
      const overloaded = engine.viewOf(file)?.verdicts ?? new Map();
      return [{ file, view, rulings: rulingsOn(file, view, { errors, unsteady, overloaded }, judge) }];
    });
  }

  /** @param {FileMap<Survey>} surveys @param {FileMap<Survey>} outside @returns {Judge} */
  #judge(surveys, outside) {
    const engine = this.#engine;
    const program = engine.probed();
    const reader = this.#readerOf(program);
    const classes = new Classes(reader);
    const table = new Table(reader, classes);
    const offsets = ['declared:', 'symbols:'].map((name) => this.#prelude.lastIndexOf(name));
    const [declared, symbols] = /** @type {Type[]} */ (program.typesAt(PRELUDE, offsets));

    table.addDeclared(declared);
    for (const [file, survey] of surveys) {
      const view = engine.probingViewOf(file);
      table.addFile(file, survey, (offset) => {
        const inView = view ? view.toView(offset) : offset;
        return inView === undefined ? undefined : /** @type {Type | undefined} */ (program.typesAt(file, [inView])[0]);
      });
    }
    for (const [file, survey] of outside) table.addFile(file, survey);

    const makesClones = surveys.keys().some((file) => /\b[A-Z]\w*\s*\.\s*clone\b/.test(engine.textOf(file) ?? ''));
    const { strictNullChecks, strict } = this.#project.options();
    const isStrictByDefault = Number.parseInt(this.#typescript.version) >= 6;
    return {
      program,
      reader,
      classes,
      lookup: new Lookup(table, reader, { symbols, makesClones }),
      checksNull: Boolean(strictNullChecks ?? strict ?? isStrictByDefault),
    };
  }

  /** @param {FullProgram} program */
  #readerOf(program) {
    return new Reader(program, /** @type {Flags} */ (this.#typescript.api));
  }

  /**
   * The type of a site that dispatches is that of one of the definitions that may serve it:
   *
   *     const product = a * b;   // a number, but a `Matrix` for a subclass with a `*` of its own
   *     product + product
   *
   * So the checker is asked again with `any` in its place, and a site that this reaches loses its verdict.
   *
   * @param {Judged[]} judged
   */
  #doubtWhatFollows(judged) {
    if (!judged.some(({ rulings }) => rulings.some(({ mayBeMistyped }) => mayBeMistyped))) return;
    const engine = this.#engine;
    const texts = new FileMap(engine.texts());
    for (const file of engine.files()) {
      const view = engine.probingViewOf(file);
      if (view) texts.set(file, view.code);
    }
    for (const { file, view, rulings } of judged) {
      const doubted = rulings.filter(({ mayBeMistyped }) => mayBeMistyped).map(({ application }) => application.site);
      texts.set(file, withoutResults(view, new Set(doubted)));
    }

    const program = this.#project.load('aside', new Map(texts));
    const reader = this.#readerOf(program);
    for (const { file, rulings } of judged) {
      const trusted = rulings.filter(({ sites }) => sites.length > 0);
      const offsets = trusted.flatMap(({ application }) => application.operands);
      const types = /** @type {(Type | undefined)[]} */ (program.typesAt(file, offsets));
      for (const [at, ruling] of trusted.entries()) {
        const [object, other] = [types[2 * at], types[2 * at + 1]].map((type) => !type || reader.is(type, 'Any'));
        // An array has native brackets whatever the key is.
        const isKeyFree = ruling.sites.every(
          ({ operator, service }) => operator.startsWith('[]') && service.kind === 'native',
        );
        if (object || (other && !isKeyFree)) ruling.sites = [];
      }
    }
  }
}

/** Nothing holds the values in any other file to its types. @param {string} file @param {string} text @param {boolean} checkJs */
function isChecked(file, text, checkJs) {
  if (/\/\/\/?\s*@ts-nocheck\b/.test(text)) return false;
  return !isJavaScript(file) || checkJs || /\/\/\/?\s*@ts-check\b/.test(text);
}

module.exports = { verdictsOf };
