// Which brackets are open in a text that does not parse. These are guesses, and the parser checks each repair made from them.
const { lineStart } = require('../base/lines.cjs');

/** @typedef {{ closer: string, offset: number }} Opener */

/** @type {Record<string, string | undefined>} */
const CLOSERS = { '(': ')', '[': ']', '{': '}', '${': '}', '`': '`' };
const STRING = /'(?:[^'\\\n]|\\[^])*(?:'|$)|"(?:[^"\\\n]|\\[^])*(?:"|$)/;
const COMMENT = /\/\/.*|\/\*[^]*?(?:\*\/|$)/;
const REGULAR_EXPRESSION = /(?<=[=(,:!&|?[] ?)\/(?:[^\\/\n[]|\\.|\[.*?\])+\//;
const IN_CODE = new RegExp(`${STRING.source}|${COMMENT.source}|${REGULAR_EXPRESSION.source}|[()[\\]{}\`\\n]`, 'g');
const IN_TEMPLATE = /\\[^]|\$\{|`/g;

/**
 * @param {string} text
 * @param {(open: Opener[], offset: number) => void} [atEachLine] It may close some.
 * @returns {Opener[]} Those that are open at the end, outermost first.
 */
function openersIn(text, atEachLine) {
  /** @type {Opener[]} */
  const open = [];
  for (let offset = 0; ;) {
    const pattern = open.at(-1)?.closer === '`' ? IN_TEMPLATE : IN_CODE;
    pattern.lastIndex = offset;
    const token = pattern.exec(text)?.[0];
    if (token === undefined) return open;
    offset = pattern.lastIndex;

    const closer = CLOSERS[token] ?? missingEndOf(token);
    if (token === open.at(-1)?.closer) open.pop();
    else if (closer) open.push({ closer, offset });
    else if (token === '\n') atEachLine?.(open, offset);
  }
}

/** @type {(token: string) => string | undefined} What would close a string or a comment that runs to the end of the text. */
function missingEndOf(token) {
  const [start, end] = token.startsWith('/*') ? ['/*', '*/'] : [token[0], token[0]];
  return /^(['"]|\/\*)/.test(token) && !token.slice(start.length).endsWith(end) ? end : undefined;
}

/** @type {(text: string, offset: number) => string[]} What would close all that is open at an offset, innermost first. */
function closersAt(text, offset) {
  const closers = openersIn(text.slice(0, offset)).map(({ closer }) => closer);
  // Between the `}` of a substitution and the end of its template, a parser would refuse the template.
  return closers.reverse().join(' ').replaceAll('} `', '}`').split(' ').filter(Boolean);
}

/** @type {(text: string, offset: number) => number} The width of the indentation of the line at an offset. */
function indentationAt(text, offset) {
  let end = lineStart(text, offset);
  const start = end;
  while (text[end] === ' ' || text[end] === '\t') end++;
  return end - start;
}

/**
 * A parser misses a `}` only at the end of the file. A person sees it by the indentation.
 *
 * @param {string} text
 * @returns {number[]} The start of each line before which a bracket should have been closed.
 */
function linesAfterUnclosed(text) {
  if (openersIn(text).length === 0) return [];
  /** @type {Set<number>} */
  const lines = new Set();
  openersIn(text, (open, start) => {
    const indentation = indentationAt(text, start);
    const first = text[start + indentation] ?? '\n';
    if (/[\r\n/]/.test(first)) return;
    for (let last; (last = open.at(-1)); open.pop()) {
      const own = indentationAt(text, last.offset - 1);
      if (own < indentation || (own === indentation && first === last.closer)) break;
      lines.add(start);
    }
  });
  return [...lines];
}

module.exports = { closersAt, linesAfterUnclosed, openersIn };
