// Maps offsets and ranges between a file's original text, which the user sees, and the generated text that a language
// service reads in its place.
//
//     original  --(Draft)-->  text that parses  --(View)-->  generated
const { hasGeneratedName } = require('../typescript/engine/generated.cjs');
const { openersIn } = require('./brackets.cjs');

/**
 * @import { Range } from '../typescript/engine/types.cjs'
 * @import { View } from '../typescript/engine/view.cjs'
 * @import { Edit } from '../base/edits.cjs'
 * @import { Draft } from './draft.cjs'
 */

class Document {
  /** @param {Draft} draft @param {View} [view] Of the draft's text. */
  constructor(draft, view) {
    this.draft = draft;
    this.view = view;
    this.original = draft.original;
    this.generated = view?.code ?? draft.text;
  }

  /**
   * A cursor belongs to the word or the dot before it. In `u + v.|;` that is inside the rewritten
   * sum, and the semicolon is outside.
   *
   * @param {number} offset
   * @returns {number | undefined} Nothing where the generated text has no copy of the original.
   */
  toGenerated(offset) {
    const inText = this.draft.cursorToEdited(offset);
    if (inText === undefined || !this.view) return inText;
    const follows = /[\p{ID_Continue}$.#'"`]/u.test(this.original[offset - 1] ?? '');
    const before = follows ? this.view.toView(inText - 1) : undefined;
    return before === undefined ? this.view.toView(inText) : before + 1;
  }

  /**
   * Where to ask for signature help, in order. In `f(u + |v)` the innermost call is a generated
   * one, so the next places are before each rewritten site around the cursor.
   *
   * @param {number} offset
   * @returns {number[]}
   */
  placesInCall(offset) {
    const [{ view }, inText] = [this, this.draft.cursorToEdited(offset)];
    if (inText === undefined) return [];
    const around = (view?.sites ?? []).flatMap(({ start, end }, site) =>
      start <= inText && inText <= end ? [view?.pieces.find((piece) => piece.site === site)?.view] : [],
    );
    return [this.toGenerated(offset), ...around.reverse()]
      .filter((place) => place !== undefined)
      .filter((place) => !this.#isInOperatorCall(place));
  }

  /**
   * Whether the innermost call around a place is the one that an operator has become.
   *
   * @param {number} offset In the generated text.
   */
  #isInOperatorCall(offset) {
    const operand = this.view?.arguments.find(({ start, end }) => start <= offset && offset <= end);
    if (!operand) return false;
    const before = this.generated.slice(operand.start, offset);
    const opensCall = (/** @type {number} */ end) => /[\p{ID_Continue}$)\]>.]\($/u.test(before.slice(0, end));
    return !openersIn(before).some((opener) => opensCall(opener.offset));
  }

  /**
   * Signature help names the callee of an overloaded call `ok`, as the view does.
   *
   * @param {string} label
   * @param {number} offset In the generated text, among the call's arguments.
   */
  withCallee(label, offset) {
    const { view } = this;
    const callee = view?.calleeBefore(offset);
    return callee === undefined ? label : label.replace(/^ok\b/, () => callee);
  }

  /** @param {Range} original @returns {Range | undefined} Its copy, if the generated text has it in one piece. */
  rangeToGenerated({ start, end }) {
    const from = this.toGenerated(start);
    const copy = from === undefined ? undefined : { start: from, end: from + end - start };
    return copy && this.exactRange(copy)?.start === start ? copy : undefined;
  }

  /** @param {Range} original @returns {Range} A range of the generated text that holds the copies of all of it. */
  generatedAround({ start, end }) {
    const [from, to] = [
      this.draft.cursorToEdited(start) ?? 0,
      this.draft.cursorToEdited(end) ?? this.draft.text.length,
    ];
    const { view } = this;
    if (!view) return { start: from, end: to };
    const [first, last] = [view.pieces.findIndex(overlaps), view.pieces.findLastIndex(overlaps)];
    /** @param {View['pieces'][number]} piece @param {number} index */
    function overlaps(piece, index) {
      const length = (view?.pieces[index + 1]?.view ?? Infinity) - piece.view;
      return piece.source <= to && from <= piece.source + (piece.copied ? length : 0);
    }
    if (first < 0) return { start: 0, end: 0 };
    const [head, tail] = [view.pieces[first], view.pieces[last]];
    const limit = view.pieces[last + 1]?.view ?? this.generated.length;
    return {
      start: head.view + (head.copied ? Math.max(0, from - head.source) : 0),
      end: tail.copied ? Math.min(limit, tail.view + to - tail.source + 1) : limit,
    };
  }

  /**
   * Maps the range of a name or of an edit, which must be an unchanged copy of the original.
   *
   * @param {Range} generated
   * @returns {Range | undefined} Nothing if it is no such copy.
   */
  exactRange({ start, end }) {
    const to = this.#edge(end);
    if (to === undefined) return undefined;
    const copy = { start: to - (end - start), end: to };
    if (start < end) {
      const isCopy = this.view ? this.#isCopied(start) && this.view.toSource(start).start === copy.start : true;
      const isWhole = this.draft.text.slice(copy.start, copy.end) === this.generated.slice(start, end);
      if (!isCopy || !isWhole || this.draft.isEdited(copy)) return undefined;
    }
    return this.draft.rangeToOriginal(copy);
  }

  /**
   * Maps the range of a declaration or an expression, which may hold generated text.
   *
   * @param {Range} generated
   * @returns {Range} The whole of the original that it stands for.
   */
  coveringRange(generated) {
    return (
      this.exactRange(generated) ??
      this.draft.rangeToOriginal(this.view?.toSource(generated.start, generated.end) ?? generated)
    );
  }

  /**
   * Maps the range of a definition or a reference. That is a name, or a whole function, class or file.
   *
   * @param {Range} generated
   * @returns {Range | undefined} Nothing for a place in generated text.
   */
  locationRange(generated) {
    const isName = !/\s/.test(this.generated.slice(generated.start, generated.end));
    return isName || !this.#isCopied(generated.start) ? this.exactRange(generated) : this.coveringRange(generated);
  }

  /**
   * @param {Edit[]} generated
   * @returns {Edit[] | undefined} Each once. Nothing if any of them replaces or holds generated text.
   */
  originalEdits(generated) {
    /** @type {Map<string, Edit>} */
    const edits = new Map();
    for (const edit of generated) {
      const range = hasGeneratedName(edit.text) ? undefined : this.exactRange(edit);
      if (!range) return undefined;
      edits.set(`${range.start} ${range.end} ${edit.text}`, { ...range, text: edit.text });
    }
    return [...edits.values()];
  }

  /** @param {number} offset */
  #isCopied(offset) {
    return offset >= 0 && offset < this.generated.length && (this.view?.pieceAt(offset).copied ?? true);
  }

  /** @param {number} offset @returns {number | undefined} Where a cursor in the generated text is in the draft's. */
  #edge(offset) {
    const { view } = this;
    if (!view) return offset;
    if (this.#isCopied(offset - 1)) return view.toSource(offset - 1).end;
    // What is generated for a definition is at the end of its class or its file, where a fix may add code.
    const { copied, site } = view.pieceAt(offset);
    return copied || site === undefined ? view.toSource(offset).start : undefined;
  }
}

module.exports = { Document };
