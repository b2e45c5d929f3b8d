// Maps positions and edits in LSP responses from the generated text back to the original.
const { fileURLToPath, pathToFileURL } = require('node:url');
const { isGenerated } = require('../../typescript/engine/source.cjs');
const { absolute } = require('../../base/files.cjs');
const { EDITOR_BREAK, LineIndex } = require('../../base/lines.cjs');
const { hasGeneratedName } = require('../../typescript/engine/generated.cjs');

/**
 * @import * as LSP from 'vscode-languageserver-protocol'
 * @import { TextDocument } from 'vscode-languageserver-textdocument'
 * @import { FileEdit } from '../features/meaning.cjs'
 * @import { FileRange, Range } from '../../typescript/engine/types.cjs'
 * @import { FileMap } from '../../base/files.cjs'
 * @import { Document } from '../document.cjs'
 * @import { Project } from '../project.cjs'
 */

/** @type {(uri: string | undefined) => string | undefined} Nothing for a buffer that is no file. */
const fileOf = (uri) => (uri?.startsWith('file:') ? absolute(fileURLToPath(uri)) : undefined);

/** @type {<Each>(list: Each[]) => Each[]} A view repeats parts of its source, and so do answers about it. */
const withoutRepeats = (list) => [...new Map(list.map((each) => [JSON.stringify(each), each])).values()];

/** Converts between offsets and the protocol's positions and ranges in one text. */
class Positions extends LineIndex {
  /** @param {string} text */
  constructor(text) {
    super(text, EDITOR_BREAK);
  }

  /** @type {(range: LSP.Range) => Range} */
  offsets = ({ start, end }) => ({ start: this.offsetAt(start), end: this.offsetAt(end) });
  /** @type {(range: Range) => LSP.Range} */
  range = ({ start, end }) => ({ start: this.positionAt(start), end: this.positionAt(end) });
}

/** A `Document` whose methods take and give the protocol's positions and ranges in place of offsets. */
class LspDocument {
  /** @param {Document} document */
  constructor(document) {
    this.document = document;
    this.original = new Positions(document.original);
    this.generated = new Positions(document.generated);
  }

  /** @param {LSP.Position} position */
  toGenerated(position) {
    const offset = this.document.toGenerated(this.original.offsetAt(position));
    return offset === undefined ? undefined : this.generated.positionAt(offset);
  }

  /** @param {LSP.Range} range */
  generatedAround(range) {
    return this.generated.range(this.document.generatedAround(this.original.offsets(range)));
  }

  /** @param {LSP.Range} range */
  exactRange(range) {
    const original = this.document.exactRange(this.generated.offsets(range));
    return original && this.original.range(original);
  }

  /** @param {LSP.Range} range */
  coveringRange(range) {
    return this.original.range(this.document.coveringRange(this.generated.offsets(range)));
  }

  /** @param {LSP.Range} range */
  locationRange(range) {
    const original = this.document.locationRange(this.generated.offsets(range));
    return original && this.original.range(original);
  }

  /**
   * @template {LSP.TextEdit} Edit
   * @param {Edit[]} edits
   * @param {boolean} [isRename] A name is also used in generated text, and those edits are left out.
   * @returns {Edit[] | undefined} Nothing if any replaces or holds generated text.
   */
  originalEdits(edits, isRename = false) {
    const moved = edits.flatMap((edit) => {
      const range = hasGeneratedName(edit.newText) ? undefined : this.exactRange(edit.range);
      return range ? [{ ...edit, range }] : [];
    });
    return isRename || moved.length === edits.length ? withoutRepeats(moved) : undefined;
  }
}

/** @type {WeakMap<Document, LspDocument>} */
const lspDocuments = new WeakMap();

/** Maps the parts of a response that name their file by a URI, and so may be about any file. */
class Places {
  #documents;
  #project;
  #buffers;

  /** @param {FileMap<Document>} documents Those that the server of the views reads. @param {Project} project @param {FileMap<TextDocument>} buffers */
  constructor(documents, project, buffers) {
    this.#documents = documents;
    this.#project = project;
    this.#buffers = buffers;
  }

  /** @param {string} file */
  lspDocumentOf(file) {
    const document = this.#documents.get(file) ?? this.#project.documentOf(file);
    const lspDocument = lspDocuments.get(document) ?? new LspDocument(document);
    lspDocuments.set(document, lspDocument);
    return lspDocument;
  }

