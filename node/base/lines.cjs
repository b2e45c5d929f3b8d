// Offsets, and lines and columns that count from 1 as the compiler's do.

class Lines {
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

/**
 * The index of the last item whose key is at most `limit`.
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

module.exports = { Lines, lastAtOrBefore };
