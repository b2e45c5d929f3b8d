// The quick fix for an operator that the directive, or one of its words, would give its overload.
const binding = require('../binding/index.cjs');

/**
 * @import { Diagnostic, Range } from '../typescript/engine/types.cjs'
 * @import { Edit } from '../base/edits.cjs'
 * @import { Draft } from './draft.cjs'
 * @typedef {Range & { directive: Range, words: object | null }} Scope `directive` is the string, with its quotes.
 * @typedef {{ title: string, edit: Edit }} Fix
 */

const LEADING_COMMENT = /(?<comment>#!.*|\/\/.*|\/\*[^]*?\*\/)[^\S\r\n]*(?<end>\r?\n)?(?<gap>\s*)/gy;
/** These count only above the first statement. */
const PRAGMA = /^#!|^\/\/\/\s*<|@(ts-check|ts-nocheck|jsx)/;

/** @type {(text: string) => number} Below the file's header, and above the comments of its first statement. */
function topOf(text) {
  const first = text.search(/\S|$/);
  let top = 0;
  for (const { index, groups = {}, 0: whole } of text.slice(first).matchAll(LEADING_COMMENT)) {
    const isHeader = PRAGMA.test(groups.comment) || groups.gap.includes('\n');
    if (isHeader && groups.end) top = first + index + whole.length - groups.gap.length;
  }
  return top;
}

/** @type {(text: string, directive: string) => Edit} */
function atTop(text, directive) {
  const quote = /\bfrom\s*(["'])/.exec(text)?.[1] ?? "'";
  const start = topOf(text);
  return { start, end: start, text: `${quote}${directive}${quote};${/\r?\n/.exec(text)?.[0] ?? '\n'}` };
}

/**
 * @param {string} file
 * @param {Draft} draft
 * @param {Diagnostic} diagnostic In the original text.
 * @returns {Fix | undefined}
 */
function directiveFix(file, draft, { cure, start }) {
  const at = draft.cursorToEdited(start);
  if (!cure || at === undefined) return undefined;
  /** @type {Scope[]} */
  const scopes = binding.call('scopes', draft.text, { filename: file });
  const scope = scopes.findLast((each) => each.start <= at && at < each.end);
  const directive = cure.word ? `use overloading: ${cure.word}` : 'use overloading';
  if (!scope) return { title: `Add '${directive}'`, edit: atTop(draft.original, directive) };

  const [from, to] = [draft.toOriginal(scope.directive.start + 1), draft.toOriginal(scope.directive.end - 1)];
  if (!scope.words) return { title: `Change to '${directive}'`, edit: { start: from, end: to, text: directive } };
  if (!cure.word) return undefined;
  const separator = draft.original.slice(from, to).includes(':') ? ',' : ':';
  const edit = { start: to, end: to, text: `${separator} ${cure.word}` };
  return { title: `Add '${cure.word}' to the directive`, edit };
}

/**
 * @template {Diagnostic} Each
 * @param {string} file
 * @param {Draft} draft
 * @param {Each[]} diagnostics
 * @returns {(Fix & { fixed: Each[] })[]} Each once.
 */
function directiveFixes(file, draft, diagnostics) {
  /** @type {Map<string, Fix & { fixed: Each[] }>} */
  const fixes = new Map();
  for (const diagnostic of diagnostics) {
    const fix = directiveFix(file, draft, diagnostic);
    const key = JSON.stringify(fix);
    if (fix) fixes.set(key, { ...fix, fixed: [...(fixes.get(key)?.fixed ?? []), diagnostic] });
  }
  return [...fixes.values()];
}

module.exports = { directiveFixes };
