// The answers that show types: hover, completion, signature help, inlay hints and colours.
const { pathToFileURL } = require('node:url');
const {
  hasGeneratedName,
  isDefinitionSignature,
  isGeneratedSignature,
  withoutNamespace,
} = require('../../typescript/engine/generated.cjs');
const { PLAIN } = require('../plain.cjs');
const { areDoubtfulCompletions, isDoubtfulHover, mayBeOnOperator } = require('../preview.cjs');
const { atPosition } = require('./navigation.cjs');

/**
 * @import * as LSP from 'vscode-languageserver-protocol'
 * @import { LspDocument } from './places.cjs'
 * @import { Handler, Request } from './session.cjs'
 */

/** The kind of the completions that JavaScript gets where nothing is known. */
const WORD_OF_FILE = 1;

/** @type {<Answer>(answer: Answer) => Answer | typeof PLAIN} */
function shown(answer) {
  const text = JSON.stringify(answer);
  if (!hasGeneratedName(text)) return answer;
  return hasGeneratedName(withoutNamespace(text)) ? PLAIN : JSON.parse(withoutNamespace(text));
}

/**
 * @template {object} Holder
 * @param {LspDocument} current
 * @param {Holder} holder An edit of a completion, which has a `range`, or one to `insert` at and one to `replace`.
 * @returns {Holder | undefined}
 */
function withOriginalRanges(current, holder) {
  const keys = ['range', 'insert', 'replace'].filter((key) => key in holder);
  const ranges = keys.map((key) => [key, current.exactRange(Object(holder)[key])]);
  return ranges.every(([, range]) => range) ? { ...holder, ...Object.fromEntries(ranges) } : undefined;
}

/** @type {(text: string, offset: number) => number} A completion remembers its place in bytes of UTF-8. */
const bytesBefore = (text, offset) => Buffer.byteLength(text.slice(0, offset));

/** @type {(request: Request, params: LSP.CompletionParams, original: LSP.Position) => Promise<unknown>} */
async function completions({ current, askViews }, params, original) {
  /** @type {LSP.CompletionList | null} */
  const list = await askViews(params);
  if (!list) return list;
  // With the place in the original text, either server can resolve an item, whatever the view has become by then.
  const position = bytesBefore(current.document.original, current.original.offset(original));
  const items = list.items.flatMap((item) => {
    const texts = [item.label, item.insertText, item.textEdit?.newText, item.data?.source];
    if (texts.some((text) => text && hasGeneratedName(text))) return [];
    const textEdit = item.textEdit && withOriginalRanges(current, item.textEdit);
    const additionalTextEdits = item.additionalTextEdits && current.originalEdits(item.additionalTextEdits);
    if (!textEdit !== !item.textEdit || !additionalTextEdits !== !item.additionalTextEdits) return [];
    return [{ ...item, textEdit, additionalTextEdits, data: item.data && { ...item.data, position } }];
  });
  const range = list.itemDefaults?.editRange;
  const editRange = range && ('start' in range ? current.exactRange(range) : withOriginalRanges(current, range));
  return { ...list, items, itemDefaults: list.itemDefaults && { ...list.itemDefaults, editRange } };
}

/** @type {(request: Request, item: LSP.CompletionItem) => Promise<unknown>} */
async function resolvedCompletion({ current, askViews }, item) {
  const { document } = current;
  const generated = document.toGenerated(Buffer.from(document.original).toString('utf8', 0, item.data.position).length);
  if (generated === undefined) return PLAIN;
  const data = { ...item.data, position: bytesBefore(document.generated, generated) };
  /** @type {LSP.CompletionItem} */
  const resolved = await askViews({ ...item, data, additionalTextEdits: undefined });
  const added = resolved.additionalTextEdits && current.originalEdits(resolved.additionalTextEdits);
  if (!added && resolved.additionalTextEdits) return PLAIN;
  return shown({ ...resolved, data: item.data, additionalTextEdits: added ?? item.additionalTextEdits });
}

