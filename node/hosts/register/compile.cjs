// Makes a file into what Node can run.
const fs = require('node:fs');
const { pathToFileURL } = require('node:url');
const vm = require('node:vm');
const { NODE_MODULES, RUNTIME, declaredFormat, isRuntime, runtimeFiles } = require('../files.cjs');
const { embedMap, linkedMap } = require('../../api/source-maps.cjs');
const { describe, mayChange, transpile } = require('../../api/transpile.cjs');

/** @param {string} file */
const isTypeScript = (file) => /\.[cm]?ts$/i.test(file);

/** Node cannot run JSX, so `.jsx` and `.tsx` are left to other loaders. @param {string} file */
const isOurs = (file) => /\.[cm]?[jt]s$/i.test(file) && !NODE_MODULES.test(file) && !isRuntime(file);

/** @param {string} source @param {string} filename */
function compile(source, filename) {
  /** @type {import('../../api/transpile.cjs').Options} */
  const options = { filename, optimize: true, runtime: 'none', sourceMap: true };
  if (!mayChange(source, options)) return { code: source, warnings: [] };
  const result = transpile(source, {
    ...options,
    assumeModule: declaredFormat(filename) === 'module',
    sourceUrl: pathToFileURL(filename).href,
    inputSourceMap: linkedMap(source, filename),
  });
  return { code: embedMap(result), warnings: result.warnings };
}

/** @param {import('../../types/index.cjs').Diagnostic[]} warnings */
function report(warnings) {
  for (const warning of warnings) {
    const text = `warning: ${describe(warning)}\n`;
    try {
      // On the hooks' thread `process.stderr` goes through the main thread, which may exit first.
      fs.writeSync(2, text);
    } catch {
      process.stderr.write(text);
    }
  }
}

/** Node's own rule, applied to the output: it could not parse the source. @param {string} code @param {string} file */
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

/** @param {string} specifier @param {any} error why it did not resolve @returns {string | undefined} what to try next */
function alternativeTo(specifier, error) {
  if (error?.code !== 'MODULE_NOT_FOUND' && error?.code !== 'ERR_MODULE_NOT_FOUND') return undefined;
  if (specifier === RUNTIME) return runtimeFiles.cjs;
  // TypeScript names an import by its output: `./a.js` for `./a.ts`.
  return /^(\.{0,2}\/|file:).*\.[cm]?js$/.test(specifier) ? specifier.replace(/js$/, 'ts') : undefined;
}

module.exports = { alternativeTo, compile, formatOf, isOurs, isTypeScript, report };
