// Finds a project's own TypeScript, and the back end for it.
const path = require('node:path');
const { Refusal } = require('../../base/refusal.cjs');

/** @import { TypeScript } from './types.cjs' */

/**
 * @param {string[]} folders Where to look, in order.
 * @returns {{ folder: string, version: string, isNative: boolean }} TypeScript 7 is a native program.
 */
function findTypeScript(folders) {
  let manifest;
  try {
    manifest = require.resolve('typescript/package.json', { paths: [...folders, __dirname] });
  } catch {
    throw new Refusal('TypeScript is not installed in this project. Add it with `npm install --save-dev typescript`.');
  }
  const { version } = require(manifest);
  return { folder: path.dirname(manifest), version, isNative: Number.parseInt(version) >= 7 };
}

/**
 * Only this is asynchronous, as TypeScript 7's API is an ES module.
 *
 * @param {string[]} folders Where to look, in order.
 * @returns {Promise<TypeScript>}
 */
async function loadTypeScript(folders) {
  const { folder, version, isNative } = findTypeScript(folders);
  if (isNative) return require('./native.cjs').nativeTypeScript(folder, version);
  return require('./classic.cjs').classicTypeScript(require(folder), folder);
}

module.exports = { findTypeScript, loadTypeScript };
