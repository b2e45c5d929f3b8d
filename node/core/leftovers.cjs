// Finds a directive in code that is about to run. A rewrite removes every directive, so one that is left means that the
// operators under it are native, and give NaN or joined strings.
const binding = require('../binding/index.cjs');
const { readText } = require('../base/files.cjs');
const { unhandled } = require('./unhandled.cjs');

/**
 * @import { Outline, Range } from '../binding/types.cjs'
 * @typedef {{ reason: string, help: string }} Cause
 */

/** @satisfies {Record<string, Cause>} */
const causes = {
  excluded: {
    reason: 'the options of ovl-transpile leave this file out',
    help: 'change `include` or `exclude`, which leaves out node_modules by default, or transpile the file beforehand',
  },
  bypassed: {
    reason: 'another plugin or loader has compiled this file without ovl-transpile',
    help: 'build the file with the ovl-transpile command first, and give the output to this tool',
  },
};

/** @type {(code: string, filename: string) => Outline} */
const outlineOf = (code, filename) => binding.call('outline', code, { filename });

/**
 * The scopes in which a directive turns overloading on. The core parses the code, so a directive in a string or a comment
 * does not count.
 * @param {string} code @param {string} filename Its extension chooses the language.
 */
const liveScopes = (code, filename) =>
  code.includes('use overloading') ? outlineOf(code, filename).scopes.filter(({ words }) => words !== null) : [];

/** @param {string} code @param {string} filename */
const hasLiveDirective = (code, filename) => liveScopes(code, filename).length > 0;

/**
 * The directives that do nothing, as they are not first in a file or a function. Angular's compiler makes one of a file's
 * directive, by moving the imports above it.
 * @param {string} code @param {string} filename @returns {Range[]}
 */
function misplacedDirectives(code, filename) {
  /** @type {Range[]} The core warns of each. */
  const diagnostics = code.includes('use overloading') ? binding.call('diagnostics', code, { filename }) : [];
  return diagnostics.filter(({ start }) => code.startsWith('use overloading', start + 1));
}

/**
 * @param {string} code What the tools have made of the file. @param {string} file @param {Cause} cause
 * @returns One warning if the code has a directive that should have been applied, and otherwise none.
 */
function leftoverWarnings(code, file, { reason, help }) {
  const isLive = hasLiveDirective(code, file);
  if (!isLive && misplacedDirectives(code, file).length === 0) return [];
  const source = readText(file) ?? '';
  if (!isLive && !hasLiveDirective(source, file)) return [];
  // Other tools may have moved the directive, so its line and column come from the file where there is one.
  const inFile = unhandled(source, file, reason, help);
  return inFile.length > 0 ? inFile : unhandled(code, file, reason, help);
}

module.exports = { causes, hasLiveDirective, leftoverWarnings, liveScopes, misplacedDirectives, outlineOf };
