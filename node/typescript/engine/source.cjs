// One version of a file's text, with its two views and the verdicts on its sites.
const binding = require('../../binding/index.cjs');
const { FileMap, absolute, isJavaScript } = require('../../base/files.cjs');
const { LineIndex } = require('../../base/lines.cjs');
const { companionOf } = require('./generated.cjs');
const { undefinedOperators } = require('./scan.cjs');
const { View } = require('./view.cjs');

/**
 * @import { Keyed } from './scan.cjs'
 * @import { Diagnostic, Site, Verdict } from './types.cjs'
 * @import { Fault, Rendering } from './view.cjs'
 * @typedef {ReadonlyMap<number, Verdict>} Verdicts
 * @typedef {Keyed & { assign: boolean }} Words
 * @typedef {object} Settings They are the same for a whole project. `ViewOptions` in src/view/mod.rs has the last two.
 * @property {Keyed} keyed
 * @property {boolean} [probesEverySite] Probes brackets and calls too where nothing defines them.
 * @property {Words} [everywhere]
 * @property {boolean} [publishes]
 */

const FOLDER = absolute(__dirname, '..');
const PRELUDE = `${FOLDER}/prelude.d.cts`;
const REFUSED = 1012;

/** @type {(file: string) => boolean} Whether a file is in the program only because views import it. */
const isGenerated = (file) => file === PRELUDE || file.startsWith(`${FOLDER}/found-`);

/** @type {(declarations: string) => string} */
const specifierOf = (declarations) => declarations.replace(/\.d\.cts$/, '.cjs');

/** @type {FileMap<number>} A file has one id in every project, so a server can hold its view for all of them. */
const ids = new FileMap();

/** @type {(a: Verdict | undefined, b: Verdict | undefined) => boolean} */
const isSameVerdict = (a, b) => a === b || JSON.stringify(a) === JSON.stringify(b);

/** @type {(a: Verdicts, b: Verdicts) => boolean} */
const areSame = (a, b) => a.size === b.size && [...a].every(([site, verdict]) => isSameVerdict(b.get(site), verdict));

/** @type {(file: string, text: string, fault: Fault) => Diagnostic} */
function refusalAt(file, text, { line, column, message, help }) {
  const start = new LineIndex(text).offset(line, column);
  const whole = help ? `${message}: ${help}` : message;
  return { file, start, end: start + 1, code: REFUSED, category: 'error', message: whole };
}

class Source {
  /** The engine's revision when the verdicts were found. */
  settledAt = -1;
  /** @type {Verdicts} */
  #verdicts = new Map();
  /** @type {View | undefined} */
  #view;
  /** @type {View | undefined} */
  #probingView;
  #id;
  #first;
  #settings;
  #undefined;

  /** @param {string} file @param {string} text @param {Settings} settings */
  constructor(file, text, settings) {
    this.#settings = settings;
    this.#undefined = settings.probesEverySite ? [] : undefinedOperators(settings.keyed);
    this.file = file;
    this.text = text;
    this.#id = ids.ensure(file, () => ids.size);
    this.#first = this.#render(true, this.#verdicts);
    this.assume(this.#verdicts);
  }

  /** The view that is checked. There is none of a text that does not parse. */
  get view() {
    if (!this.#probingView) return undefined;
    return (this.#view ??= this.#viewOf(false, this.#verdicts));
  }

  get probingView() {
    return this.#probingView;
  }

  /** @param {Verdicts} verdicts */
  settle(verdicts) {
    if (!areSame(verdicts, this.#verdicts)) [this.#verdicts, this.#view] = [verdicts, undefined];
  }

  /** @param {Verdicts} verdicts The probing view gives these sites the types of their overloads. */
  assume(verdicts) {
    if (!this.#probingView || !areSame(verdicts, this.#probingView.verdicts))
      this.#probingView = this.#viewOf(true, verdicts);
  }

  /** @returns {Diagnostic[]} The directives and decorators that the transpiler refuses. */
  faults() {
    return this.#first.errors.map((fault) => refusalAt(this.file, this.text, fault));
  }

  /** @returns {[file: string, text: string] | undefined} The declaration file that lists a JavaScript file's definitions. */
  companion() {
    const companion = this.#companion();
    return companion && [companion.file, companion.text];
  }

  #companion() {
    const [table, file] = [this.#first.exportedDefinitions, `${FOLDER}/found-${this.#id}.d.cts`];
    if (!table) return undefined;
    const specifiers = { prelude: specifierOf(PRELUDE), companion: specifierOf(file) };
    return { file, ...companionOf({ file: this.file, table, ...specifiers }) };
  }

  /** @param {boolean} probe @param {Verdicts} verdicts */
  #viewOf(probe, verdicts) {
    const isLeftAlone = (/** @type {Site} */ site) =>
      site.callee !== undefined || this.#undefined.includes(site.operator);
    const rewritesNothing = verdicts.size === 0 && this.#first.sites.every(isLeftAlone);
    const isFirst = rewritesNothing || (probe && verdicts.size === 0);
    const rendering = isFirst ? this.#first : this.#render(probe, verdicts);
    if (rendering.code === undefined) return undefined;
    const code = rendering.code + (this.#companion()?.importer ?? '');
    const view = new View(this.text, { ...rendering, code }, verdicts);
    const probesCalls = probe && this.#settings.keyed.call && view.sites.some((site) => site.callee !== undefined);
    return probesCalls ? withErrorsShown(view, this.file) : view;
  }

  /** @type {(probe: boolean, verdicts: Verdicts) => Rendering} */
  #render(probe, verdicts) {
    /** @type {(test: (verdict: Verdict) => boolean) => number[]} */
    const sitesWhere = (test) => [...verdicts].filter(([, verdict]) => test(verdict)).map(([site]) => site);
    return binding.call('typedView', this.text, {
      filename: this.file,
      id: this.#id,
      declarations: specifierOf(PRELUDE),
      probe,
      undefined: this.#undefined,
      everywhere: this.#settings.everywhere,
      publishes: this.#settings.publishes,
      overloaded: sitesWhere(({ inPlace }) => !inPlace),
      inPlace: sitesWhere(({ inPlace }) => inPlace),
      alwaysTrue: sitesWhere(({ isAlwaysTrue }) => isAlwaysTrue),
      calls: [...verdicts.values()].flatMap(({ calls }) => calls),
    });
  }
}

/**
 * A probe finds an overloaded call by the compiler's error about its callee. So this turns off the comments, such as
 * `@ts-ignore`, that would hide the error.
 *
 * @type {(view: View, file: string) => View}
 */
function withErrorsShown(view, file) {
  // The length stays, and so do all offsets.
  const code = view.code.replace(/((?:\/\/|\/\*|^)[\s/*]*@ts)-(?=ignore|expect-error|nocheck)/gm, '$1_');
  // JavaScript that is not checked still gives its types to code that is.
  return isJavaScript(file) ? view.respelt(code.replace(/^#!/, '//'), '// @ts-check\n') : view.respelt(code);
}

module.exports = { PRELUDE, REFUSED, Source, isGenerated, isSameVerdict, refusalAt };
