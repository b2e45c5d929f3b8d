// Calls the binding, and throws the errors that it reports. Every entry of the package goes through here.
const binding = require('../binding/index.cjs');
const { LineIndex } = require('../base/lines.cjs');

/**
 * @import { Diagnostic, TranspileError, TranspileOptions, TranspileResult } from '../types/index.cjs'
 * @typedef {'js' | 'jsx' | 'ts' | 'tsx'} Language
 * @typedef {{ runtimeModule?: string, definerModule?: string, assumeModule?: boolean, forceModule?: boolean }} ModuleOptions
 * @typedef {{ forCoverage?: boolean, omitCasts?: boolean, typesAreUnread?: boolean, otherBlocks?: string }} HostOptions
 * @typedef {{ sourceUrl?: string, linkedSourceMap?: string }} MapOptions
 * @typedef {{ trusted?: import('../typescript/trust/types.cjs').TrustedSite[] }} TrustOptions
 * @typedef {TranspileOptions & ModuleOptions & HostOptions & MapOptions & TrustOptions & { filename: string, language?: Language }} Options see src/options.rs
 * @typedef {{ code: string | null, map: string | null, errors: Diagnostic[], warnings: Diagnostic[] }} Outcome
 */

/** @param {Diagnostic} diagnostic @returns {string} the place, the message, the underlined source and the fix */
function describe({ file, line, column, message, frame }) {
  return `${file}:${line}:${column}: ${message}\n${frame}`.trimEnd();
}

/** @param {Diagnostic[]} errors at least one @returns {TranspileError} */
function syntaxError(errors) {
  const [{ file, line, column }] = errors;
  const error = Object.assign(new SyntaxError(errors.map(describe).join('\n\n')), { file, line, column, errors });
  // Node prints an uncaught error's enumerable properties, and the message has all of this.
  return Object.defineProperty(error, 'errors', { enumerable: false });
}

/** @param {unknown} error @returns {error is TranspileError} */
function isTranspileError(error) {
  return error instanceof SyntaxError && 'errors' in error;
}

/**
 * Rust sees U+FFFD in place of half a surrogate pair, which would change a string in the output.
 * @param {string} source @param {string} file
 */
function refuseLoneSurrogate(source, file) {
  const index = source.search(/\p{Surrogate}/u);
  if (index < 0) return;
  const { line, column } = new LineIndex(source).place(index);
  const help = `write it as \\u${source.charCodeAt(index).toString(16)}`;
  throw syntaxError([
    { message: 'half of a surrogate pair is not valid Unicode', file, line, column, help, frame: `  = help: ${help}` },
  ]);
}

/** @param {string} source @param {Options} options @param {Outcome} outcome @returns {TranspileResult} */
function toResult(source, { filename }, { code, map, errors, warnings }) {
  if (errors.length > 0) throw syntaxError(errors);
  if (code !== null) refuseLoneSurrogate(source, filename);
  return { code: code ?? source, map, warnings };
}

/** @param {string} source @param {Options} options */
function transpile(source, options) {
  return toResult(source, options, binding.call('transpile', source, options));
}

/** @param {string} source @param {Options} options */
async function transpileAsync(source, options) {
  return toResult(source, options, await binding.callAsync('transpile', source, options));
}

/**
 * Searches the text without parsing it. False means that the source needs no change.
 * @type {(source: string, options: Options) => boolean}
 */
const mayChange = (source, options) => binding.call('mayChange', source, options);

module.exports = { describe, isTranspileError, mayChange, transpile, transpileAsync };
