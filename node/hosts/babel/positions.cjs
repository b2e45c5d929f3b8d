// Gives each node of the rewritten text its position in the source. Babel's maps and code frames, coverage and JSX's
// debugging information all read them from the nodes.
const { SourceMap } = require('node:module');
const { LineIndex } = require('../../base/lines.cjs');

/**
 * @import { Node, Position, Tree, Types } from './babel.cjs'
 * @typedef {{ code: string, map: string, source: string }} Texts
 */

/** @type {(text: string) => number[]} Columns do not count a byte-order mark. */
const lineStarts = (text) => new LineIndex(text).starts.with(0, text.startsWith('\uFEFF') ? 1 : 0);

/**
 * @param {Texts} texts
 * @returns {(line: number, column: number) => Position | undefined} the origin of a character of `code`, if it has one
 */
function tracer({ code, map, source }) {
  const mappings = new SourceMap(JSON.parse(map));
  const [codeLines, sourceLines] = [lineStarts(code), lineStarts(source)];
  return (line, column) => {
    const entry = mappings.findEntry(line - 1, column);
    if (!('originalLine' in entry) || entry.originalLine === undefined) return undefined;
    const index = (sourceLines[entry.originalLine] ?? 0) + entry.originalColumn;
    // A mapping is at the start of a word. Within a word that was copied, count on from there.
    const start = codeLines[line - 1];
    const passed = entry.generatedLine === line - 1 ? code.slice(start + entry.generatedColumn, start + column) : '';
    const further = source.startsWith(passed, index) ? passed.length : 0;
    return { line: entry.originalLine + 1, column: entry.originalColumn + further, index: index + further };
  };
}

/** @param {Position} a @param {Position} b */
const precedes = (a, b) => (a.line - b.line || a.column - b.column) < 0;

/** @param {Node} node @param {Position} start @param {Position} end */
function place(node, start, end) {
  Object.assign(node, { start: start.index, end: end.index, loc: { ...node.loc, start, end } });
  if (node.range) node.range = [start.index, end.index];
}

/** @param {Types} types @param {Tree} tree parsed from `texts.code` @param {Texts} texts */
function restorePositions(types, tree, texts) {
  const trace = tracer(texts);

  /** @param {Node} node */
  function restore(node) {
    if (!node.loc) return;
    const { start, end } = node.loc;
    const first = trace(start.line, start.column);
    // Generated code with no origin in the source gets no position, like the nodes that other plugins make.
    if (!first) return void Object.assign(node, { start: undefined, end: undefined, loc: undefined, range: undefined });
    const last = trace(end.line, Math.max(end.column - 1, 0)) ?? first;
    const final = precedes(last, first) ? first : last;
    // Babel maps what follows a node to the node's end. In generated text, that too must be the operator's start.
    const width = texts.code[end.index - 1] === texts.source[final.index] ? 1 : 0;
    place(node, first, { ...final, column: final.column + width, index: final.index + width });
  }

  /**
   * `a + b` becomes a call that stands for the `+` alone, and a statement that starts or ends with it must still span
   * both operands.
   * @param {Node} node @param {Node} parent
   */
  function extend({ loc }, parent) {
    if (!loc || !parent.loc) return;
    const { start, end } = parent.loc;
    place(parent, precedes(loc.start, start) ? loc.start : start, precedes(end, loc.end) ? loc.end : end);
  }

  tree.comments?.forEach(restore);
  for (const statement of [...tree.program.directives, ...tree.program.body]) {
    types.traverse(statement, {
      enter: restore,
      exit: (node, ancestors) => void (ancestors.length > 0 && extend(node, ancestors[ancestors.length - 1].node)),
    });
  }
  const lines = lineStarts(texts.source);
  const index = texts.source.length;
  const end = { line: lines.length, column: index - lines[lines.length - 1], index };
  for (const whole of [tree, tree.program]) place(whole, { line: 1, column: 0, index: 0 }, end);
}

module.exports = { restorePositions };
