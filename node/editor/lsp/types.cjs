// The answers that show types: hover, completion, signature help, inlay hints and colours.
const { pathToFileURL } = require('node:url');
const {
  inlayHints,
  isGeneratedCompletion,
  presentable,
  semanticTokens,
  signatureHelp,
} = require('../features/types.cjs');
const { PLAIN } = require('../plain.cjs');
const { areDoubtfulCompletions, isDoubtfulHover, mayBeOnOperator } = require('../preview.cjs');
const { runAsync } = require('../steps.cjs');
const { atPosition } = require('./navigation.cjs');

/**
 * @import * as LSP from 'vscode-languageserver-protocol'
 * @import { LspDocument } from './places.cjs'
 * @import { Handler, Request } from './session.cjs'
 */

/** The kind of the completions that JavaScript gets where nothing is known. */
const WORD_OF_FILE = 1;

/**
 * @template {object} Holder
 * @param {LspDocument} lspDocument
 * @param {Holder} holder An edit of a completion, which has a `range`, or one to `insert` at and one to `replace`.
 * @returns {Holder | undefined}
 */
function withOriginalRanges(lspDocument, holder) {
  const keys = ['range', 'insert', 'replace'].filter((key) => key in holder);
  const ranges = keys.map((key) => [key, lspDocument.exactRange(Object(holder)[key])]);
  return ranges.every(([, range]) => range) ? { ...holder, ...Object.fromEntries(ranges) } : undefined;
}

/** @type {(text: string, offset: number) => number} A completion remembers its place in bytes of UTF-8. */
const bytesBefore = (text, offset) => Buffer.byteLength(text.slice(0, offset));

/** @type {(request: Request, params: LSP.CompletionParams, original: LSP.Position) => Promise<unknown>} */
async function completions({ lspDocument, askViews }, params, original) {
  /** @type {LSP.CompletionList | null} */
  const list = await askViews(params);
  if (!list) return list;
  // With the place in the original text, either server can resolve an item, whatever the view has become by then.
  const position = bytesBefore(lspDocument.document.original, lspDocument.original.offsetAt(original));
  const items = list.items.flatMap((item) => {
    if (isGeneratedCompletion([item.label, item.insertText, item.textEdit?.newText, item.data?.source])) return [];
    const textEdit = item.textEdit && withOriginalRanges(lspDocument, item.textEdit);
    const additionalTextEdits = item.additionalTextEdits && lspDocument.originalEdits(item.additionalTextEdits);
    if (!textEdit !== !item.textEdit || !additionalTextEdits !== !item.additionalTextEdits) return [];
    return [{ ...item, textEdit, additionalTextEdits, data: item.data && { ...item.data, position } }];
  });
  const range = list.itemDefaults?.editRange;
  const editRange =
    range && ('start' in range ? lspDocument.exactRange(range) : withOriginalRanges(lspDocument, range));
  return { ...list, items, itemDefaults: list.itemDefaults && { ...list.itemDefaults, editRange } };
}

/** @type {(request: Request, item: LSP.CompletionItem) => Promise<unknown>} */
async function resolvedCompletion({ lspDocument, askViews }, item) {
  const { document } = lspDocument;
  const generated = document.toGenerated(Buffer.from(document.original).toString('utf8', 0, item.data.position).length);
  if (generated === undefined) return PLAIN;
  const data = { ...item.data, position: bytesBefore(document.generated, generated) };
  /** @type {LSP.CompletionItem} */
  const resolved = await askViews({ ...item, data, additionalTextEdits: undefined });
  const added = resolved.additionalTextEdits && lspDocument.originalEdits(resolved.additionalTextEdits);
  if (!added && resolved.additionalTextEdits) return PLAIN;
  return presentable({ ...resolved, data: item.data, additionalTextEdits: added ?? item.additionalTextEdits });
}

/** @type {(request: Request, params: LSP.SignatureHelpParams) => Promise<unknown>} */
async function helpAt({ lspDocument, askViews }, params) {
  const steps = signatureHelp(lspDocument.document, lspDocument.original.offsetAt(params.position), {
    /** @type {(place: number) => Promise<LSP.SignatureHelp | undefined>} */
    ask: (place) => askViews({ ...params, position: lspDocument.generated.positionAt(place) }),
    labelsOf: ({ signatures }) => signatures.map(({ label }) => label),
    reworded: (help, reword) => ({
      ...help,
      signatures: help.signatures.map((each) => ({ ...each, label: reword(each.label) })),
    }),
  });
  return (await runAsync(steps)) ?? null;
}

