// Lists the statements of a declaration file that the compiler made from a view, with what publish.cjs needs to know of each.
const { DECLARATIONS } = require('../engine/generated.cjs');

/**
 * @import { Syntax } from '../compilers/types.cjs'
 * @typedef {Record<string, string>} Entry The types of its fields, as src/view/definitions/table.rs names them.
 * @typedef {object} Statement
 * @property {number} start It includes the documentation comment.
 * @property {number} end It includes the line break.
 * @property {string} code
 * @property {string[]} names What it declares or imports.
 * @property {boolean} isLocal It is in the file only because something else names it.
 * @property {Entry[]} [entries] If it is a view's table of definitions.
 */

const IMPORT_SYNTAX = ['as', 'type'];

/**
 * Every identifier in the code, and also the keywords and the words of comments and strings.
 *
 * @type {(code: string) => string[]}
 */
const wordsIn = (code) => code.match(/[\p{ID_Continue}$]+/gu) ?? [];

/** @type {(text: string, statements: readonly Syntax[]) => Statement[]} */
function outline(text, statements) {
  const textOf = (/** @type {Syntax | undefined} */ node) => (node ? text.slice(node.getStart(), node.end) : '');
  /** @type {(entry: Syntax) => Entry} */
  const fieldsOf = ({ members = [] }) =>
    Object.fromEntries(Array.from(members, ({ name, type }) => [textOf(name), textOf(type).replace(/\s*\n\s*/g, ' ')]));

  return Array.from(statements, (statement) => {
    const { pos, end, importClause, declarationList, type } = statement;
    const [code, leading] = [textOf(statement), text.slice(pos, statement.getStart())];
    const documentation = /\/\*\*(?:(?!\*\/)[^])*\*\/\r?\n$/.exec(leading)?.[0] ?? '';
    const names = importClause
      ? wordsIn(textOf(importClause)).filter((word) => !IMPORT_SYNTAX.includes(word))
      : Array.from(declarationList?.declarations ?? [statement], ({ name }) => wordsIn(textOf(name))).flat();
    return {
      start: pos + leading.length - documentation.length,
      end: end + (/^\r?\n/.exec(text.slice(end, end + 2))?.[0].length ?? 0),
      code,
      names,
      isLocal: names.length > 0 && !/^(export\b|declare (global\b|module ['"]))/.test(code),
      entries: type && DECLARATIONS.table.test(names[0]) ? Array.from(type.types ?? [type], fieldsOf) : undefined,
    };
  });
}

/**
 * @param {Statement[]} statements
 * @param {string[]} used Code that names some of them.
 * @returns {Set<Statement>} The statements that are not local, and the local ones that they or `used` refer to,
 *   directly or not.
 */
function neededAmong(statements, used) {
  /** @type {Map<string, Statement[]>} */
  const locals = new Map();
  for (const statement of statements.filter(({ isLocal }) => isLocal))
    for (const name of statement.names) locals.set(name, [...(locals.get(name) ?? []), statement]);

  const needed = new Set(statements.filter(({ isLocal }) => !isLocal));
  const follow = (/** @type {string} */ code) =>
    wordsIn(code).forEach((word) => locals.get(word)?.forEach((statement) => needed.add(statement)));
  used.forEach(follow);
  for (const { code } of needed) follow(code);
  return needed;
}

module.exports = { neededAmong, outline, wordsIn };
