// For Rollup, Rolldown and Vite: a look at each module after the other plugins have transformed it. A directive that is
// still there has not been applied. It is applied now if that is safe, and otherwise gets a warning.
const { LineIndex } = require('../base/lines.cjs');
const { causes, leftoverWarnings, liveScopes, misplacedDirectives, outlineOf } = require('../core/leftovers.cjs');
const { styleWarnings } = require('./vanilla-extract.cjs');

/**
 * @import { Diagnostic } from '../types/index.cjs'
 * @import { Result } from '../core/rewrite.cjs'
 *
 * @typedef {object} Script One that the first pass has changed.
 * @property {string} source
 * @property {string} runtime What its output imports to get the runtime.
 * @property {(code: string) => Promise<Result>} rewrite Rewrites other code with the same options.
 */

/**
 * A compiler for old engines turns `a ** b` into `Math.pow(a, b)`, where no operator is left to overload.
 * @param {string} source @param {string} code
 */
const hasLostOperators = (source, code) => code.split('Math.pow(').length > source.split('Math.pow(').length;

/**
 * Another compiler's output, with the directives of its source in force again. Angular moves a file's imports above its
 * directive, so that one is moved back to the start.
 * @param {string} code @param {string} source @param {string} file
 * @returns {string | undefined} Nothing if the output has no directive, or if the directives cannot be restored.
 */
function withDirectivesInPlace(code, source, file) {
  const [scopes, misplaced] = [liveScopes(code, file), misplacedDirectives(code, file)];
  if (misplaced.length === 0) return scopes.length > 0 ? code : undefined;
  const isOfFile = (/** @type {{ start: number }} */ { start }) => start === 0;
  const lostItsDirective = liveScopes(source, file).some(isOfFile) && !scopes.some(isOfFile);
  if (!lostItsDirective || misplaced.length > 1 || misplacedDirectives(source, file).length > 0) return undefined;
  const [{ start, end }] = misplaced;
  const { headerEnd } = outlineOf(code, file);
  const above = code.slice(headerEnd, start);
  return `${code.slice(0, headerEnd)}${code.slice(start, end)};${above}${' '.repeat(end - start)}${code.slice(end)}`;
}

/**
 * A compiler that works from the source turns `@operator` into a call, which throws when the class is loaded.
 * @param {string} code @param {string} source @param {string} file @returns {Diagnostic[]}
 */
function decoratorWarnings(code, source, file) {
  if (!source.includes('@operator') || !code.includes('operator(') || code.includes('defineOperator')) return [];
  const help = 'define the operator with Function.defineOperator, or with a method under its symbol';
  const message = `this decorator is not applied: ${causes.bypassed.reason}`;
  return outlineOf(source, file)
    .decorators.slice(0, 1)
    .map(({ start }) => ({ message, file, ...new LineIndex(source).place(start), help, frame: `  = help: ${help}` }));
}

class LastPass {
  /** @type {Map<string, Script>} By id. */
  #scripts = new Map();
  /** @type {Set<string>} The files that have had a warning since they were last transformed. */
  #warned = new Set();
  #includes;

  /** @param {(file: string) => boolean} includes */
  constructor(includes) {
    this.#includes = includes;
  }

  /** @param {string} id @param {Script | undefined} script Nothing if the first pass left it as it was. */
  noteScript(id, script) {
    if (script) this.#scripts.set(id, script);
    else this.#scripts.delete(id);
  }

  /** Notes the warnings of the first pass, so that a file gets no second one. @param {string} file @param {Diagnostic[]} warnings */
  noteWarnings(file, warnings) {
    if (warnings.length > 0) this.#warned.add(file);
    else this.#warned.delete(file);
  }

  /**
   * Angular's plugin compiles each file from disk, and discards the code that it was given. Its output still has the
   * directive and the operators, so that is rewritten in turn.
   * @param {string} id @param {string} code @returns {Promise<Result> | undefined}
   */
  rewriteAgain(id, code) {
    const script = this.#scripts.get(id);
    if (!script) return undefined;
    const restored = withDirectivesInPlace(code, script.source, fileOf(id));
    if (restored) return hasLostOperators(script.source, code) ? undefined : script.rewrite(restored);
    // A file without a directive loses its import of the runtime, and `[Symbol.plus]() {}` would be named "undefined".
    if (code.includes(script.runtime)) return undefined;
    // Rollup's CommonJS plugin writes an ES module under the name `.cjs`. That gets the runtime in a later step.
    return outlineOf(code, fileOf(id)).parses ? script.rewrite(code) : undefined;
  }

  /** @param {string} id @param {string} code */
  lostDecorators(id, code) {
    return decoratorWarnings(code, this.#scripts.get(id)?.source ?? '', fileOf(id));
  }

  /** @param {string} id @param {string} code What will run. */
  leftovers(id, code) {
    if (!code.includes('use overloading')) return [];
    const file = fileOf(id);
    return this.#unlessWarned(leftoverWarnings(code, file, this.#includes(file) ? causes.bypassed : causes.excluded));
  }

  /** @param {string} id @param {string} code @param {Parameters<typeof styleWarnings>[2]} resolve */
  async styleLeftovers(id, code, resolve) {
    return this.#unlessWarned(await styleWarnings(fileOf(id), code, resolve));
  }

  /** @param {Diagnostic[]} warnings */
  #unlessWarned(warnings) {
    const fresh = warnings.filter(({ file }) => !this.#warned.has(file));
    for (const { file } of fresh) this.#warned.add(file);
    return fresh;
  }
}

/** The id of a virtual module starts with a null character. @param {string} id */
const fileOf = (id) => id.replace(/^\0/, '').split('?', 1)[0];

module.exports = { LastPass };
