// Patches `require` to rewrite files and strip types. In many releases of Node, the module hooks do not apply to it.
const { SCRIPT, declaredFormat } = require('../../base/modules.cjs');
const { printWarnings } = require('../../core/rewrite.cjs');
const {
  compile,
  compileForOtherLoader,
  hasHandover,
  isProjectFile,
  isTypeScript,
  readIfThere,
  warnOfDependency,
} = require('./compile.cjs');
const { replaceNextRead, restoreReads } = require('./reads.cjs');
const { substitute } = require('./resolve.cjs');

/**
 * @typedef {object} Loader the parts of `node:module` that loaders replace, which have no public types
 * @property {(specifier: string, ...rest: unknown[]) => string} _resolveFilename
 * @property {{ load(file: string): void, _compile(source: string, file: string, format?: string): unknown }} prototype
 */
const Module = /** @type {Loader} */ (/** @type {unknown} */ (require('node:module')));

/** @type {WeakMap<object, string>} For each module that is loading, the rewritten text that its loader gets to read. */
const rewrittenTexts = new WeakMap();

/** @param {string} file */
function rewriteFirst(file) {
  const source = SCRIPT.test(file) && isProjectFile(file) ? readIfThere(file) : undefined;
  return source === undefined ? undefined : compileForOtherLoader(source, file);
}

function hookLoad() {
  const { load } = Module.prototype;
  /** @param {string} file */
  Module.prototype.load = function (file) {
    const result = rewriteFirst(file);
    if (!result?.changed) return load.call(this, file);
    printWarnings(result.warnings);
    replaceNextRead(file, () => result.code);
    rewrittenTexts.set(this, result.code);
    try {
      return load.call(this, file);
    } finally {
      restoreReads(file);
      rewrittenTexts.delete(this);
    }
  };
}

/**
 * @param {string} text what the loaders made of the file
 * @param {{ file: string, format?: string, rewritten?: string }} origin
 * @returns {Pick<ReturnType<typeof compile>, 'code' | 'warnings'>}
 */
function finish(text, { file, format, rewritten }) {
  if (!isTypeScript(file)) return text === rewritten ? { code: text, warnings: [] } : compile(text, file, 'compiled');
  const source = readIfThere(file) ?? text;
  // Some readers drop a byte-order mark, which counts as white space.
  const isUntouched = text === rewritten || text.trimStart() === source.trimStart() || hasHandover(text);
  if (isUntouched) return compile(source, file, 'source');
  return compile(text, file, format?.endsWith('typescript') ? 'source' : 'compiled');
}

function hookCompile() {
  const { _compile } = Module.prototype;
  /** @param {string} text @param {string} file @param {string} [format] */
  Module.prototype._compile = function (text, file, format) {
    if (!isProjectFile(file)) {
      warnOfDependency(text, file);
      return _compile.call(this, text, file, format);
    }
    const rewritten = rewrittenTexts.get(this);
    restoreReads(file);
    const { code, warnings } = finish(text, { file, format, rewritten });
    if (rewritten === undefined) printWarnings(warnings);
    // Told that it is TypeScript, Node would strip the types a second time.
    return _compile.call(this, code, file, format?.endsWith('typescript') ? declaredFormat(file) : format);
  };
}

function hookResolve() {
  const { _resolveFilename } = Module;
  Module._resolveFilename = function (specifier, ...rest) {
    const find = (/** @type {string} */ name) => _resolveFilename.call(this, name, ...rest);
    try {
      return find(specifier);
    } catch (error) {
      const file = substitute(specifier, error, find);
      if (file === undefined) throw error;
      return file;
    }
  };
}

function hookRequire() {
  hookResolve();
  hookLoad();
  hookCompile();
}

module.exports = { hookRequire };
