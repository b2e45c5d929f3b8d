// A file's typed view, and the way back from a place in it to the source. There is no I/O here.
import binding from '../binding/index.cjs';

/**
 * @typedef {{ start: number, end: number, operator: string, narrows: boolean, callee?: number }} Site
 * @typedef {{ view: number, source: number, copied: boolean, site?: number }} Piece
 * @typedef {{ message: string, line: number, column: number }} Fault
 * @typedef {'overloaded' | 'inPlace' | 'suspected'} Verdict A suspected site is rewritten only to probe it.
 * @typedef {object} Source
 * @property {string} filename
 * @property {string} text Without a byte-order mark.
 * @property {number} id Differs for each file of a project.
 * @property {Map<number, Verdict>} verdicts What probing has found, by the index of the site.
 */

/**
 * Whether a file may define an operator or use the runtime.
 *
 * @type {(bytes: Buffer) => boolean}
 */
export const mentionsOperators = (bytes) => binding.call('mentionsOperators', bytes);

/** Converts between offsets, and lines and columns that count from 1 as the compiler's do. */
export class Lines {
  /** @param {string} text */
  constructor(text) {
    this.text = text;
    this.starts = [0, ...Array.from(text.matchAll(/\r\n|[\r\n\u2028\u2029]/g), (end) => end.index + end[0].length)];
  }

  /** @type {(line: number, column: number) => number} */
  offset = (line, column) => this.starts[line - 1] + column - 1;

  /** @param {number} offset */
  place(offset) {
    const index = lastAtOrBefore(this.starts, (start) => start, offset);
    return { line: index + 1, column: offset - this.starts[index] + 1 };
  }

  /** @type {(line: number) => string} */
  line = (line) => this.text.slice(this.starts[line - 1], this.starts[line]);
}

export class View {
  /**
   * @param {Source} source
   * @param {{ declarations: string, probe: boolean }} options `declarations` is the module that
   *   loads prelude.d.cts. A probing view has the compiler report the sites that are overloaded.
   */
  constructor({ filename, text, id, verdicts }, { declarations, probe }) {
    /** @type {(wanted: Verdict) => number[]} */
    const sitesWith = (wanted) => [...verdicts].filter(([, verdict]) => verdict === wanted).map(([site]) => site);
    const overloaded = [...sitesWith('overloaded'), ...(probe ? sitesWith('suspected') : [])];
    const made = binding.call('typedView', text, {
      filename,
      id,
      declarations,
      probe,
      overloaded,
      inPlace: sitesWith('inPlace'),
    });

    /** @type {string} */
    this.code = made.code ?? text;
    // These comments would hide the reports. The length stays, and so do the pieces.
    if (probe) this.code = this.code.replace(/((?:\/\/|\/\*|^)[\s/*]*@ts)-(?=ignore|expect-error|nocheck)/gm, '$1_');
    /** @type {Piece[]} */
    this.pieces = made.code === undefined ? [{ view: 0, source: 0, copied: true }] : made.pieces;
    /** @type {Site[]} */
    this.sites = made.sites;
    /** @type {Fault[]} Directives and decorators that the transpiler refuses. */
    this.faults = made.errors;
    /** @type {string | undefined} The type that lists the definitions of a JavaScript file. */
    this.exportedDefinitions = made.exportedDefinitions;
    this.lines = new Lines(this.code);
    this.sourceLines = new Lines(text);
  }

  /**
   * What a range of the view stands for in the source. Generated text stands for its whole site.
   *
   * @param {number} start
   * @param {number} [end]
   * @returns {{ start: number, end: number, generated: boolean, site?: number }}
   */
  toSource(start, end = start + 1) {
    const [first, last] = [start, Math.max(start, end - 1)].map(
      (at) => this.pieces[lastAtOrBefore(this.pieces, (piece) => piece.view, at)],
    );
    const from = first.source + (first.copied ? start - first.view : 0);
    const to = last.copied
      ? last.source + end - last.view
      : last.site === undefined
        ? last.source
        : this.sites[last.site].end;
    return { start: from, end: Math.max(from, to), generated: !first.copied, site: first.site };
  }
}

/**
 * The index of the last item whose key is at most `limit`.
 *
 * @template Item
 * @param {Item[]} sorted
 * @param {(item: Item) => number} key
 * @param {number} limit
 */
function lastAtOrBefore(sorted, key, limit) {
  let [low, high] = [0, sorted.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (key(sorted[middle]) <= limit) low = middle;
    else high = middle - 1;
  }
  return low;
}
