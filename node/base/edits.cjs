// Applies edits to a text, and maps offsets between the original text and the edited one.

/**
 * @typedef {{ start: number, end: number }} Range
 * @typedef {Range & { text: string }} Edit Puts `text` in place of a range of the original.
 */

class EditedText {
  /**
   * @param {string} original
   * @param {readonly Edit[]} [edits] In any order. Insertions at one offset keep their order.
   * @throws {RangeError} if two edits overlap, or one lies outside the text
   */
  constructor(original, edits = []) {
    this.original = original;
    /** In the order of the text. */
    this.edits = edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
    /** @type {Range[]} Where the new text of each edit is in `text`. */
    this.inserted = [];
    this.text = '';
    let copied = 0;
    for (const { start, end, text } of this.edits) {
      if (start < copied || end < start || end > original.length)
        throw new RangeError(`the edit from ${start} to ${end} overlaps another, or lies outside the text`);
      this.text += original.slice(copied, start);
      this.inserted.push({ start: this.text.length, end: this.text.length + text.length });
      this.text += text;
      copied = end;
    }
    this.text += original.slice(copied);
  }

  /**
   * Where a character of the original is in the edited text. That is after any text that was inserted at its offset.
   *
   * @param {number} offset
   * @returns {number | undefined} Nothing for a character that was replaced.
   */
  toEdited(offset) {
    const last = this.edits.findLastIndex(({ start }) => start <= offset);
    if (last < 0) return offset;
    return offset < this.edits[last].end ? undefined : offset - this.edits[last].end + this.inserted[last].end;
  }

  /**
   * Where a cursor in the original is in the edited text. It stays before any text that was inserted at its offset.
   *
   * @param {number} offset
   * @returns {number | undefined} Nothing for a cursor that touches replaced text.
   */
  cursorToEdited(offset) {
    if (this.edits.some(({ start, end }) => start < end && start <= offset && offset <= end)) return undefined;
    const last = this.edits.findLastIndex(({ start }) => start < offset);
    return last < 0 ? offset : offset - this.edits[last].end + this.inserted[last].end;
  }

  /** @param {number} offset In the edited text. One inside new text gives the start of what that text replaced. */
  toOriginal(offset) {
    const last = this.inserted.findLastIndex(({ start }) => start <= offset);
    if (last < 0) return offset;
    const [edit, { end }] = [this.edits[last], this.inserted[last]];
    return offset < end ? edit.start : offset - end + edit.end;
  }

  /** @param {Range} range In the edited text. @returns {Range} */
  rangeToOriginal({ start, end }) {
    return { start: this.toOriginal(start), end: this.toOriginal(end) };
  }

  /** @param {Range} range In the edited text. @returns {boolean} Whether an edit changed anything inside it. */
  isEdited({ start, end }) {
    return this.inserted.some((each) => each.start < end && start < each.end);
  }
}

/** @type {(edits: readonly Edit[]) => Edit[]} Leaves out each edit that starts inside another. */
function outermost(edits) {
  let covered = 0;
  return edits
    .toSorted((a, b) => a.start - b.start || b.end - a.end)
    .filter(({ start, end }) => {
      if (start < covered) return false;
      covered = end;
      return true;
    });
}

/**
 * The smallest single edit that turns one text into another. Where it could be in several places, as when a line
 * that starts like the next one is added, it is in the first.
 *
 * @type {(before: string, after: string) => Edit}
 */
function difference(before, after) {
  const shortest = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (tail < shortest && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++;
  while (head < shortest - tail && before[head] === after[head]) head++;
  return { start: head, end: before.length - tail, text: after.slice(head, after.length - tail) };
}

module.exports = { EditedText, difference, outermost };
