// Teaches `require` about overloading and TypeScript. Node's hooks cannot serve it in every release.
const fs = require('node:fs');
const { SCRIPT, declaredFormat } = require('../../base/modules.cjs');
const { printWarnings } = require('../../core/rewrite.cjs');
const { isTranspileError } = require('../../core/transpile.cjs');
const { compile, isForItsNames, isOurs, isTypeScript, readIfThere } = require('./compile.cjs');
const { substitute } = require('./resolve.cjs');

/**
 * @typedef {object} Loader the parts of `node:module` that loaders replace, which have no public types
 * @property {(specifier: string, ...rest: unknown[]) => string} _resolveFilename
 * @property {{ load(file: string): void, _compile(source: string, file: string, format?: string): unknown }} prototype
 */
const Module = /** @type {Loader} */ (/** @type {unknown} */ (require('node:module')));

/** @type {WeakMap<object, { code: string, withdraw(): void }>} the modules that are being read as rewritten */
const offers = new WeakMap();

/**
 * tsx, ts-node and `@babel/register` read a file and compile it before any hook of ours is called, and would turn
 * `@operator` into a call of a function that does not exist. So the next read of that one file gives it rewritten.
 * @param {string} file @param {string} code @returns {() => void} ends this, if no read has
 */
function offer(file, code) {
  const { readFileSync } = fs;
  const withdraw = () => void (fs.readFileSync === intercept && (fs.readFileSync = readFileSync));
  const intercept = new Proxy(readFileSync, {
    apply(_, receiver, args) {
      const content = Reflect.apply(readFileSync, receiver, args);
      if (args[0] !== file) return content;
      withdraw();
      return typeof content === 'string' ? code : Buffer.from(code);
    },
  });
  fs.readFileSync = intercept;
  return withdraw;
}

/** @param {string} file */
function rewriteFirst(file) {
  const source = SCRIPT.test(file) && isOurs(file) ? readIfThere(file) : undefined;
  try {
    return source === undefined ? undefined : compile(source, file, 'for-compiler');
  } catch (error) {
    // Another loader may know this syntax, such as Flow's. If none does, `finish` meets the error again.
    if (isTranspileError(error)) return undefined;
    throw error;
  }
}

function hookLoad() {
  const { load } = Module.prototype;
  /** @param {string} file */
  Module.prototype.load = function (file) {
    const result = rewriteFirst(file);
    if (!result?.changed) return load.call(this, file);
    printWarnings(result.warnings);
    const withdraw = offer(file, result.code);
    offers.set(this, { code: result.code, withdraw });
    try {
      return load.call(this, file);
    } finally {
      withdraw();
      offers.delete(this);
    }
  };
}

/**
 * @param {string} text what the loaders made of the file
 * @param {{ file: string, format?: string, offered?: string }} origin
 * @returns {Pick<ReturnType<typeof compile>, 'code' | 'warnings'>}
 */
function finish(text, { file, format, offered }) {
  if (!isTypeScript(file)) return text === offered ? { code: text, warnings: [] } : compile(text, file, 'compiled');
  const source = readIfThere(file) ?? text;
  // Some readers drop a byte-order mark, which counts as white space.
  const isUntouched = text === offered || text.trimStart() === source.trimStart() || isForItsNames(text);
  if (isUntouched) return compile(source, file, 'source');
  return compile(text, file, format?.endsWith('typescript') ? 'source' : 'compiled');
}

function hookCompile() {
  const { _compile } = Module.prototype;
  /** @param {string} text @param {string} file @param {string} [format] */
  Module.prototype._compile = function (text, file, format) {
    if (!isOurs(file)) return _compile.call(this, text, file, format);
    const offered = offers.get(this);
    offered?.withdraw();
    const { code, warnings } = finish(text, { file, format, offered: offered?.code });
    if (!offered) printWarnings(warnings);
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
