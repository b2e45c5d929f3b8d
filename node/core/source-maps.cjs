// Source maps on their way into and out of a tool.
const fs = require('node:fs');
const { pathToFileURL } = require('node:url');
const binding = require('../binding/index.cjs');

/** @import { TranspileResult } from '../types/index.cjs' */

/** @param {string} source @returns {string | null} the URL in its own sourceMappingURL comment */
const sourceMapUrl = (source) => (source.includes('sourceMappingURL') ? binding.call('sourceMapUrl', source) : null);

/** @param {string} url */
const isEmbedded = (url) => /^data:/i.test(url);

/**
 * For tools that read maps from comments: the output loses the source's comment, so its map has to
 * lead all the way back. The library reads embedded maps by itself.
 * @param {string} source @param {string} file
 * @returns {string | undefined} the text of the map file that the source names
 */
function linkedMap(source, file) {
  const url = sourceMapUrl(source);
  if (url === null || isEmbedded(url)) return undefined;
  try {
    return fs.readFileSync(new URL(url, pathToFileURL(file)), 'utf8');
  } catch {
    // As in Node and in browsers, a map that is missing only costs its positions.
    return undefined;
  }
}

/**
 * For tools that chain each step's map themselves: this step's must lead to the text it was given,
 * not through a map embedded in it.
 * @param {string} source
 */
function withoutEmbeddedMap(source) {
  const url = sourceMapUrl(source);
  if (url === null || !isEmbedded(url)) return source;
  const start = source.lastIndexOf(url);
  return `${source.slice(0, start)}none${source.slice(start + url.length)}`;
}

/** @param {Pick<TranspileResult, 'code' | 'map'>} result @returns {string} the code with its map in a comment */
function embedMap({ code, map }) {
  if (map === null) return code;
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString('base64')}\n`;
}

module.exports = { embedMap, linkedMap, sourceMapUrl, withoutEmbeddedMap };
