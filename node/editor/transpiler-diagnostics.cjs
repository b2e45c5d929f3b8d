// The transpiler's own errors and warnings about directives and decorators. They need no types.
const binding = require('../binding/index.cjs');
const { outermost } = require('../base/edits.cjs');
const { isDeclarationFile, isJson } = require('../base/files.cjs');
const { REFUSED } = require('../typescript/engine/source.cjs');
const { Draft } = require('./draft.cjs');
const { coreDiagnostics, parseErrors } = require('./repair.cjs');

/**
 * @import { Outline } from '../binding/types.cjs'
 * @import { Diagnostic, Range } from '../typescript/engine/types.cjs'
 */

/** It has every word that changes the type of an expression. `strict` changes none. */
const WIDEST_DIRECTIVE = "'use overloading: assign, index, call'";

/** @type {(file: string, text: string) => Diagnostic[]} */
function diagnosticsIn(file, text) {
  if (isDeclarationFile(file) || isJson(file)) return [];
  if (!binding.call('mayChange', text, { filename: file, keepTypes: true })) return [];
  const found = coreDiagnostics('diagnostics', text, file);
  // TypeScript says best what is wrong with a text that does not parse.
  if (found.length === 0 || parseErrors(text, file).length > 0) return [];
  return found.map(({ start, end, severity, message, help }) => ({
    file,
    start,
    end,
    code: REFUSED,
    category: severity,
    message: help ? `${message}: ${help}` : message,
  }));
}

/** @type {(file: string, draft: Draft) => Diagnostic[]} Their ranges are in the original text. */
const transpilerDiagnostics = (file, { repaired }) =>
  diagnosticsIn(file, repaired.text)
    .filter((each) => !repaired.isEdited(each))
    .map((each) => ({ ...each, ...repaired.rangeToOriginal(each) }));

/**
 * Hides the directives and decorators that the transpiler refuses, because a file with one has no view. While the user
 * writes `@operator('')` or `'use overloading: ind'`, every operator that the file uses or defines would be an error.
 *
 * @param {string} file
 * @param {Draft} repaired
 */
function withoutRefused(file, repaired) {
  const errors = diagnosticsIn(file, repaired.text).filter(({ category }) => category === 'error');
  if (errors.length === 0) return repaired;
  /** @type {Outline} */
  const { scopes, decorators } = binding.call('outline', repaired.text, { filename: file });
  /** @type {(ranges: Range[], text: string) => import('../base/edits.cjs').Edit[]} */
  const replacing = (ranges, text) =>
    ranges
      .filter((range) => errors.some(({ start }) => range.start <= start && start <= range.end))
      .map((range) => ({ ...repaired.rangeToOriginal(range), text }));
  const directives = scopes.filter(({ words }) => words).map(({ directive }) => directive);
  const edits = outermost([...replacing(directives, WIDEST_DIRECTIVE), ...replacing(decorators, ' ')]);

  const isOutside = (/** @type {Range} */ range) =>
    !edits.some(({ start, end }) => start < range.end && range.start <= end);
  const draft = new Draft(repaired.original, [...edits, ...repaired.edits.filter(isOutside)], repaired);
  return edits.length > 0 && parseErrors(draft.text, file).length === 0 ? draft : repaired;
}

module.exports = { transpilerDiagnostics, withoutRefused };
