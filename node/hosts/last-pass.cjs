// For Rollup, Rolldown and Vite: a look at each module after the other plugins have transformed it. A directive that is
// still there has not been applied. It is applied now if that is safe, and otherwise gets a warning.
const { causes, hasLiveDirective, leftoverWarnings } = require('../core/leftovers.cjs');
const { styleWarnings } = require('./vanilla-extract.cjs');

/**
 * @import { Diagnostic } from '../types/index.cjs'
 * @import { Result } from '../core/rewrite.cjs'
 * @typedef {(code: string) => Promise<Result>} Rewrite
 */

/**
 * A compiler for old engines turns `a ** b` into `Math.pow(a, b)`, where no operator is left to overload.
 * @param {string} source @param {string} code
 */
const hasLostOperators = (source, code) => code.split('Math.pow(').length > source.split('Math.pow(').length;

class LastPass {
  /** @type {Map<string, { source: string, rewrite: Rewrite }>} By id, the scripts that had the directive. */
  #scripts = new Map();
  /** @type {Set<string>} The files that have had a warning since they were last transformed. */
  #warned = new Set();
  #includes;

  /** @param {(file: string) => boolean} includes */
  constructor(includes) {
    this.#includes = includes;
  }

  /** Notes how a script was rewritten. @param {string} id @param {string} source @param {Rewrite} rewrite */
  noteScript(id, source, rewrite) {
    if (source.includes('use overloading')) this.#scripts.set(id, { source, rewrite });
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
    if (!script || !hasLiveDirective(code, fileOf(id)) || hasLostOperators(script.source, code)) return undefined;
    return script.rewrite(code);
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
