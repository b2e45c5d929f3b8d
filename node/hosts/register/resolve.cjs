// Finds a substitute for a module that Node cannot resolve: `a.ts` for `a.js`, or our own copy of the runtime.
const fs = require('node:fs');
const path = require('node:path');
const { fileURLToPath, pathToFileURL } = require('node:url');
const { NODE_MODULES, RUNTIME, runtimeFiles } = require('../../base/modules.cjs');

/** @typedef {{ code?: string, message?: string, url?: string | URL } | undefined} Failure */

/** @param {Failure} error */
const isNotFound = (error) => error?.code === 'MODULE_NOT_FOUND' || error?.code === 'ERR_MODULE_NOT_FOUND';

/**
 * TypeScript names an import by its output: `a.js` for `a.ts`. Node has followed `imports`, `exports` and `main` before it
 * fails, and only its error tells where they led.
 * @param {Failure} error @returns {string | undefined} a path, or the specifier if Node got no further
 */
function missingAsTypeScript(error) {
  const url = String(error?.url);
  const missing = url.startsWith('file:')
    ? fileURLToPath(url)
    : /^Cannot find (?:module|package) '(.*?\.[cm]?js)'/.exec(error?.message ?? '')?.[1];
  return missing && /\.[cm]?js$/.test(missing) ? missing.replace(/js$/, 'ts') : undefined;
}

/**
 * @param {string} specifier @param {unknown} error why it did not resolve
 * @param {(name: string) => string} find gives the real path of a file, or throws
 * @returns {string | undefined} a path
 */
function substitute(specifier, error, find) {
  const failure = /** @type {Failure} */ (error);
  if (!isNotFound(failure)) return undefined;
  if (specifier === RUNTIME) return runtimeFiles.cjs;
  try {
    const name = missingAsTypeScript(failure);
    const file = name && find(name);
    // Types are not stripped in node_modules. A linked package is fine, as its real path is outside it.
    return file && !NODE_MODULES.test(file) ? file : undefined;
  } catch {
    return undefined;
  }
}

/** The same for `import`. @param {string} specifier @param {unknown} error @returns {string | undefined} a URL */
function substituteUrl(specifier, error) {
  const file = substitute(specifier, error, (name) => (path.isAbsolute(name) ? fs.realpathSync(name) : ''));
  if (file === undefined) return undefined;
  const { search, hash } = new URL(/** @type {Failure} */ (error)?.url ?? 'file:///');
  return pathToFileURL(file).href + search + hash;
}

module.exports = { substitute, substituteUrl };
