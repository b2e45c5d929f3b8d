// Finds a directive in code that is about to run. A rewrite removes every directive, so one that is left means that the
// operators under it are native, and give NaN or joined strings.
const binding = require('../binding/index.cjs');
const { readText } = require('../base/files.cjs');
const { unhandled } = require('./unhandled.cjs');

/** @typedef {{ reason: string, help: string }} Cause */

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

/**
 * Whether code has a directive that turns overloading on. The core parses it, so one in a string or a comment does not count.
 * @param {string} code @param {string} filename Its extension chooses the language.
 */
function hasLiveDirective(code, filename) {
  if (!code.includes('use overloading')) return false;
  /** @type {{ words: object | null }[]} */
  const scopes = binding.call('scopes', code, { filename });
  return scopes.some(({ words }) => words !== null);
}

/**
 * @param {string} code What the tools have made of the file. @param {string} file @param {Cause} cause
 * @returns One warning if the code has a live directive, and otherwise none.
 */
function leftoverWarnings(code, file, { reason, help }) {
  if (!hasLiveDirective(code, file)) return [];
  // Other tools may have moved the directive, so its line and column come from the file where there is one.
  const inFile = unhandled(readText(file) ?? '', file, reason, help);
  return inFile.length > 0 ? inFile : unhandled(code, file, reason, help);
}

module.exports = { causes, hasLiveDirective, leftoverWarnings };
