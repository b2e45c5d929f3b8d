// The report of `--explainTrust` and `explainTrust: true`.
const path = require('node:path');
const { withSlashes } = require('../../base/files.cjs');
const { LineIndex } = require('../../base/lines.cjs');

/** @import { FileVerdicts } from './types.cjs' */

/** @type {(file: string) => string} A file's name as `tsc` prints it. */
const shownName = (file) => withSlashes(path.relative(process.cwd(), file));

/** Collects the files of one build. */
class Explanation {
  /** @type {Map<string, FileVerdicts>} */
  #files = new Map();

  /** @param {string} file @param {FileVerdicts} verdicts */
  add(file, verdicts) {
    this.#files.set(shownName(file), verdicts);
  }

  /** @param {string} file @param {string} text @param {{ start: number, operator: string }[]} sites They all dispatch. @param {string} reason */
  addUnjudged(file, text, sites, reason) {
    const dispatching = sites.map(({ start, operator }) => ({ start, operator, reason }));
    if (sites.length > 0) this.add(file, { text, sites: [], dispatching, native: 0, direct: 0 });
  }

  /** One line for each site that dispatches, and then the counts. */
  toString() {
    // A bundler hands its files over in no fixed order.
    const files = [...this.#files].sort(([a], [b]) => (a < b ? -1 : 1));
    const lines = files.flatMap(([name, { text, dispatching }]) => {
      const index = new LineIndex(text);
      return dispatching.map(({ start, operator, reason }) => {
        const { line, column } = index.place(start);
        return `${name}(${line},${column}): '${operator}' dispatches, as ${reason}`;
      });
    });
    const count = (/** @type {'native' | 'direct'} */ kind) => files.reduce((sum, [, each]) => sum + each[kind], 0);
    const [native, direct] = [count('native'), count('direct')];
    const total = native + direct + lines.length;
    const sites = `${total} ${total === 1 ? 'site' : 'sites'}`;
    return [...lines, `${sites}: ${native} native, ${direct} direct, ${lines.length} dispatching`].join('\n');
  }
}

module.exports = { Explanation, shownName };
