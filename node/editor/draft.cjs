// The text of a file as the user wrote it, with the edits that let the engine read it.
const { EditedText } = require('../base/edits.cjs');

/** @import { Edit } from '../base/edits.cjs' */

/** Some edits make half-written code parse. Others hide a directive or a decorator that the transpiler refuses. */
class Draft extends EditedText {
  /** @param {string} original @param {Edit[]} [edits] @param {Draft} [repaired] */
  constructor(original, edits, repaired) {
    super(original, edits);
    /** @type {Draft} The same text with only the edits that make it parse. */
    this.repaired = repaired ?? this;
  }
}

module.exports = { Draft };