/** @type {(request: Request, params: LSP.SignatureHelpParams) => Promise<unknown>} */
async function signatureHelp({ current, askViews }, params) {
  const { document } = current;
  for (const place of document.placesInCall(current.original.offset(params.position))) {
    /** @type {LSP.SignatureHelp | null} */
    const help = await askViews({ ...params, position: current.generated.position(place) });
    if (!help) return null;
    if (help.signatures.some(({ label }) => isDefinitionSignature(label))) break;
    if (help.signatures.some(({ label }) => isGeneratedSignature(label))) continue;
    const signatures = help.signatures.map((each) => ({ ...each, label: document.withCallee(each.label, place) }));
    return shown({ ...help, signatures });
  }
  return PLAIN;
}

/** @type {(request: Request, params: LSP.InlayHintParams) => Promise<unknown>} */
async function inlayHints({ current, places, askViews }, params) {
  const { start, end } = current.original.offsets(params.range);
  /** @type {LSP.InlayHint[] | null} */
  const hints = await askViews({ ...params, range: current.generatedAround(params.range) });
  /** @type {Map<string, LSP.InlayHint>} */
  const moved = new Map();
  for (const hint of hints ?? []) {
    const offset = current.document.placeOfHint(current.generated.offset(hint.position));
    if (offset === undefined || offset < start || offset > end) continue;
    const label =
      typeof hint.label === 'string'
        ? hint.label
        : hint.label.map((part) => ({ ...part, location: part.location && places.location(part.location) }));
    if (hasGeneratedName(JSON.stringify(label))) continue;
    const textEdits = hint.textEdits && current.originalEdits(hint.textEdits);
    moved.set(`${offset} ${hint.kind}`, { ...hint, position: current.original.position(offset), label, textEdits });
  }
  return hints && [...moved.values()];
}

/**
 * A token is five numbers: its line and character, counted from the token before, its length, and two for its kind.
 *
 * @type {(request: Request, params: LSP.SemanticTokensParams & { range?: LSP.Range }) => Promise<unknown>}
 */
async function semanticTokens({ current, askViews }, params) {
  /** @type {LSP.SemanticTokens | null} */
  const found = await askViews({ ...params, range: params.range && current.generatedAround(params.range) });
  if (!found) return found;
  const wanted = params.range ? current.original.offsets(params.range) : { start: 0, end: Infinity };

  /** @type {Map<number, number[]>} By offset. */
  const tokens = new Map();
  for (let index = 0, line = 0, character = 0; index < found.data.length; index += 5) {
    const [down, across, length, ...kind] = found.data.slice(index, index + 5);
    [line, character] = [line + down, down === 0 ? character + across : across];
    const start = current.generated.offset({ line, character });
    const original = current.document.exactRange({ start, end: start + length });
    if (original && original.end > wanted.start && original.start < wanted.end)
      tokens.set(original.start, [length, ...kind]);
  }

  const data = [];
  let last = { line: 0, character: 0 };
  for (const [offset, rest] of [...tokens].sort(([a], [b]) => a - b)) {
    const { line, character } = current.original.position(offset);
    data.push(line - last.line, line === last.line ? character - last.character : character, ...rest);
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
      async ({ current, askViews }, params) => {
        /** @type {LSP.Hover | null} */
        const hover = await askViews(params);
        if (!hover?.range) return hover && shown(hover);
        const range = current.exactRange(hover.range);
        return range ? shown({ ...hover, range }) : PLAIN;
      },
      ({ current, capabilities }, { range, describe }) => {
        const { signature, documentation } = describe();
        const [kind = 'plaintext'] = capabilities.textDocument?.hover?.contentFormat ?? [];
        const head = kind === 'markdown' ? `\`\`\`typescript\n${signature}\n\`\`\`` : signature;
        return { contents: { kind, value: `${head}\n${documentation}` }, range: current.original.range(range) };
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
  'textDocument/signatureHelp': { answer: signatureHelp },
  'textDocument/inlayHint': { answer: inlayHints },
  'textDocument/semanticTokens/full': { answer: semanticTokens },
  'textDocument/semanticTokens/range': { answer: semanticTokens },
};

module.exports = { types };
