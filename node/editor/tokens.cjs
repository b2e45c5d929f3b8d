// Where the overloaded operators of a file are written.

/**
 * @import { Range } from '../typescript/engine/types.cjs'
 * @import { View } from '../typescript/engine/view.cjs'
 * @typedef {Range & { site: number }} Token
 */

const NO_SITE = -1;

/** @type {WeakMap<View, Token[]>} */
const known = new WeakMap();

/**
 * An operator's own characters are those of its site that the view does not copy. So `grid[x]` has two tokens.
 * The site of a call is only its callee, and its token is the parenthesis after that.
 *
 * @param {View} view
 * @returns {Token[]} In source order.
 */
function tokensOf(view) {
  const cached = known.get(view);
  if (cached) return cached;
  const { source, code, sites, pieces, verdicts } = view;
  const overloaded = [...sites.entries()].filter(([site]) => verdicts.has(site));

  const owners = new Int32Array(source.length).fill(NO_SITE);
  for (const [site, { start, end, callee }] of overloaded) if (callee === undefined) owners.fill(site, start, end);
  for (const [index, { copied, source: start, view: at }] of pieces.entries())
    if (copied) owners.fill(NO_SITE, start, start + (pieces[index + 1]?.view ?? code.length) - at);
  for (const [site, { end, callee }] of overloaded) if (callee !== undefined) owners[source.indexOf('(', end)] = site;

  /** @type {Token[]} */
  const tokens = [];
  for (let offset = 0; offset < source.length; offset++) {
    const [site, last] = [owners[offset], tokens.at(-1)];
    if (site === NO_SITE || /\s/.test(source[offset])) continue;
    if (last?.site === site && last.end === offset) last.end++;
    else tokens.push({ site, start: offset, end: offset + 1 });
  }
  known.set(view, tokens);
  return tokens;
}

module.exports = { tokensOf };