/** @type {(request: Request, params: LSP.InlayHintParams) => Promise<unknown>} */
async function hintsIn({ lspDocument, places, askViews }, params) {
  /** @type {LSP.InlayHint[] | null} */
  const found = await askViews({ ...params, range: lspDocument.generatedAround(params.range) });
  const hints = (found ?? []).map((hint) => {
    const label =
      typeof hint.label === 'string'
        ? hint.label
        : hint.label.map((part) => ({ ...part, location: part.location && places.location(part.location) }));
    return {
      hint: { ...hint, label },
      offset: lspDocument.generated.offsetAt(hint.position),
      kind: hint.kind,
      text: JSON.stringify(label),
    };
  });
  return inlayHints(lspDocument.document, lspDocument.original.offsets(params.range), hints).map(
    ({ hint, offset }) => ({
      ...hint,
      position: lspDocument.original.positionAt(offset),
      textEdits: hint.textEdits && lspDocument.originalEdits(hint.textEdits),
    }),
  );
}

/**
 * A token is five numbers: its line and character, counted from the token before, its length, and two for its kind.
 *
 * @type {(request: Request, params: LSP.SemanticTokensParams & { range?: LSP.Range }) => Promise<unknown>}
 */
async function tokensIn({ lspDocument, askViews }, params) {
  /** @type {LSP.SemanticTokens | null} */
  const found = await askViews({ ...params, range: params.range && lspDocument.generatedAround(params.range) });
  if (!found) return found;
  const wanted = params.range ? lspDocument.original.offsets(params.range) : { start: 0, end: Infinity };

  const tokens = [];
  for (let index = 0, line = 0, character = 0; index < found.data.length; index += 5) {
    const [down, across, length, ...kind] = found.data.slice(index, index + 5);
    [line, character] = [line + down, down === 0 ? character + across : across];
    const start = lspDocument.generated.offsetAt({ line, character });
    tokens.push({ start, end: start + length, kind });
  }

  const data = [];
  let last = { line: 0, character: 0 };
  for (const { start, end, kind } of semanticTokens(lspDocument.document, wanted, tokens)) {
    const { line, character } = lspDocument.original.positionAt(start);
    data.push(line - last.line, line === last.line ? character - last.character : character, end - start, ...kind);
    last = { line, character };
  }
  return { data };
}

/** @type {Record<string, Handler>} */
const types = {
  'textDocument/hover': {
    mayPreview: (text, offset) => !mayBeOnOperator(text, offset),
    isDoubtful: (hover) => isDoubtfulHover(hover ? JSON.stringify(hover.contents) : ''),
    ...atPosition(
      async ({ lspDocument, askViews }, params) => {
        /** @type {LSP.Hover | null} */
        const hover = await askViews(params);
        if (!hover?.range) return hover && presentable(hover);
        const range = lspDocument.exactRange(hover.range);
        return range ? presentable({ ...hover, range }) : PLAIN;
      },
      ({ lspDocument, capabilities }, { range, describe }) => {
        const { signature, documentation } = describe();
        const [kind = 'plaintext'] = capabilities.textDocument?.hover?.contentFormat ?? [];
        const head = kind === 'markdown' ? `\`\`\`typescript\n${signature}\n\`\`\`` : signature;
        return { contents: { kind, value: `${head}\n${documentation}` }, range: lspDocument.original.range(range) };
      },
    ),
  },
  'textDocument/completion': {
    ...atPosition(completions),
    mayPreview: () => true,
    isDoubtful: (/** @type {LSP.CompletionList | null} */ list) =>
      areDoubtfulCompletions(list?.items.filter(({ kind }) => kind !== WORD_OF_FILE).length ?? 0),
  },
  'completionItem/resolve': {
    uriIn: ({ data }) => data?.fileName && pathToFileURL(data.fileName).href,
    answer: resolvedCompletion,
  },
  'textDocument/signatureHelp': { answer: helpAt },
  'textDocument/inlayHint': { answer: hintsIn },
  'textDocument/semanticTokens/full': { answer: tokensIn },
  'textDocument/semanticTokens/range': { answer: tokensIn },
};

module.exports = { types };
