// The answers that list places: definitions, references and calls.
const { hasGeneratedName } = require('../../typescript/engine/generated.cjs');
const { operatorAt } = require('../features/operators.cjs');
const { references } = require('../features/references.cjs');
const { PLAIN } = require('../plain.cjs');
const { runAsync } = require('../steps.cjs');
const { withoutRepeats } = require('./places.cjs');

/**
 * @import * as LSP from 'vscode-languageserver-protocol'
 * @import { Operator } from '../features/operators.cjs'
 * @import { Places } from './places.cjs'
 * @import { Handler, Request } from './session.cjs'
 */

/**
 * @param {(request: Request, params: any, original: LSP.Position) => unknown} ask Gets the position in the generated text.
 * @param {(request: Request, operator: Operator, params: any) => unknown} [onOperator]
 * @returns {Handler}
 */
const atPosition = (ask, onOperator) => ({
  answer(request, /** @type {LSP.TextDocumentPositionParams} */ params) {
    const { project, file, lspDocument } = request;
    const operator = onOperator && operatorAt(project, file, lspDocument.original.offsetAt(params.position));
    if (operator) return onOperator(request, operator, params);
    const position = lspDocument.toGenerated(params.position);
    return position ? ask(request, { ...params, position }, params.position) : PLAIN;
  },
});

/** @type {(request: Request, params: object) => Promise<unknown>} */
const located = async ({ lspDocument, places, askViews }, params) =>
  places.locations(await askViews(params), lspDocument);

const definition = atPosition(located, ({ lspDocument, places, capabilities }, { range, targets }) => {
  const locations = targets.map((target) => places.locationOf(target));
  if (!capabilities.textDocument?.definition?.linkSupport) return locations;
  return locations.map(({ uri, range: name }) => ({
    originSelectionRange: lspDocument.original.range(range),
    targetUri: uri,
    targetRange: name,
    targetSelectionRange: name,
  }));
});

/** @type {(request: Request, params: LSP.ReferenceParams) => Promise<LSP.Location[] | typeof PLAIN>} */
async function referencesAt(request, { position, context }) {
  const { lspDocument, places, askViews } = request;
  /** @param {string} file @param {number} generated */
  async function search(file, generated) {
    const origin = places.lspDocumentOf(file);
    const params = {
      textDocument: { uri: places.uriOf(file) },
      position: origin.generated.positionAt(generated),
      context,
    };
    /** @type {(method: string) => Promise<LSP.Location[]>} */
    const ask = async (method) =>
      places
        .locations(await askViews(params, method), origin)
        .map((each) => ('uri' in each ? each : { uri: each.targetUri, range: each.targetSelectionRange }));
    const [answer, declared] = await Promise.all([ask('textDocument/references'), ask('textDocument/definition')]);
    const inOffsets = (/** @type {LSP.Location} */ location) => places.fileRangeOf(location);
    return { answer, declarations: declared.flatMap(inOffsets), references: answer.flatMap(inOffsets) };
  }
  const found = await runAsync(references(request, lspDocument.original.offsetAt(position), search));
  if (found === PLAIN) return PLAIN;
  const added = [...(context?.includeDeclaration ? found.nameless : []), ...found.uses];
  return withoutRepeats([...found.answers.flat(), ...added.map((each) => places.locationOf(each))]);
}

/** @type {(places: Places, uri: string, highlights: LSP.DocumentHighlight[] | null) => LSP.DocumentHighlight[]} */
function originalHighlights(places, uri, highlights) {
  const moved = (highlights ?? []).flatMap((each) => {
    const range = places.location({ uri, range: each.range })?.range;
    return range ? [/** @type {const} */ ([JSON.stringify(range), { ...each, range }])] : [];
  });
  // The view of `a += b` has `a` twice, and writes the first.
  return [...new Map(moved.reverse()).values()].reverse();
}

