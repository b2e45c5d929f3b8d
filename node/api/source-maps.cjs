// Source maps on their way into and out of a tool.
const fs = require('node:fs');
const { fileURLToPath, pathToFileURL } = require('node:url');
const binding = require('../binding/index.cjs');

/** @import { TranspileResult } from '../types/index.cjs' */

/** @param {string} source @returns {string | null} the URL in its own sourceMappingURL comment */
const sourceMapUrl = (source) => (source.includes('sourceMappingURL') ? binding.call('sourceMapUrl', source) : null);

/**
 * For tools that read maps from comments: the output loses the source's comment, so its map has to
 * lead all the way back. The library reads embedded maps by itself.
 * @param {string} source @param {string} file
 * @returns {string | undefined} the JSON of the map file that the source names, with absolute sources
 */
function linkedMap(source, file) {
  const url = sourceMapUrl(source);
  if (url === null || url.startsWith('data:')) return undefined;
  try {
    const location = new URL(url, pathToFileURL(file));
    const { sourceRoot, ...map } = JSON.parse(fs.readFileSync(fileURLToPath(location), 'utf8'));
    const root = sourceRoot ? sourceRoot.replace(/\/?$/, '/') : '';
    const sources = map.sources.map((/** @type {string} */ name) => new URL(root + name, location).href);
    return JSON.stringify({ ...map, sources });
  } catch {
    // As in Node and in browsers, a map that is missing or broken only costs its positions.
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
  if (!url?.startsWith('data:')) return source;
  const start = source.lastIndexOf(url);
  return `${source.slice(0, start)}none${source.slice(start + url.length)}`;
}

/** @param {Pick<TranspileResult, 'code' | 'map'>} result @returns {string} the code with its map in a comment */
function embedMap({ code, map }) {
  if (map === null) return code;
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString('base64')}\n`;
}

module.exports = { embedMap, linkedMap, withoutEmbeddedMap };
