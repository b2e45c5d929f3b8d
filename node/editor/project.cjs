// A project in an editor, under either protocol: the engine, fed with text that has been repaired so that it parses.
const { Engine } = require('../typescript/engine/index.cjs');
const { scan } = require('../typescript/engine/scan.cjs');
const { FileMap, readText } = require('../base/files.cjs');
const { Document } = require('./document.cjs');
const { Draft } = require('./draft.cjs');
const { isFaithful } = require('./preview.cjs');
const { withoutRefused } = require('./transpiler-diagnostics.cjs');
const { repair } = require('./repair.cjs');

/**
 * @import { Compiler } from '../typescript/engine/types.cjs'
 * @import { View } from '../typescript/engine/view.cjs'
 */

/** @type {(draft: Draft) => Draft} A client may send a file's byte-order mark, which the engine's offsets do not count. */
const withoutMark = (draft) =>
  draft.original.startsWith('\ufeff')
    ? new Draft(draft.original, [{ start: 0, end: 1, text: '' }, ...draft.edits], draft.repaired)
    : draft;

class Project {
  /** @type {FileMap<Draft>} The latest draft of each file that may get a view. */
  #drafts = new FileMap();
  /** @type {FileMap<Draft>} */
  #buffers = new FileMap();
  /** @type {FileMap<Document>} */
  #documents = new FileMap();
  /** @type {FileMap<View | undefined>} The probing views that stand in for unsettled ones. */
  #previews = new FileMap();

  /** @param {Compiler} compiler */
  constructor(compiler) {
    this.engine = new Engine({
      roots: () => compiler.roots(),
      load: (role, texts) => compiler.load(role, texts),
      changed: (files) => compiler.changed(files),
      read: (file) => {
        const text = compiler.read ? compiler.read(file) : readText(file);
        return text === undefined ? undefined : this.#adopt(file, text).text;
      },
    });
  }

  /** @param {string} file @param {string | undefined} text The text of its buffer, or nothing once that is closed. */
  setText(file, text) {
    if (text === undefined) this.#buffers.delete(file);
    else if (text !== this.#buffers.get(file)?.original) this.#buffers.set(file, withoutMark(this.#adopt(file, text)));
    this.engine.setText(file, this.#buffers.get(file)?.text);
  }

  /** @param {string} [file] Gives the right types to this file, or without one, to all. */
  settle(file) {
    this.#previews.clear();
    this.engine.settle(file === undefined ? undefined : [file]);
  }

  /**
   * Puts probing views in place of the unsettled views that a file depends on. preview.cjs says why.
   *
   * @param {string} file
   * @returns {boolean} Whether there is a preview. If not, the file is settled.
   */
  preview(file) {
    const { engine } = this;
    this.#previews = new FileMap(engine.unsettled([file]).map((each) => [each, engine.probingViewOf(each)]));
    if (!this.#previews.values().every(isFaithful)) this.settle(file);
    return this.#previews.size > 0;
  }

  /** What a language service has to read, after `settle` or `preview`. */
  texts() {
    const texts = this.engine.texts();
    for (const [file, view] of this.#previews) if (view) texts.set(file, view.code);
    return texts;
  }

  /** @param {string} file As `texts()` has it. */
  documentOf(file) {
    const view = this.engine.usesOperators()
      ? (this.#previews.get(file) ?? this.engine.currentViewOf(file))
      : undefined;
    const draft = this.#buffers.get(file) ?? (view && this.#drafts.get(file));
    const known = this.#documents.get(file);
    if (draft && known?.draft === draft && known.view === view) return known;
    if (!draft) {
      const text = this.engine.textOf(file) ?? '';
      return new Document(new Draft(this.#drafts.get(file)?.original ?? text));
    }
    const document = new Document(draft, view);
    this.#documents.set(file, document);
    return document;
  }

  /**
   * Asks about texts that files do not have yet, and then gives the files their own texts back.
   *
   * @template Answer
   * @param {FileMap<string>} texts Each is the text of a draft.
   * @param {() => Answer} ask
   */
  withTexts(texts, ask) {
    try {
      for (const [file, text] of texts) this.engine.setText(file, text);
      return ask();
    } finally {
      for (const file of texts.keys()) this.engine.setText(file, this.#buffers.get(file)?.text);
      this.engine.settle(texts.keys());
    }
  }

  /** @param {string} file @param {string} text @returns {Draft} What the engine would read if the file had this text. */
  draftOf(file, text) {
    return withoutMark(this.#readable(file, text) ?? new Draft(text));
  }

  /** @param {string} file @param {string} text @returns {Draft | undefined} Nothing for a text that gets no view. */
  #readable(file, text) {
    const previous = this.#drafts.get(file);
    if (previous?.original === text) return previous;
    return scan(file, () => text).wantsView ? withoutRefused(file, repair(file, text, previous?.repaired)) : undefined;
  }

  /** @param {string} file @param {string} text The file has this text from now on. */
  #adopt(file, text) {
    const draft = this.#readable(file, text);
    if (draft) this.#drafts.set(file, draft);
    else this.#drafts.delete(file);
    return draft ?? new Draft(text);
  }
}

module.exports = { Project };
