// Finds the TypeScript that a project has installed.
//
// It is usually the package `typescript`. While tools still need the classic API, TypeScript's own advice is to install
// two versions, of which 7 provides the `tsc` command:
//
//     "typescript": "npm:@typescript/typescript6@6",
//     "@typescript/native": "npm:typescript@7"
const path = require('node:path');
const { readText } = require('../../base/files.cjs');
const { Refusal } = require('../../base/refusal.cjs');

/**
 * @typedef {{ folder: string, version: string, isNative: boolean }} Installation TypeScript 7 is a native program.
 * @typedef {'emit' | 'native'} Need What only some versions have: an API that can emit, or the native language server.
 */

/** The checker of 5.7 crashes on some views, with "No error for last overload signature". */
const OLDEST = '5.8';
/** It has no compiler and no `tsc` of its own, and forwards to its dependency `@typescript/old`. */
const FORWARDING_PACKAGE = '@typescript/typescript6';

/** @type {(version: string, other: string) => boolean} */
const isAtLeast = (version, other) => version.localeCompare(other, 'en', { numeric: true }) >= 0;

/** @type {Record<Need, (installation: Installation) => boolean>} */
const MEETS = {
  emit: ({ version, isNative }) => !isNative || isAtLeast(version, '7.1'),
  native: ({ isNative }) => isNative,
};

/** @type {(name: string, folders: string[]) => (Installation & { isForwarded: boolean }) | undefined} */
function installedAs(name, folders) {
  let manifest;
  try {
    manifest = require.resolve(`${name}/package.json`, { paths: folders });
  } catch {
    return undefined;
  }
  const [{ name: realName, version }, folder] = [require(manifest), path.dirname(manifest)];
  if (realName !== FORWARDING_PACKAGE)
    return { folder, version, isNative: isAtLeast(version, '7'), isForwarded: false };
  const compiler = installedAs('@typescript/old', [folder]);
  return compiler && { ...compiler, isForwarded: true };
}

/** @type {(folder: string) => string[]} The names under which the manifests in and above a folder install `typescript`. */
function aliasesAbove(folder) {
  let dependencies = {};
  try {
    const manifest = JSON.parse(readText(path.join(folder, 'package.json')) ?? '{}');
    dependencies = { ...manifest.dependencies, ...manifest.devDependencies };
  } catch {
    // A malformed manifest names no alias, and `tsc` passes over it too.
  }
  const aliases = Object.entries(dependencies).filter(([, source]) => /^npm:typescript(@|$)/.test(source));
  const parent = path.dirname(folder);
  return [...aliases.map(([name]) => name), ...(parent === folder ? [] : aliasesAbove(parent))];
}

/** @type {(folders: string[]) => Installation[]} The one that provides `tsc` is first. */
function installationsIn(folders) {
  const main = installedAs('typescript', folders);
  const names = new Set(['@typescript/native', ...folders.flatMap(aliasesAbove)]);
  const aliased = [...names].flatMap((name) => installedAs(name, folders) ?? []);
  if (!main) return aliased;
  return main.isForwarded ? [...aliased.filter(MEETS.native), main] : [main, ...aliased];
}

/**
 * @param {string[]} folders Where to look, in order.
 * @param {Need} [need] Of several installed versions, one that meets it is preferred. The result may still not meet it.
 * @returns {Installation}
 */
function findTypeScript(folders, need) {
  const own = installationsIn(folders);
  const all = own.length > 0 ? own : [installedAs('typescript', [__dirname])].filter((each) => each !== undefined);
  const found = (need && all.find(MEETS[need])) ?? all.at(0);
  if (!found)
    throw new Refusal('TypeScript is not installed in this project. Add it with `npm install --save-dev typescript`.');
  if (!isAtLeast(found.version, OLDEST))
    throw new Refusal(
      `TypeScript ${OLDEST} or later is needed, and this project has ${found.version}. ` +
        'To stay on version 5, run `npm install --save-dev typescript@5.9`.',
    );
  return found;
}

module.exports = { findTypeScript };
