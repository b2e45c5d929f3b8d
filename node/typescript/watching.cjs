// What `ovl-tsc --watch` and the language server share: `watchOptions`, and passing changes on to an engine.
const fs = require('node:fs');
const path = require('node:path');
const { absolute, isJson, isSource, keyOf, readText } = require('../base/files.cjs');
const { parseConfig } = require('./compilers/config-text.cjs');

/**
 * @import { Change, Inputs } from '../base/inputs.cjs'
 * @import { Engine } from './engine/types.cjs'
 * @typedef {{ watchFile?: string, watchDirectory?: string, excludeFiles?: string[], excludeDirectories?: string[] }} WatchOptions
 */

const EXCLUSIONS = /** @type {const} */ (['excludeFiles', 'excludeDirectories']);

/** @type {(options: WatchOptions, folder: string, configFolder?: string) => WatchOptions} */
function withAbsolutePaths(options, folder, configFolder = folder) {
  const resolve = (/** @type {unknown} */ glob) =>
    absolute(
      folder,
      String(glob).replace('${configDir}', () => configFolder),
    );
  const lists = EXCLUSIONS.filter((name) => Array.isArray(options[name]));
  return { ...options, ...Object.fromEntries(lists.map((name) => [name, options[name]?.map(resolve)])) };
}

/** @type {(name: string, folder: string) => string[]} The file that `extends` names. The compiler reports a missing one. */
function extendedConfig(name, folder) {
  for (const candidate of [name, `${name}/tsconfig.json`]) {
    try {
      const file = require.resolve(candidate, { paths: [folder] });
      if (isJson(file)) return [file];
    } catch {}
  }
  return [];
}

/**
 * The API of TypeScript 7 does not give `watchOptions`, so they are read from the files for every version.
 *
 * @param {string} config
 * @param {string[]} [extending] The configurations that led to this one, the project's own first.
 * @returns {WatchOptions}
 */
function configuredOptions(config, extending = []) {
  if (extending.includes(config)) return {};
  const [folder, chain] = [path.dirname(config), [...extending, config]];
  const { extends: named = [], watchOptions } = Object(parseConfig(readText(config) ?? ''));
  const inherited = [named].flat().flatMap((name) => extendedConfig(String(name), folder));
  const own = withAbsolutePaths(Object(watchOptions), folder, path.dirname(chain[0]));
  return Object.assign({}, ...inherited.map((each) => configuredOptions(each, chain)), own);
}

/** @type {(args: string[]) => WatchOptions} */
function optionsIn(args) {
  const valueOf = (/** @type {string} */ name) =>
    args.findLast((_, index) => args[index - 1]?.replace(/^--?/, '-').toLowerCase() === `-${name.toLowerCase()}`);
  const given = [
    ...['watchFile', 'watchDirectory'].map((name) => [name, valueOf(name)]),
    ...EXCLUSIONS.map((name) => [name, valueOf(name)?.split(',')]),
  ];
  return withAbsolutePaths(Object.fromEntries(given.filter(([, value]) => value !== undefined)), process.cwd());
}

/** @type {(glob: string) => RegExp} It matches what a pattern of tsconfig.json names, and everything below that. */
function patternOf(glob) {
  /** @type {Record<string, string>} */
  const wildcards = { '/**': '(/.+)?', '*': '[^/]*', '?': '[^/]' };
  return new RegExp(`^${keyOf(glob).replace(/\/\*\*|[^\w/]/g, (token) => wildcards[token] ?? `\\${token}`)}(/|$)`);
}

/**
 * @param {Inputs} inputs
 * @param {string | undefined} config
 * @param {string[]} [args] Flags of `tsc`, which win over the configuration.
 */
function applyWatchOptions(inputs, config, args = []) {
  const options = { ...(config && configuredOptions(config)), ...optionsIn(args) };
  const { watchFile = process.env.TSC_WATCHFILE, watchDirectory = process.env.TSC_WATCHDIRECTORY } = options;
  // `UseFsEventsWithFallbackDynamicPolling` polls only once the system has run out of watches, as the watcher does anyway.
  inputs.needsPolling = [watchFile, watchDirectory].some((kind) =>
    /^(?!useFsEvents).*(polling|watchFile)/i.test(String(kind)),
  );
  const patterns = EXCLUSIONS.flatMap((name) => (Array.isArray(options[name]) ? options[name].map(patternOf) : []));
  inputs.isExcluded = (name) => patterns.some((pattern) => pattern.test(keyOf(name)));
}

/** @type {(change: Change) => boolean} An editor's swap file in a listed folder, for one, is nothing to the compiler. */
const mayMatter = ({ path: name, kind, wasLookedUp }) =>
  wasLookedUp || (kind === 'created' && (isSource(name) || isJson(name) || isFolder(name)));

/** @type {(name: string) => boolean} */
function isFolder(name) {
  try {
    return fs.statSync(name).isDirectory();
  } catch {
    return false;
  }
}

/**
 * Tells an engine what has changed. After mere edits it stays lazy, and loads nothing until it is asked.
 *
 * @param {Engine} engine
 * @param {Change[]} changes
 */
function passOn(engine, changes) {
  // For a new entry, the compiler lists the folder again. It matters only if the program then has other files.
  const paths = changes.filter(mayMatter).map((each) => (each.wasLookedUp ? each.path : path.dirname(each.path)));
  if (!changes.some(({ kind, wasLookedUp }) => wasLookedUp && kind === 'created')) return engine.changed(paths);
  const revision = engine.revisionOf();
  engine.changed(paths);
  // An import that failed may now lead to a file that the program already had, as when a workspace is linked.
  if (engine.revisionOf() === revision) engine.changed();
}

module.exports = { applyWatchOptions, mayMatter, passOn };