  /** @param {string} file @returns {string} As the client spells it. */
  uriOf(file) {
    return this.#buffers.get(file)?.uri ?? pathToFileURL(file).href;
  }

  /** @param {FileRange} place In original text. @returns {LSP.Location} */
  locationOf(place) {
    return { uri: this.uriOf(place.file), range: this.lspDocumentOf(place.file).original.range(place) };
  }

  /** @param {LSP.Location} location In original text. @returns {FileRange[]} */
  fileRangeOf({ uri, range }) {
    const file = fileOf(uri);
    return file === undefined ? [] : [{ file, ...this.lspDocumentOf(file).original.offsets(range) }];
  }

  /** @param {LSP.WorkspaceEdit | undefined} edit Of original texts. @returns {FileEdit[]} */
  editsIn({ changes = {}, documentChanges = [] } = {}) {
    const byUri = documentChanges.flatMap((each) => ('edits' in each ? [[each.textDocument.uri, each.edits]] : []));
    return [...Object.entries(changes), .../** @type {[string, LSP.TextEdit[]][]} */ (byUri)].flatMap(([uri, edits]) =>
      edits.flatMap((change) =>
        this.fileRangeOf({ uri, range: change.range }).map((at) => ({ ...at, text: change.newText, change })),
      ),
    );
  }

  /**
   * @template Value
   * @param {string} uri
   * @param {Value} value Something in that file.
   * @param {(lspDocument: LspDocument) => Value | undefined} move Called if the file has a generated text.
   * @returns {Value | undefined} Nothing in a generated file.
   */
  moved(uri, value, move) {
    const file = fileOf(uri);
    if (file !== undefined && isGenerated(file)) return undefined;
    return file !== undefined && this.#documents.has(file) ? move(this.lspDocumentOf(file)) : value;
  }

  /** @param {LSP.Location} location @returns {LSP.Location | undefined} */
  location(location) {
    const range = this.moved(location.uri, location.range, (lspDocument) => lspDocument.locationRange(location.range));
    return range && { ...location, range };
  }

  /**
   * @param {LSP.Location | (LSP.Location | LSP.LocationLink)[] | null} found
   * @param {LspDocument} origin
   * @returns {(LSP.Location | LSP.LocationLink)[]}
   */
  locations(found, origin) {
    /** @type {(link: LSP.LocationLink) => LSP.LocationLink | undefined} */
    const link = ({ targetUri: uri, targetRange, targetSelectionRange, originSelectionRange }) => {
      const name = this.location({ uri, range: targetSelectionRange })?.range;
      const whole = this.moved(uri, targetRange, (lspDocument) => lspDocument.coveringRange(targetRange));
      const from = originSelectionRange && origin.exactRange(originSelectionRange);
      return (
        name && whole && { originSelectionRange: from, targetUri: uri, targetRange: whole, targetSelectionRange: name }
      );
    };
    return withoutRepeats(
      [found ?? []].flat().flatMap((each) => ('uri' in each ? this.location(each) : link(each)) ?? []),
    );
  }

  /**
   * @param {LSP.WorkspaceEdit} edit
   * @param {boolean} [isRename]
   * @returns {LSP.WorkspaceEdit | undefined} As `LspDocument.ofEdits`.
   */
  originalEdit(edit, isRename = false) {
    let isWhole = true;
    /** @type {(uri: string, edits: LSP.TextEdit[]) => LSP.TextEdit[]} */
    const move = (uri, edits) => {
      const moved = this.moved(uri, edits, (lspDocument) => lspDocument.originalEdits(edits, isRename));
      isWhole &&= isRename || moved !== undefined;
      return moved ?? [];
    };
    const byUri = Object.entries(edit.changes ?? {}).map(
      ([uri, edits]) => /** @type {const} */ ([uri, move(uri, edits)]),
    );
    const changes = edit.changes && Object.fromEntries(byUri.filter(([, edits]) => edits.length > 0));
    const documentChanges = edit.documentChanges
      ?.map((change) => {
        if (!('edits' in change)) return change;
        const { uri } = change.textDocument;
        const version = this.#buffers.get(fileOf(uri) ?? '')?.version ?? null;
        return { textDocument: { uri, version }, edits: move(uri, /** @type {LSP.TextEdit[]} */ (change.edits)) };
      })
      .filter((change) => !('edits' in change) || change.edits.length > 0);
    return isWhole ? { ...edit, changes, documentChanges } : undefined;
  }
}

module.exports = { LspDocument, Places, Positions, fileOf, withoutRepeats };
