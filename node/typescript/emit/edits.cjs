// Changes to an output, and where they leave the places that its map names.
const { Lines } = require('../../base/lines.cjs');

/**
 * @import { Move } from './maps.cjs'
 * @typedef {{ start: number, end: number, text: string }} Edit
 */

/**
 * @param {string} text
 * @param {Edit[]} edits One that starts inside another is left out.
 * @returns {{ text: string, inOutput: Move }}
 */
function applyEdits(text, edits) {
  /** @type {(Edit & { shift: number })[]} `shift` is how far the text after it has moved. */
  const applied = [];
  let [edited, done] = ['', 0];
  for (const edit of edits.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
    if (edit.start < done) continue;
    edited += text.slice(done, edit.start) + edit.text;
    done = edit.end;
    applied.push({ ...edit, shift: edited.length - done });
  }
  edited += text.slice(done);

  const [before, after] = [new Lines(text), new Lines(edited)];
  return {
    text: edited,
    inOutput(line, column) {
      const offset = before.offset(line + 1, column + 1);
      const last = applied.findLast(({ start }) => start <= offset);
      if (last && offset < last.end) return undefined;
      const place = after.place(offset + (last?.shift ?? 0));
      return [place.line - 1, place.column - 1];
    },
  };
}

module.exports = { applyEdits };
