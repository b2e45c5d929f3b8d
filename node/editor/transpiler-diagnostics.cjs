// What the transpiler says about directives and decorators. It needs no types.
const binding = require('../binding/index.cjs');
const { LineIndex } = require('../base/lines.cjs');
const { isDeclarationFile, isJson } = require('../base/files.cjs');
const { Draft } = require('./draft.cjs');
const { parseErrors } = require('./repair.cjs');

/**
 * @import { Diagnostic, Range } from '../typescript/engine/types.cjs'
 * @import { Edit } from '../base/edits.cjs'
 * @typedef {{ line: number, column: number, length: number, message: string, help: string | null, isError: boolean }} Remark
 */

/** The code that `ovl-tsc` gives to what the transpiler refuses. */
const TRANSPILER = 1012;
const DIRECTIVE = /(?<=(['"]))use overloading[^'"\r\n]+(?=\1)/g;
/** With the words that give a site its type. `strict` gives none. */
const WIDEST_DIRECTIVE = 'use overloading: assign, index, call';
const DECORATOR = /@[\w$.]*\s*(\((?:'[^'\n]*'|"[^"\n]*"|\([^()]*\)|[^()'"])*\))?/g;

/** @type {(file: string, text: string) => Diagnostic[]} */
function diagnosticsIn(file, text) {
  if (isDeclarationFile(file) || isJson(file)) return [];
  if (!binding.call('mayChange', text, { filename: file, keepTypes: true })) return [];
  /** @type {Remark[]} */
  const remarks = binding.call('remarks', text, { filename: file });
  // TypeScript says best what is wrong with a text that does not parse.
  if (remarks.length === 0 || parseErrors(text, file).length > 0) return [];

  const lines = new LineIndex(text);
  return remarks.map(({ line, column, length, message, help, isError }) => ({
    file,
    start: lines.offset(line, column),
    end: lines.offset(line, column) + length,
    code: TRANSPILER,
    category: isError ? 'error' : 'warning',
    message: help ? `${message}: ${help}` : message,
  }));
}

/**
 * @param {string} file
 * @param {Draft | string} source
 * @returns {Diagnostic[]} In the original text.
 */
function transpilerDiagnostics(file, source) {
  const draft = typeof source === 'string' ? new Draft(source) : source.repaired;
  return diagnosticsIn(file, draft.text)
    .filter((remark) => !draft.isEdited(remark))
    .map((remark) => ({ ...remark, start: draft.toOriginal(remark.start), end: draft.toOriginal(remark.end) }));
}

/** @type {(text: string, pattern: RegExp) => Range[]} */
const rangesOf = (text, pattern) =>
  Array.from(text.matchAll(pattern), ({ index, 0: found }) => ({ start: index, end: index + found.length }));

/**
 * A file that the transpiler refuses has no view. So while `@operator('')` or `'use overloading: ind'` is
 * being original, each of its operators would be an error, and each that it defines. This hides what is refused.
 *
 * @param {string} file
 * @param {Draft} repaired
 */
function withoutRefused(file, repaired) {
  const { text } = repaired;
  const [directives, decorators] = [
    rangesOf(text, DIRECTIVE),
    text.includes('operator') ? rangesOf(text, DECORATOR) : [],
  ];
  if (directives.length + decorators.length === 0) return repaired;

  /** @type {Map<Range, string>} */
  const hidden = new Map();
  for (const { start, category } of diagnosticsIn(file, text)) {
    if (category !== 'error') continue;
    const directive = directives.find((each) => each.start - 1 <= start && start <= each.end);
    const decorator = decorators.findLast((each) => each.start <= start);
    if (directive) hidden.set(directive, WIDEST_DIRECTIVE);
    else if (decorator && start <= decorator.end) hidden.set(decorator, ' ');
  }
  if (hidden.size === 0) return repaired;

  /** @type {Edit[]} */
  const edits = Array.from(hidden, ([{ start, end }, replacement]) => ({
    start: repaired.toOriginal(start),
    end: repaired.toOriginal(end),
    text: replacement,
  }));
  const isOutside = (/** @type {Range} */ range) =>
    !edits.some(({ start, end }) => start < range.end && range.start <= end);
  const draft = new Draft(repaired.original, [...edits, ...repaired.edits.filter(isOutside)], repaired);
  return parseErrors(draft.text, file).length === 0 ? draft : repaired;
}

module.exports = { TRANSPILER, transpilerDiagnostics, withoutRefused };
