// Converts between offsets in a text and lines and columns. All of them count UTF-16 code units.

/**
 * @typedef {{ line: number, column: number }} Place Both count from 1, as in the messages of a compiler.
 * @typedef {{ line: number, character: number }} Position Both count from 0, as in source maps and in LSP.
 */

/** What ends a line in JavaScript, and so in compilers' messages and in source maps. */
const JAVASCRIPT_BREAK = /\r\n|[\r\n\u2028\u2029]/g;
/** What ends a line in the language server protocol. */
const EDITOR_BREAK = /\r\n?|\n/g;

class LineIndex {
  /** @param {string} text @param {RegExp} [lineBreak] */
  constructor(text, lineBreak = JAVASCRIPT_BREAK) {
    this.text = text;
    /** The offset at which each line starts. */
    this.starts = [0];
    /** The offset at which each line ends, before its line break. @type {number[]} */
    this.ends = [];
    for (const { index, 0: found } of text.matchAll(lineBreak)) {
      this.ends.push(index);
      this.starts.push(index + found.length);
    }
    this.ends.push(text.length);
  }

  /** @param {Position} position One past the end of its line, or of the text, stands for that end. */
  offsetAt({ line, character }) {
    return line < this.starts.length ? Math.min(this.starts[line] + character, this.ends[line]) : this.text.length;
  }

  /** @param {number} offset @returns {Position} */
  positionAt(offset) {
    const line = lastAtOrBefore(this.starts, (start) => start, offset);
    return { line, character: offset - this.starts[line] };
  }

  /** @param {number} line @param {number} column Both count from 1. */
  offset(line, column) {
    return this.offsetAt({ line: line - 1, character: column - 1 });
  }

  /** @param {number} offset @returns {Place} */
  place(offset) {
    const { line, character } = this.positionAt(offset);
    return { line: line + 1, column: character + 1 };
  }

  /** @param {number} line It counts from 1. @returns {string} Its text, without the line break. */
  line(line) {
    return line <= this.starts.length ? this.text.slice(this.starts[line - 1], this.ends[line - 1]) : '';
  }
}

/** @type {(text: string, offset: number) => number} The start of the line that holds an offset. It needs no index. */
const lineStart = (text, offset) => (offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1);

/** @type {(text: string, offset: number) => number} The end of that line, before its line break. */
const lineEnd = (text, offset) => offset + text.slice(offset).search(/[\r\n]|$/);

/** @type {(text: string) => string} The line break that a text uses, for lines that are added to it. */
const lineBreakOf = (text) => /\r?\n/.exec(text)?.[0] ?? '\n';

/**
 * A binary search for the index of the last item whose key is at most `limit`. It gives 0 if there is none.
 *
 * @template Item
 * @param {readonly Item[]} sorted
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

module.exports = { EDITOR_BREAK, LineIndex, lastAtOrBefore, lineBreakOf, lineEnd, lineStart };