/** @type {(places: Places, item: LSP.CallHierarchyItem) => LSP.CallHierarchyItem[]} Nothing for a generated one. */
function originalItem(places, item) {
  const moved = places.moved(item.uri, item, (lspDocument) => {
    const selectionRange = lspDocument.exactRange(item.selectionRange);
    return selectionRange && { ...item, selectionRange, range: lspDocument.coveringRange(item.range) };
  });
  return moved && !hasGeneratedName(item.name) ? [moved] : [];
}

/**
 * @param {'from' | 'to'} side That of the other item in each call.
 * @returns {Handler}
 */
const calls = (side) => ({
  isWide: side === 'from',
  uriIn: ({ item }) => item.uri,
  async answer({ lspDocument, places, askViews }, /** @type {LSP.CallHierarchyIncomingCallsParams} */ { item }) {
    const name = lspDocument.document.rangeToGenerated(lspDocument.original.offsets(item.selectionRange));
    if (!name) return PLAIN;
    const generated = {
      ...item,
      range: lspDocument.generatedAround(item.range),
      selectionRange: lspDocument.generated.range(name),
    };
    /** @type {(LSP.CallHierarchyIncomingCall & LSP.CallHierarchyOutgoingCall)[]} */
    const found = (await askViews({ item: generated })) ?? [];
    return found.flatMap((call) => {
      const { uri } = side === 'from' ? call.from : item;
      const fromRanges = withoutRepeats(
        call.fromRanges.flatMap((range) => places.location({ uri, range })?.range ?? []),
      );
      return fromRanges.length > 0
        ? originalItem(places, call[side]).map((other) => ({ [side]: other, fromRanges }))
        : [];
    });
  },
});

/** @type {Record<string, Handler>} */
const navigation = {
  'textDocument/definition': definition,
  'custom/textDocument/sourceDefinition': definition,
  'textDocument/typeDefinition': atPosition(located),
  'textDocument/implementation': { ...atPosition(located), isWide: true },
  'textDocument/references': { answer: referencesAt, isWide: true },

  'textDocument/documentHighlight': atPosition(async ({ places, askViews }, params) =>
    originalHighlights(places, params.textDocument.uri, await askViews(params)),
  ),

  'custom/textDocument/multiDocumentHighlight': atPosition(async ({ places, askViews }, params) => {
    /** @type {{ uri: string, highlights: LSP.DocumentHighlight[] }[]} */
    const found = (await askViews(params)) ?? [];
    return found.map(({ uri, highlights }) => ({ uri, highlights: originalHighlights(places, uri, highlights) }));
  }),

  'textDocument/prepareCallHierarchy': atPosition(async ({ places, askViews }, params) => {
    /** @type {LSP.CallHierarchyItem[] | null} */
    const items = await askViews(params);
    return items && items.flatMap((item) => originalItem(places, item));
  }),
  'callHierarchy/incomingCalls': calls('from'),
  'callHierarchy/outgoingCalls': calls('to'),

  // The plain server places the lenses, and would count neither operators nor the uses of their results.
  'codeLens/resolve': {
    isWide: true,
    uriIn: ({ data }) => (data?.kind === 'references' ? data.uri : undefined),
    async answer(request, /** @type {LSP.CodeLens} */ lens) {
      const [{ uri }, position] = [lens.data, lens.range.start];
      const params = { textDocument: { uri }, position, context: { includeDeclaration: false } };
      const [resolved, found] = await Promise.all([request.askPlain(lens), referencesAt(request, params)]);
      if (!Array.isArray(found)) return resolved;
      const { title, arguments: given } = resolved.command;
      const count = `${found.length} reference${found.length === 1 ? '' : 's'}`;
      const counted = /^\d+ references?$/.test(title) ? count : title.replace(/\d+/, found.length);
      return {
        ...resolved,
        command: { ...resolved.command, title: counted, arguments: given && [uri, position, found] },
      };
    },
  },
};

module.exports = { atPosition, navigation };
