// Trusting types: decides at build time which definition serves each site of a project.
//
// The engine's lookup is structural, and knows the definitions that are sure to exist. That suits a
// checker. To skip the dispatch, a site needs the converse: that nothing else could serve it. So the
// engine gives the types of the operands, and the lookup here goes by classes, as the runtime's does.
const { Engine } = require('../engine/index.cjs');
const { PRELUDE } = require('../engine/source.cjs');
const { FileMap, isDeclarationFile, isInstalled, isJavaScript, isJson, readText } = require('../../base/files.cjs');
const { WRAPPER_DECLARATIONS } = require('./cautious.cjs');
const { Classes } = require('./classes.cjs');
const { JudgedFile } = require('./file.cjs');
const { Imports } = require('./imports.cjs');
const { Lookup } = require('./lookup.cjs');
const { Outside } = require('./outside.cjs');
const { Reader } = require('./reader.cjs');
const { untypedRanges } = require('./sites.cjs');
const { scanFile } = require('./scan.cjs');
const { Stores } = require('./stores.cjs');
const { ARRAY_ADAPTER, Table, isAdapter } = require('./table.cjs');

/**
 * @import { FullProgram, OpenProject, ProjectSettings, TypeScript } from '../compilers/types.cjs'
 * @import { Judge } from './sites.cjs'
 * @import { Flags, Outline, Request, DefinitionScan, Type, Verdicts } from './types.cjs'
 * @typedef {{ scans: FileMap<DefinitionScan>, outside: Outside }} Definitions Those of the project's sources, and all others.
 */

/** With `doubts`, the prelude passes `any` on from an operand to the result. The two constants are read below. */
const APPENDIX = `
interface Mode { doubts: true }
${WRAPPER_DECLARATIONS}
declare const declared: OperatorDefinitions;
declare const symbols: { [Op in keyof Methods]: SymbolOf<Op> };
`;

/**
 * @param {TypeScript} typescript
 * @param {ProjectSettings} settings
 * @param {Request} [request]
 * @returns {Verdicts}
 */
function verdictsOf(typescript, settings, request = {}) {
  // The declarations of a referenced project do not show which types were inferred from a site that dispatches.
  const project = typescript.open({ ...settings, builtReferences: false });
  try {
    return new JudgedProject(typescript, project, settings.config).verdicts(request);
  } finally {
    project.close();
  }
}

/** @param {OpenProject} project @param {string | undefined} config @returns {Outline} */
function outlineOf(project, config) {
  const outDir = /** @type {string | undefined} */ (project.options().outDir);
  return { config, roots: project.roots(), references: project.references(), outDir };
}

class JudgedProject {
  #typescript;
  #project;
  #config;
  #prelude = `${readText(PRELUDE)}${APPENDIX}`;
  /** @type {Engine<FullProgram>} */
  #engine;

  /** @param {TypeScript} typescript @param {OpenProject} project @param {string | undefined} config */
  constructor(typescript, project, config) {
    this.#typescript = typescript;
    this.#project = project;
    this.#config = config;
    this.#engine = new Engine(project, { viewsEverySite: true });
    this.#engine.setText(PRELUDE, this.#prelude);
  }

