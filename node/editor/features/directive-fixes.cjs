// The quick fix for an operator that the directive, or one of its words, would give its overload.
const binding = require('../../binding/index.cjs');
const { lineBreakOf } = require('../../base/lines.cjs');

/**
 * @import { Diagnostic } from '../../typescript/engine/types.cjs'
 * @import { Edit } from '../../base/edits.cjs'
 * @import { Draft } from '../draft.cjs'
 * @import { Outline } from '../../binding/types.cjs'
 * @typedef {{ title: string, edit: Edit }} Fix
 */

/** @type {(file: string, text: string) => Outline} */
const outlineOf = (file, text) => binding.call('outline', text, { filename: file });

/** @type {(file: string, text: string, directive: string) => Edit} It goes below `// @vitest-environment` and its like. */
function atTop(file, text, directive) {
  const quote = /\bfrom\s*(["'])/.exec(text)?.[1] ?? "'";
  const { headerEnd: start } = outlineOf(file, text);
  return { start, end: start, text: `${quote}${directive}${quote};${lineBreakOf(text)}` };
}

/**
 * @param {string} file
 * @param {Draft} draft
 * @param {Diagnostic} diagnostic In the original text.
 * @returns {Fix | undefined}
 */
function directiveFix(file, draft, { quickFix, start }) {
  const at = draft.cursorToEdited(start);
  if (!quickFix || at === undefined) return undefined;
  const { scopes } = outlineOf(file, draft.text);
  const scope = scopes.findLast((each) => each.start <= at && at < each.end);
  const directive = quickFix.word ? `use overloading: ${quickFix.word}` : 'use overloading';
  if (!scope) return { title: `Add '${directive}'`, edit: atTop(file, draft.original, directive) };

  const [from, to] = [draft.toOriginal(scope.directive.start + 1), draft.toOriginal(scope.directive.end - 1)];
  // The other directives, such as `'worklet'`, hand the function to where there is no runtime.
  if (!scope.words && draft.original.slice(from, to) !== 'use no overloading') return undefined;
  if (!scope.words) return { title: `Change to '${directive}'`, edit: { start: from, end: to, text: directive } };
  if (!quickFix.word) return undefined;
  const separator = draft.original.slice(from, to).includes(':') ? ',' : ':';
  const edit = { start: to, end: to, text: `${separator} ${quickFix.word}` };
  return { title: `Add '${quickFix.word}' to the directive`, edit };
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
