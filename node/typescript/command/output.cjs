// Prints errors as the project's `tsc` does, in the plain form and in that of `--pretty`.
const path = require('node:path');
const { LineIndex } = require('../../base/lines.cjs');
const { FileMap, readText, withSlashes } = require('../../base/files.cjs');

/**
 * @import { TypeScript } from '../compilers/types.cjs'
 * @import { Diagnostic } from '../engine/types.cjs'
 * @typedef {{ line: number, column: number }} Place
 */

/** @type {(code: number, text: string | number) => string} */
const paint = (code, text) => `\x1b[${code}m${text}\x1b[0m`;
const [CYAN, YELLOW, GREY, INVERSE] = [96, 93, 90, 7];
const COLORS = { error: 91, warning: YELLOW, suggestion: GREY, message: 94 };
const CLEAR_SCREEN = '\x1b[2J\x1b[3J\x1b[H';
const APPEARS_TO_BE_BINARY = 1490;

/** The exit statuses of `tsc`. */
const STATUS = { success: 0, outputsSkipped: 1, outputsWritten: 2, cycle: 4 };

/** @type {(file: string) => string} */
const shownAs = (file) => withSlashes(path.relative('.', file));

/** @type {(code: number, message: string) => Diagnostic} An error that belongs to no file. */
const generalError = (code, message) => ({ start: 0, end: 0, code, category: 'error', message });

/** @type {(count: number) => string} */
const errorCount = (count) => `${count} error${count === 1 ? '' : 's'}`;

/** @type {(diagnostics: Diagnostic[]) => Diagnostic[]} */
const errorsAmong = (diagnostics) => diagnostics.filter(({ category }) => category === 'error');

/**
 * The source lines of a range, underlined, each after a line break. A long range shows only its first two and last two.
 *
 * @type {(lines: LineIndex, start: Place, end: Place, indent: string, color: number) => string}
 */
function frame(lines, start, end, indent, color) {
  const isLong = end.line - start.line >= 4;
  const width = Math.max(String(end.line).length, isLong ? 3 : 0);
  /** @type {(label: string | number) => string} */
  const gutter = (label) => `\n${indent}${paint(INVERSE, String(label).padStart(width))} `;
  let shown = '';
  for (let line = start.line; line <= end.line; line++) {
    if (isLong && line === start.line + 2) {
      shown += gutter('...');
      line = end.line - 1;
    }
    const text = lines.line(line).trimEnd().replaceAll('\t', ' ');
    const from = line === start.line ? start.column - 1 : 0;
    const to = line === end.line ? end.column - 1 : text.length;
    shown += gutter(line) + text + gutter('') + paint(color, ' '.repeat(from) + '~'.repeat(Math.max(0, to - from)));
  }
  return shown;
}

class Output {
  #typescript;
  #isQuiet;
  /** @type {Map<string, string>} Lines in English, and the same in the language of `--locale`. */
  #translations = new Map();
  /** TypeScript 7 lays out a few things in another way. */
  #isNative;
  /** @type {FileMap<LineIndex>} */
  #lines = new FileMap();
  /** @type {FileMap<string>} */
  #texts = new FileMap();

  /** @param {TypeScript} typescript @param {{ pretty: boolean | undefined, quiet: boolean }} flags */
  constructor(typescript, { pretty, quiet }) {
    this.#isQuiet = quiet;
    this.#typescript = typescript;
    this.#isNative = typescript.isNative;
    const { NO_COLOR, FORCE_COLOR } = process.env;
    const isForced = Number.parseInt(typescript.version) >= 6 && !!FORCE_COLOR && FORCE_COLOR !== '0';
    this.isPretty = pretty ?? (!NO_COLOR && (isForced || !!process.stdout.isTTY));
  }

