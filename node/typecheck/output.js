// Reads and writes the compiler's output, in its plain form and in that of `--pretty`.
import { stripVTControlCharacters } from 'node:util';

/**
 * @typedef {{ line: number, column: number }} Place
 * @typedef {object} Report An error, or in pretty output the related information under one.
 * @property {string} file As printed.
 * @property {Place} start
 * @property {Place} [end] Only pretty output shows it.
 * @property {string} [category] With `code`, absent from related information.
 * @property {number} [code]
 * @property {string} message
 * @property {string[]} frame The source, underlined.
 * @property {string[]} after The lines from the frame to the next report.
 * @property {Report[]} related
 */

const PLAIN = /^(\S.*?)\((\d+),(\d+)\): (error|warning|message) TS(\d+): (.*)$/s;
const PRETTY = /^(?: {2})?(\S.*?):(\d+):(\d+)(?: - (?:(error|warning|message) TS(\d+): )?(.*))?$/s;

/** @type {(code: number, text: string | number) => string} */
const paint = (code, text) => `\x1b[${code}m${text}\x1b[0m`;
const [CYAN, YELLOW, RED, GREY, INVERSE] = [96, 93, 91, 90, 7];

/** @type {(line: string, code: number) => boolean} */
const startsIn = (line, code) => line.trimStart().startsWith(`\x1b[${code}m`);

/**
 * @param {string} stdout
 * @returns {{ pretty: boolean, items: (Report | string)[] }} A string is a line that has no place in a file.
 */
export function parse(stdout) {
  /** @type {(Report | string)[]} */
  const items = [];
  /** @type {Report | undefined} */
  let open;
  let pretty = false;
  for (const line of stdout.split(/\r?\n/)) {
    const isPretty = startsIn(line, CYAN);
    const header = isPretty ? PRETTY.exec(stripVTControlCharacters(line)) : PLAIN.exec(line);
    if (header) {
      const [, file, row, column, category, code, message = ''] = header;
      open = {
        file,
        start: { line: +row, column: +column },
        category,
        code: code ? +code : undefined,
        message,
        frame: [],
        after: [],
        related: [],
      };
      pretty ||= isPretty;
      const error = items.findLast((item) => typeof item !== 'string');
      if (category || !error) items.push(open);
      else error.related.push(open);
    } else if (open && startsIn(line, INVERSE)) {
      open.frame.push(line);
      open.after = [];
      open.end = endOf(open.frame);
    } else if (open && line.startsWith(' ') && open.frame.length === 0) {
      open.message += `\n${line}`;
    } else if (open && pretty && (line === '' || line.startsWith(' '))) {
      open.after.push(line);
    } else {
      open = undefined;
      items.push(line);
    }
  }
  return { pretty, items };
}

/** @param {string[]} frame It ends with a numbered line, and the underline for that. */
function endOf(frame) {
  const [numbered = '', underline = ''] = frame.slice(-2).map((line) => stripVTControlCharacters(line));
  const gutter = /^\s*(\d+) ?/.exec(numbered);
  return gutter ? { line: +gutter[1], column: Math.max(1, underline.length - gutter[0].length + 1) } : undefined;
}

/**
 * The lines of a range, underlined. Of more than five, only two at each end are shown.
 *
 * @param {import('./view.js').Lines} lines
 * @param {Place} start
 * @param {Place} end
 * @param {boolean} related
 */
export function frame(lines, start, end, related) {
  const isLong = end.line - start.line >= 4;
  const width = Math.max(String(end.line).length, isLong ? 3 : 0);
  /** @type {(label: string | number) => string} */
  const gutter = (label) => `${related ? '    ' : ''}${paint(INVERSE, String(label).padStart(width))} `;
  const shown = [];
  for (let line = start.line; line <= end.line; line++) {
    if (isLong && line === start.line + 2) {
      shown.push(gutter('...'));
      line = end.line - 1;
    }
    const text = lines.line(line).trimEnd().replaceAll('\t', ' ');
    const from = line === start.line ? start.column - 1 : 0;
    const to = line === end.line ? end.column - 1 : text.length;
    shown.push(
      gutter(line) + text,
      gutter('') + paint(related ? CYAN : RED, ' '.repeat(from) + '~'.repeat(Math.max(0, to - from))),
    );
  }
  return shown;
}

/** @type {(report: Report, pretty: boolean) => string[]} */
export function print({ file, start: { line, column }, category, code, message, frame, after, related }, pretty) {
  if (!pretty) return [`${file}(${line},${column}): ${category} TS${code}: ${message}`];
  const place = `${paint(CYAN, file)}:${paint(YELLOW, line)}:${paint(YELLOW, column)}`;
  if (!category) return [`  ${place}${message && ` - ${message}`}`, ...frame, ...after];
  const header = `${place} - ${paint(RED, category)}${paint(GREY, ` TS${code}: `)}${message}`;
  return [
    header,
    ...(frame.length > 0 ? ['', ...frame] : []),
    ...after,
    ...related.flatMap((each) => print(each, pretty)),
  ];
}

/**
 * The lines that end pretty output.
 *
 * @param {Report[]} reports
 * @param {number} count It includes the errors that are in no file.
 */
export function summary(reports, count) {
  const files = [...new Set(reports.map((report) => report.file))].map((file) => {
    const own = reports.filter((report) => report.file === file);
    return { errors: own.length, first: file + paint(GREY, `:${own[0].start.line}`) };
  });
  if (files.length === 0) return [`Found ${count} error${count === 1 ? '' : 's'}.`];
  if (count === 1) return [`Found 1 error in ${files[0].first}`];
  if (files.length === 1) return [`Found ${count} errors in the same file, starting at: ${files[0].first}`];
  return [
    `Found ${count} errors in ${files.length} files.`,
    '',
    'Errors  Files',
    ...files.map(({ errors, first }) => `${String(errors).padStart(6)}  ${first}`),
  ];
}
