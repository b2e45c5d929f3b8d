// Loads the back end for a project's own TypeScript.
const { findTypeScript } = require('./installation.cjs');

/**
 * @import { Need } from './installation.cjs'
 * @import { TypeScript } from './types.cjs'
 */

/**
 * This is the one asynchronous step, because TypeScript 7's API is an ES module.
 *
 * @param {string[]} folders Where to look, in order.
 * @param {Need} [need]
 * @returns {Promise<TypeScript>}
 */
async function loadTypeScript(folders, need) {
  const { folder, version, isNative } = findTypeScript(folders, need);
  if (isNative) return require('./native.cjs').nativeTypeScript(folder, version);
  return require('./classic.cjs').classicTypeScript(require(folder), folder);
}

module.exports = { findTypeScript, loadTypeScript };