  /** @param {string} text */
  write(text) {
    process.stdout.write(text.replace(/.+/g, (line) => this.#translations.get(line) ?? line));
  }

  /** @param {[english: string, translated: string][]} lines From now on, each is printed in its translation. */
  addTranslations(lines) {
    for (const [english, translated] of lines) this.#translations.set(english, translated);
  }

  /** @param {Diagnostic[]} diagnostics @param {FileMap<string>} [texts] The texts of files that exist only in memory. */
  diagnostics(diagnostics, texts = new FileMap()) {
    this.#texts = texts;
    this.#lines.clear();
    if (!this.#isQuiet)
      this.write(diagnostics.map((each) => (this.isPretty ? this.#pretty(each) : this.#plain(each))).join(''));
  }

  /** @param {Diagnostic[]} diagnostics All that were printed. @param {boolean} isBuild */
  summary(diagnostics, isBuild) {
    const errors = errorsAmong(diagnostics);
    if (!this.isPretty || errors.length === 0) return;
    /**
     * The summary shows only the first line with an error in each file.
     *
     * @type {FileMap<{ fileName: string, line: number }>}
     */
    const firsts = new FileMap();
    const places = errors.map(({ file, start }) =>
      file === undefined || (isBuild && !this.#isNative)
        ? undefined
        : firsts.ensure(file, () => ({ fileName: file, line: this.#linesOf(file).place(start).line })),
    );
    this.write((this.#typescript.summary ?? nativeSummary)(errors.length, places));
  }

  /**
   * A line of `--watch` or `--verbose`. Editors' problem matchers recognize these, so the form must be that of `tsc`.
   *
   * @param {string} message
   * @param {{ clear?: boolean }} [options]
   */
  status(message, { clear = false } = {}) {
    const time = new Date().toLocaleTimeString('en-US').replace('\u202f', ' ');
    if (clear && process.stdout.isTTY) this.write(CLEAR_SCREEN);
    this.write(this.isPretty ? `[${paint(GREY, time)}] ${message}\n\n` : `${time} - ${message}\n\n`);
  }

  /** @param {string} message A line of `--verbose` or `--dry`. */
  buildStatus(message) {
    if (!this.#isQuiet) this.status(message);
  }

  /** @param {string} file */
  #linesOf(file) {
    return this.#lines.ensure(file, () => new LineIndex(this.#texts.get(file) ?? readText(file) ?? ''));
  }

  /** @param {Diagnostic} diagnostic */
  #plain({ file, start, category, code, message }) {
    const place = file === undefined ? undefined : this.#linesOf(file).place(start);
    return `${file && place ? `${shownAs(file)}(${place.line},${place.column}): ` : ''}${category} TS${code}: ${message}\n`;
  }

  /** @type {(diagnostic: Diagnostic, indent: string, color: number) => { place: string, code: string } | undefined} */
  #excerpt({ file, start, end }, indent, color) {
    if (file === undefined) return undefined;
    const lines = this.#linesOf(file);
    const [from, to] = [lines.place(start), lines.place(end)];
    if (this.#isNative && start === end) to.column++;
    const place = `${paint(CYAN, shownAs(file))}:${paint(YELLOW, from.line)}:${paint(YELLOW, from.column)}`;
    return { place, code: frame(lines, from, to, indent, color) };
  }

  /** @param {Diagnostic} diagnostic */
  #pretty(diagnostic) {
    const { category, code, message, related = [] } = diagnostic;
    const excerpt = this.#excerpt(diagnostic, '', COLORS[category]);
    const head = `${excerpt ? `${excerpt.place} - ` : ''}${paint(COLORS[category], category)}${paint(GREY, ` TS${code}: `)}`;
    const source = excerpt && code !== APPEARS_TO_BE_BINARY ? `\n${excerpt.code}` : '';
    const notes = related.map((note) => {
      const shown = this.#excerpt(note, '    ', CYAN);
      if (this.#isNative) return `${shown ? `\n  ${shown.place} - ${note.message}${shown.code}` : ''}\n`;
      return `${shown ? `\n  ${shown.place}${shown.code}` : ''}\n    ${note.message}`;
    });
    if (this.#isNative) return `${head}${message}${source && `${source}\n`}${notes.join('')}\n`;
    return `${head}${message}${source}${notes.length > 0 ? '\n' : ''}${notes.join('')}\n\n`;
  }
}

/** @type {NonNullable<TypeScript['summary']>} */
function nativeSummary(count, places) {
  const placed = places.filter((place) => place !== undefined);
  const files = [...new Set(placed.map(({ fileName }) => fileName))].map((file) => {
    const own = placed.filter(({ fileName }) => fileName === file);
    return { errors: own.length, first: shownAs(file) + paint(GREY, `:${own[0].line}`) };
  });
  if (files.length === 0) return `\nFound ${errorCount(count)}.\n\n`;
  if (count === 1) return `\nFound 1 error in ${files[0].first}\n\n`;
  if (files.length === 1) return `\nFound ${count} errors in the same file, starting at: ${files[0].first}\n\n`;
  const table = files.map(({ errors, first }) => `${String(errors).padStart(6)}  ${first}\n`).join('');
  return `\nFound ${count} errors in ${files.length} files.\n\nErrors  Files\n${table}\n`;
}

module.exports = { Output, STATUS, errorCount, errorsAmong, generalError, shownAs };
