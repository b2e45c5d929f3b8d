// The one way in which every plugin and loader calls the core, and prints its warnings.
const fs = require('node:fs');
const { isMainThread } = require('node:worker_threads');
const { isWholeComponent, transpileComponent } = require('./components/index.cjs');
const { isRuntime } = require('../base/modules.cjs');
const { linkedMap, withoutEmbeddedMap } = require('./source-maps.cjs');
const { describe, mayChange, transpile, transpileAsync } = require('./transpile.cjs');

/**
 * @import { Diagnostic, TranspileResult } from '../types/index.cjs'
 * @import { Options } from './transpile.cjs'
 *
 * @typedef {object} Host Facts about the tool that calls the plugin.
 * @property {() => Format} [format] How the tool will run the file. It is called only if the file may change.
 * @property {'step' | 'whole'} [map] With `step`, the source map leads to the text that the tool gave, for a tool
 *   that chains the maps itself. With `whole`, it leads on through the map that this text names.
 * @property {boolean} [isMarkup] Whether the text is a whole component, if the tool knows.
 *
 * @typedef {'module' | 'module-unless-commonjs' | 'commonjs' | undefined} Format With `commonjs` or `undefined`,
 *   only `import` and `export` make a file an ES module.
 * @typedef {Options & Host} Request Unless it says otherwise, the output imports the runtime and keeps its types.
 * @typedef {TranspileResult & { changed: boolean }} Result
 */

/**
 * @param {string} source @param {Request} request
 * @returns {{ text: string, options: Options } | undefined} The core's input. There is none if a text search shows that the
 *   file cannot change.
 */
function prepare(source, { format, map, ...given }) {
  /** @type {Options} */
  const options = { runtime: 'import', keepTypes: true, omitCasts: true, sourceMap: map !== undefined, ...given };
  if (isRuntime(options.filename) || !mayChange(source, options)) return undefined;
  const system = format?.();
  options.forceModule = system === 'module';
  options.assumeModule = system === 'module' || system === 'module-unless-commonjs';
  if (map === 'whole') options.linkedSourceMap = linkedMap(source, options.filename);
  return { text: map === 'step' ? withoutEmbeddedMap(source) : source, options };
}

/** @param {string} source @param {Diagnostic[]} [warnings] @returns {Result} */
const unchanged = (source, warnings = []) => ({ code: source, map: null, warnings, changed: false });

/** @param {string} source @param {string} text what the core was given @param {TranspileResult} result @returns {Result} */
const toResult = (source, text, result) =>
  result.code === text ? unchanged(source, result.warnings) : { ...result, changed: true };

/** @param {string} source @param {Request} request */
const isComponent = (source, { isMarkup, language, filename }) =>
  isMarkup ?? (language === undefined && isWholeComponent(source, filename));

/** @param {string} source @param {Request} request @returns {Result} */
function rewrite(source, request) {
  const job = prepare(source, request);
  const transpiler = isComponent(source, request) ? transpileComponent : transpile;
  return job ? toResult(source, job.text, transpiler(job.text, job.options)) : unchanged(source);
}

/** @param {string} source @param {Request} request @returns {Promise<Result>} */
async function rewriteAsync(source, request) {
  const job = prepare(source, request);
  const transpiler = isComponent(source, request) ? transpileComponent : transpileAsync;
  return job ? toResult(source, job.text, await transpiler(job.text, job.options)) : unchanged(source);
}

/** Prints warnings for a tool that gives plugins no log. @param {Diagnostic[]} warnings */
function printWarnings(warnings) {
  for (const warning of warnings) {
    const text = `warning: ${describe(warning)}`;
    if (isMainThread || !writeNow(`${text}\n`)) console.warn(text);
  }
}

/**
 * Writes straight to standard error. A worker's console goes through the main thread, which may exit before it prints.
 * @param {string} text
 */
function writeNow(text) {
  try {
    return fs.writeSync(2, text) > 0;
  } catch {
    return false;
  }
}

module.exports = { printWarnings, rewrite, rewriteAsync };
