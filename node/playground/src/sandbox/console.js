// The program's `console`, which makes lines of text.
import inspect from 'object-inspect';
import { placesIn } from './errors.js';

/** @import { Level } from '../types.js' */

/** @param {unknown} value */
export const show = (value) => (typeof value === 'string' || value instanceof Error ? String(value) : inspect(value));

/** @type {Record<string, (value: any) => any>} */
const SPECIFIERS = {
  s: (value) => (value?.toString && value.toString !== Object.prototype.toString ? String(value) : show(value)),
  d: (value) => (typeof value === 'bigint' ? show(value) : Math.trunc(SPECIFIERS.f(value))),
  i: (value) => SPECIFIERS.d(value),
  f: (value) => (typeof value === 'symbol' ? NaN : parseFloat(value)),
  o: inspect,
  O: inspect,
  c: () => '',
};

/** Joins the arguments of `console.log`, and fills in `%s` and its like. @param {unknown[]} values */
function format([...values]) {
  if (typeof values[0] !== 'string' || values.length === 1) return values.map(show).join(' ');
  const filled = String(values.shift()).replace(/%([sdifoOc%])/g, (whole, letter) => {
    if (letter === '%') return '%';
    return values.length > 0 ? String(SPECIFIERS[letter](values.shift())) : whole;
  });
  return [filled, ...values.map(show)].join(' ');
}

/** @param {object} data @param {string[]} [chosen] The columns to show. */
function table(data, chosen) {
  const entries = Object.entries(data instanceof Map || data instanceof Set ? [...data] : data);
  const rows = entries.map(([, row]) => (row === Object(row) ? row : { Values: row }));
  const columns = chosen ?? [...new Set(rows.flatMap((row) => Object.keys(row)))];
  const cells = [
    ['(index)', ...columns],
    ...rows.map((row, index) => [entries[index][0], ...columns.map((key) => (key in row ? inspect(row[key]) : ''))]),
  ];
  const widths = cells[0].map((_, column) => cells.reduce((most, row) => Math.max(most, row[column].length), 0));
  return cells
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column]))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}

/** @param {(level: Level, text: string) => void} printLine @returns {Partial<Console>} */
export function consoleFor(printLine) {
  let indent = '';
  /** @type {Map<string, number>} */
  const counts = new Map();
  /** @type {Map<string, number>} */
  const startTimes = new Map();

  /** @type {(level: Level) => (...values: unknown[]) => void} */
  const printer =
    (level) =>
    (...values) =>
      printLine(level, format(values).replace(/^/gm, indent));
  const [log, warn, error] = [printer('log'), printer('warning'), printer('error')];

  /** @param {unknown[]} label */
  function group(...label) {
    if (label.length > 0) log(...label);
    indent += '  ';
  }

  /** @param {string} [label] @param {unknown[]} values */
  function timeLog(label = 'default', ...values) {
    const start = startTimes.get(label);
    if (start === undefined) warn(`There is no timer named ${label}.`);
    else log('%s: %s ms', label, (performance.now() - start).toFixed(1), ...values);
  }

  return {
    log,
    info: log,
    debug: log,
    dirxml: log,
    warn,
    error,
    dir: (value) => log(inspect(value)),
    table: (data, /** @type {any} */ columns) => log(data === Object(data) ? table(data, columns) : data),
    assert(/** @type {unknown} */ holds, /** @type {unknown[]} */ ...values) {
      if (!holds) error(`Assertion failed${values.length > 0 ? `: ${format(values)}` : ''}`);
    },
    trace(...values) {
      const callers = placesIn(new Error()).map(({ line }) => `\n  at line ${line}`);
      log(`Trace${values.length > 0 ? `: ${format(values)}` : ''}${callers.join('')}`);
    },
    count(label = 'default') {
      counts.set(label, (counts.get(label) ?? 0) + 1);
      log(`${label}: ${counts.get(label)}`);
    },
    countReset: (label = 'default') => void counts.delete(label),
    group,
    groupCollapsed: group,
    groupEnd: () => void (indent = indent.slice(2)),
    time: (label = 'default') => void startTimes.set(label, performance.now()),
    timeLog,
    timeEnd(label = 'default') {
      timeLog(label);
      startTimes.delete(label);
    },
  };
}
