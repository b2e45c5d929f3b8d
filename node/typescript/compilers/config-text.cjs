// Reads and edits the text of a tsconfig file. Adding options to that text is the only way to pass them to TypeScript 7.0.
const { EditedText } = require('../../base/edits.cjs');

/** @import { Options } from './types.cjs' */

const TOKEN = /"(?:[^"\\\n]|\\.)*"|\/\/.*|\/\*[^]*?\*\/|[^\s"/]|\//g;

/** @type {(text: string) => RegExpExecArray[]} Without the comments. */
const tokensOf = (text) => Array.from(text.matchAll(TOKEN)).filter(([token]) => !/^\/[/*]/.test(token));

/** @type {(text: string) => { start: number, end: number } | undefined} Where `tsc` reports an error in a flag's option. */
function rangeOfOptionsKey(text) {
  let depth = 0;
  for (const { 0: token, index } of tokensOf(text)) {
    if (token === '{') depth++;
    else if (token === '}') depth--;
    else if (depth === 1 && token === '"compilerOptions"') return { start: index, end: index + token.length };
  }
  return undefined;
}

/**
 * The options go last in `compilerOptions`, where they win over any of the same name.
 *
 * @param {string} text JSON, with comments and trailing commas.
 * @param {Options} options
 */
function withOptions(text, options) {
  const tokens = tokensOf(text);
  const members = JSON.stringify(options).slice(1, -1);
  let [at, added] = [text.length, tokens.length === 0 ? `\n{"compilerOptions":{${members}}}` : ''];

  /** @type {(string | undefined)[]} The key of each open object or array. */
  const open = [];
  for (const [index, { 0: token, index: offset }] of tokens.entries()) {
    if (token === '{' || token === '[') open.push(tokens[index - 2]?.[0]);
    if (token !== '}' && token !== ']') continue;
    const isOptions = open.pop() === '"compilerOptions"' && open.length === 1;
    if (token !== '}' || !members || !(isOptions || open.length === 0)) continue;
    const comma = ['{', ','].includes(tokens[index - 1]?.[0]) ? '' : ',';
    [at, added] = [offset, comma + (isOptions ? members : `"compilerOptions":{${members}}`)];
    break;
  }
  return new EditedText(text, [{ start: at, end: at, text: added }]);
}

/**
 * @param {string} text JSON, with comments and trailing commas.
 * @returns {unknown} Nothing if it is malformed, which the compiler reports.
 */
function parseConfig(text) {
  const tokens = tokensOf(text).map(([token]) => token);
  try {
    return JSON.parse(tokens.filter((token, at) => token !== ',' || !/^[\]}]/.test(tokens[at + 1] ?? '')).join(''));
  } catch {
    return undefined;
  }
}

module.exports = { parseConfig, rangeOfOptionsKey, withOptions };
