// The features that show types: completion, signature help, inlay hints and semantic tokens.
// Each takes what a language service says about the generated text, and gives what holds for the original.
const {
  hasGeneratedName,
  isDefinitionSignature,
  isGeneratedSignature,
  withoutNamespace,
} = require('../../typescript/engine/generated.cjs');
const { PLAIN } = require('../plain.cjs');
const { answerTo } = require('../steps.cjs');

/**
 * @import { Range } from '../../base/edits.cjs'
 * @import { Document } from '../document.cjs'
 * @import { Steps } from '../steps.cjs'
 */

/** @type {<Answer>(answer: Answer) => Answer | typeof PLAIN} An answer that names generated code is left to plain TypeScript. */
function presentable(answer) {
  const text = JSON.stringify(answer) ?? '';
  if (!hasGeneratedName(text)) return answer;
  return hasGeneratedName(withoutNamespace(text)) ? PLAIN : JSON.parse(withoutNamespace(text));
}

/** @type {(texts: (string | undefined)[]) => boolean} From a completion's label, the text that it inserts, and its module. */
const isGeneratedCompletion = (texts) => texts.some((text) => text && hasGeneratedName(text));

/**
 * Finds the signature help for the call that the user wrote around an offset.
 *
 * @template Help
 * @param {Document} document
 * @param {number} offset
 * @param {object} protocol
 * @param {(generated: number) => Help | undefined | Promise<Help | undefined>} protocol.ask
 * @param {(help: Help) => string[]} protocol.labelsOf
 * @param {(help: Help, reword: (label: string) => string) => Help} protocol.reworded
 * @returns {Steps<Help | undefined | typeof PLAIN>}
 */
function* signatureHelp(document, offset, { ask, labelsOf, reworded }) {
  for (const place of document.placesInCall(offset)) {
    const help = yield* answerTo(ask(place));
    if (!help) return undefined;
    if (labelsOf(help).some(isDefinitionSignature)) break;
    if (labelsOf(help).some(isGeneratedSignature)) continue;
    return presentable(reworded(help, (label) => document.withCallee(withoutNamespace(label), place)));
  }
  return PLAIN;
}

/**
 * @template {{ offset: number, kind?: unknown, text: string }} Hint
 * @param {Document} document
 * @param {Range} wanted
 * @param {Hint[]} hints Those for `document.generatedAround(wanted)`.
 * @returns {Hint[]} Each once, although a view may repeat the code that it is about.
 */
function inlayHints(document, wanted, hints) {
  /** @type {Map<string, Hint>} */
  const mapped = new Map();
  for (const hint of hints) {
    // A hint belongs to the text before it: a name that gets a type, or the bracket or comma before an argument.
    const offset = document.exactRange({ start: hint.offset - 1, end: hint.offset })?.end;
    if (offset !== undefined && wanted.start <= offset && offset <= wanted.end && !hasGeneratedName(hint.text))
      mapped.set(`${offset} ${hint.kind}`, { ...hint, offset });
  }
  return [...mapped.values()];
}

/**
 * @template {Range} Token
 * @param {Document} document
 * @param {Range} wanted
 * @param {Token[]} tokens Those for `document.generatedAround(wanted)`.
 * @returns {Token[]} Each once, in the order of the original.
 */
function semanticTokens(document, wanted, tokens) {
  /** @type {Map<number, Token>} */
  const mapped = new Map();
  for (const token of tokens) {
    const range = document.exactRange(token);
    if (range && range.end > wanted.start && range.start < wanted.end) mapped.set(range.start, { ...token, ...range });
  }
  return [...mapped.values()].sort((a, b) => a.start - b.start);
}

module.exports = { inlayHints, isGeneratedCompletion, presentable, semanticTokens, signatureHelp };
