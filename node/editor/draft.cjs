// The text that a person has typed, and the patches that make it parse.

/**
 * @import { Range } from '../typescript/engine/types.cjs'
 * @typedef {Range & { text: string }} Patch Puts `text` in place of a range of what was typed.
 */

class Draft {
  /**
   * @param {string} typed
   * @param {Patch[]} [patches] They do not overlap. Those at one place go in in their order.
   * @param {Draft} [repaired]
   */
  constructor(typed, patches = [], repaired) {
    this.typed = typed;
    /** @type {Draft} The same with only the patches that make it parse, where others hide what the transpiler refuses. */
    this.repaired = repaired ?? this;
    this.patches = patches.toSorted((a, b) => a.start - b.start);
    /** What the engine reads. */
    this.text = '';
    /** @type {Range[]} Where each patch is in `text`. */
    this.patched = [];
    let done = 0;
    for (const { start, end, text } of this.patches) {
      this.text += typed.slice(done, start);
      this.patched.push({ start: this.text.length, end: this.text.length + text.length });
      this.text += text;
      done = end;
    }
    this.text += typed.slice(done);
  }

  /**
   * @param {number} offset In what was typed.
   * @returns {number | undefined} Before what is inserted there. Nothing where a patch hides what was typed.
   */
  toText(offset) {
    if (this.patches.some(({ start, end }) => start < end && start <= offset && offset <= end)) return undefined;
    const last = this.patches.findLastIndex(({ start }) => start < offset);
    return last < 0 ? offset : offset - this.patches[last].end + this.patched[last].end;
  }

  /** @param {number} offset In `text`. One inside a patch gives the start of what that replaces. */
  toTyped(offset) {
    const last = this.patched.findLastIndex(({ start }) => start <= offset);
    if (last < 0) return offset;
    const [patch, { end }] = [this.patches[last], this.patched[last]];
    return offset < end ? patch.start : offset - end + patch.end;
  }

  /** @param {Range} range In `text`. */
  isPatched({ start, end }) {
    return this.patched.some((patch) => patch.start < end && start < patch.end);
  }
}

/**
 * The one edit that turns a text into another. Where it could be in several places, as when a line
 * that starts like the next one is added, it is in the first.
 *
 * @type {(before: string, after: string) => Patch}
 */
function difference(before, after) {
  const shortest = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (tail < shortest && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++;
  while (head < shortest - tail && before[head] === after[head]) head++;
  return { start: head, end: before.length - tail, text: after.slice(head, after.length - tail) };
}

module.exports = { Draft, difference };
