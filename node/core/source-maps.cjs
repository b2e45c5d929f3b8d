// Reads and writes the comments that link code to its source map.
const fs = require('node:fs');
const { pathToFileURL } = require('node:url');
const binding = require('../binding/index.cjs');

/** @import { TranspileResult } from '../types/index.cjs' */

/** @param {string} source @returns {string | null} the URL in its own sourceMappingURL comment */
const sourceMapUrl = (source) => (source.includes('sourceMappingURL') ? binding.call('sourceMapUrl', source) : null);

/** @param {string} url */
const isEmbedded = (url) => /^data:/i.test(url);

/**
 * Some tools read maps from comments. The output loses the source's comment, so its map has to
 * lead through the map that this comment names. The core reads an embedded map by itself, but no file.
 * @param {string} source @param {string} file
 * @returns {string | undefined} the text of the map file that the source names
 */
function linkedMap(source, file) {
  const url = sourceMapUrl(source);
  if (url === null || isEmbedded(url)) return undefined;
  try {
    return fs.readFileSync(new URL(url, pathToFileURL(file)), 'utf8');
  } catch {
    // As in Node and in browsers, a missing map is no error. Positions then refer to the source as given.
    return undefined;
  }
}

/**
 * Hides an embedded map from the core. A tool that chains the maps of its steps needs one that leads
 * only to the text that it gave.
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
