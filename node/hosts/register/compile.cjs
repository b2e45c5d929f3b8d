// Makes a file into what Node can run.
const fs = require('node:fs');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const vm = require('node:vm');
const { isNodeMeasuring } = require('../coverage.cjs');
const { COMPONENT, NODE_MODULES, declaredFormat, isRuntime } = require('../../base/modules.cjs');
const { leftoverWarnings } = require('../../core/leftovers.cjs');
const { printWarnings, rewrite } = require('../../core/rewrite.cjs');
const { embedMap } = require('../../core/source-maps.cjs');
const { isTranspileError } = require('../../core/transpile.cjs');

/**
 * @typedef {'source' | 'for-compiler' | 'compiled'} Stage A `source` is as its author wrote it, and Node runs it next.
 *   With `for-compiler`, another loader compiles it next, so it keeps its types. A `compiled` text has been through such a
 * loader, and is JavaScript whatever its name.
 */

/** @param {string} file */
const isTypeScript = (file) => /\.[cm]?ts$/i.test(file);

/** Node cannot run JSX, so another loader must compile such a file. @param {string} file */
const isJsx = (file) => /\.[jt]sx$/i.test(file);

/** @param {string} file */
const isProjectFile = (file) => !NODE_MODULES.test(file) && !isRuntime(file);

/** Warns of a directive in a file that is not rewritten. @param {string} code @param {string} file */
function warnOfDependency(code, file) {
  const reason = 'ovl-transpile/register does not rewrite the files in node_modules';
  printWarnings(leftoverWarnings(code, file, { reason, help: 'a package must be transpiled before it is published' }));
}

/** @param {string} source @param {string} filename a path, or the URL of what is no file @param {Stage} stage */
function compile(source, filename, stage) {
  const isFile = path.isAbsolute(filename);
  const result = rewrite(source, {
    filename,
    language: stage === 'compiled' && (/\.[cm]?tsx?$/i.test(filename) || COMPONENT.test(filename)) ? 'js' : undefined,
    optimize: true,
    forCoverage: isNodeMeasuring(),
    runtime: 'none',
    keepTypes: stage !== 'source',
    format: () => (isFile ? declaredFormat(filename) : undefined),
    map: 'whole',
    sourceUrl: isFile ? pathToFileURL(filename).href : filename,
  });
  return { ...result, code: embedMap(result) };
}

/** Rewrites a file and keeps its types. @param {string} source @param {string} file */
function compileForOtherLoader(source, file) {
  try {
    return compile(source, file, 'for-compiler');
  } catch (error) {
    // The other loader may know this syntax, such as Flow's. Its output is compiled too, which reports any real error.
    if (isTranspileError(error)) return undefined;
    throw error;
  }
}

/** @param {string} file @returns {string | undefined} nothing for a file that only another loader can read */
function readIfThere(file) {
  try {
    return fs.readFileSync(file, 'utf8');
  } catch {
    return undefined;
  }
}

/**
 * Tells CommonJS from an ES module by Node's own rule. The rule is applied to the output, as Node cannot parse the source.
 * @param {string} code @param {string} file
 */
function formatOf(code, file) {
  const declared = declaredFormat(file);
  if (declared) return declared;
  try {
    vm.compileFunction(code, ['exports', 'require', 'module', '__filename', '__dirname']);
    return 'commonjs';
  } catch {
    return 'module';
  }
}

/**
 * To find the names that an ES module may import from a CommonJS file, Node reads its text, and `export = { a }` shows it
 * none. But given another text by a hook, it runs that with a `require` that lacks `cache` and `extensions`. So the
 * compiled text is given only to be read, behind a line that hands the file to `require`'s own loader.
 */
const HANDOVER = 'return module.load(__filename); // ovl-transpile/register\n';

/** @param {string} code CommonJS, as `compile` gives it */
const withHandover = (code) => HANDOVER + code.replace(/^#!.*|\/\/# sourceMappingURL=\S*\n$/g, '');

/** @param {string} text */
const hasHandover = (text) => text.includes(HANDOVER);

module.exports = {
  compile,
  compileForOtherLoader,
  withHandover,
  formatOf,
  hasHandover,
  isJsx,
  isProjectFile,
  isTypeScript,
  readIfThere,
  warnOfDependency,
};
