// A project as an editor has it: the engine, fed with repaired text. Both fronts ask this.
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
  /** @type {FileMap<Draft>} The latest of each file that may get a view. */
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
        return text === undefined ? undefined : this.#draftOf(file, text).text;
      },
    });
  }

  /** @param {string} file @param {string | undefined} text That of its buffer, or nothing once that is closed. */
  setText(file, text) {
    if (text === undefined) this.#buffers.delete(file);
    else if (text !== this.#buffers.get(file)?.original)
      this.#buffers.set(file, withoutMark(this.#draftOf(file, text)));
    this.engine.setText(file, this.#buffers.get(file)?.text);
  }

  /** @param {string} [file] Gives the right types to this file, or without one, to all. */
  settle(file) {
    this.#previews.clear();
    this.engine.settle(file === undefined ? undefined : [file]);
  }

  /**
   * Has probing views stand in for those that the file depends on and that are not settled.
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

  /** @param {string} file @param {string} text */
  #draftOf(file, text) {
    const previous = this.#drafts.get(file);
    if (previous?.original === text) return previous;
    if (!scan(file, () => text).wantsView) {
      this.#drafts.delete(file);
      return new Draft(text);
    }
    const draft = withoutRefused(file, repair(file, text, previous?.repaired));
    this.#drafts.set(file, draft);
    return draft;
  }
}

module.exports = { Project };