  /** @param {Request} request @returns {Verdicts} */
  verdicts(request) {
    const sources = this.#engine.files().filter((file) => !isDeclarationFile(file) && !isJson(file));
    const definitions = request.primitivesOnly ? undefined : this.#findDefinitions(sources, request);
    const hasSites = (/** @type {string} */ file) => Boolean(this.#engine.probingViewOf(file)?.sites.length);
    const withSites = new Set(sources.filter(hasSites));
    const judged = withSites.size === 0 ? [] : this.#judgeAll(sources, definitions);

    const read = [...sources, ...(definitions?.outside.files() ?? [])];
    return {
      files: new FileMap(judged.filter(({ file }) => withSites.has(file)).map((each) => [each.file, each.verdicts()])),
      read: new FileMap(read.map((file) => [file, true])),
      inputs: [...new Set([...this.#project.inputs(), ...read])].filter((file) => !isInstalled(file)),
    };
  }

  /** @param {string[]} sources @param {Request} request @returns {Definitions} */
  #findDefinitions(sources, { others = [], projects = [], resolved = [], texts = {} }) {
    const scans = new FileMap(sources.map((file) => [file, scanFile(file, this.#engine.textOf(file) ?? '')]));
    const reader = this.#readerOf(this.#engine.probed());
    const imports = new Imports({
      projects: [outlineOf(this.#project, this.#config), ...projects],
      conditions: /** @type {string[] | undefined} */ (this.#project.options().customConditions) ?? [],
      byBundler: resolved,
    });
    const outside = new Outside(sources, imports, texts);
    for (const [file, scan] of scans) outside.followImports(file, scan, reader.importedModules(file));
    for (const file of [...others, ...projects.flatMap(({ roots }) => roots)]) outside.addFile(file);
    outside.finish();
    return { scans, outside };
  }

  /**
   * Each round judges the sites in the cautious copies, and may add wrappers to those. That can change the types of
   * other sites, so the rounds go on until one adds no wrapper. Wrappers are never removed, so this ends.
   *
   * @param {string[]} sources @param {Definitions | undefined} definitions
   */
  #judgeAll(sources, definitions) {
    const engine = this.#engine;
    engine.settle();
    const files = new FileMap(sources.map((file) => [file, this.#open(file)]));
    /** @type {Stores | undefined} */
    let stores;
    for (;;) {
      const judge = this.#judge(files, definitions);
      stores ??= new Stores(files.values(), (file) => engine.probingViewOf(file), judge);
      for (const [file, judged] of files) {
        const view = engine.probingViewOf(file);
        judged.widenReferences(view, judge);
        judged.checkVariables(view, judge);
        judged.judgeSites(view, engine.currentViewOf(file)?.verdicts ?? new Set(), judge);
      }
      stores.check(judge);
      const changed = files.values().filter(({ copy }) => copy.apply());
      if (changed.length === 0) return files.values();
      for (const { file, copy } of changed) engine.setText(file, copy.edited.text);
      engine.settle();
    }
  }

  /** @param {string} file */
  #open(file) {
    const [source, view] = [this.#engine.textOf(file) ?? '', this.#engine.probingViewOf(file)];
    if (!view?.sites.length) return new JudgedFile(file, source, [], []);
    const errors = () => this.#engine.diagnostics(file).filter(({ category }) => category === 'error');
    const untyped = isChecked(file, source, Boolean(this.#project.options().checkJs))
      ? untypedRanges(view, errors())
      : [{ start: 0, end: source.length, reason: 'TypeScript does not check this file' }];
    return new JudgedFile(file, source, view.sites, untyped);
  }

  /** Types belong to one program, so each round needs a new judge. @param {FileMap<JudgedFile>} files @param {Definitions} [definitions] @returns {Judge} */
  #judge(files, definitions) {
    const engine = this.#engine;
    const program = engine.probed();
    const reader = this.#readerOf(program);
    const classes = new Classes(reader);
    const { strictNullChecks, strict } = this.#project.options();
    const isStrictByDefault = Number.parseInt(this.#typescript.version) >= 6;
    const judge = { program, reader, classes, checksNull: Boolean(strictNullChecks ?? strict ?? isStrictByDefault) };
    if (!definitions) return judge;

    const table = new Table(reader, classes);
    const offsets = ['declared:', 'symbols:'].map((name) => this.#prelude.lastIndexOf(name));
    const [declared, symbols] = /** @type {Type[]} */ (program.typesAt(PRELUDE, offsets));
    table.addDeclared(declared);
    for (const [file, scan] of definitions.scans) {
      table.addFile(file, scan, (offset) => {
        const checked = files.get(file)?.toChecked(offset, engine.probingViewOf(file));
        return checked === undefined
          ? undefined
          : /** @type {Type | undefined} */ (program.typesAt(file, [checked])[0]);
      });
    }
    for (const [file, scan] of definitions.outside.scans) {
      table.addFile(file, scan);
      if (scan.imports.some((specifier) => this.#isUnreadAdapter(specifier))) table.addUnreadAdapter(file);
    }
    for (const reason of definitions.outside.unknowns) table.addUnknown(reason);

    const makesClones = files.values().some(({ copy }) => /\b[A-Z]\w*\s*\.\s*clone\b/.test(copy.edited.original));
    return { ...judge, lookup: new Lookup(table, reader, { symbols, makesClones }) };
  }

  /** An adapter declares what it defines, but only an import that TypeScript reads brings that in. @param {string} specifier */
  #isUnreadAdapter(specifier) {
    if (!isAdapter(specifier) || specifier === ARRAY_ADAPTER) return false;
    const declarations = `${specifier.slice(specifier.indexOf('/'))}.d.`;
    return !this.#engine.files().some((file) => file.includes(declarations));
  }

  /** @param {FullProgram} program */
  #readerOf(program) {
    return new Reader(program, /** @type {Flags} */ (this.#typescript.api));
  }
}

/** In a file that TypeScript does not check, values need not have their types. @param {string} file @param {string} text @param {boolean} checkJs */
function isChecked(file, text, checkJs) {
  if (/\/\/\/?\s*@ts-nocheck\b/.test(text)) return false;
  return !isJavaScript(file) || checkJs || /\/\/\/?\s*@ts-check\b/.test(text);
}

module.exports = { outlineOf, verdictsOf };
