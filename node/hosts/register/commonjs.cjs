// Teaches `require` about overloading and TypeScript. Node's hooks cannot serve it in every release.
const Module = /** @type {any} */ (require('node:module'));
const { declaredFormat } = require('../files.cjs');
const { alternativeTo, compile, isOurs, report } = require('./compile.cjs');

function hookRequire() {
  const { _compile } = Module.prototype;
  Module.prototype._compile = function (
    /** @type {string} */ source,
    /** @type {string} */ file,
    /** @type {unknown} */ format,
  ) {
    if (!isOurs(file)) return _compile.call(this, source, file, format);
    const { code, warnings } = compile(source, file);
    report(warnings);
    // Any other format would have Node strip the types a second time.
    return _compile.call(
      this,
      code,
      file,
      format === 'module' || format === 'commonjs' ? format : declaredFormat(file),
    );
  };

  const { _resolveFilename } = Module;
  Module._resolveFilename = function (/** @type {string} */ specifier, /** @type {unknown[]} */ ...rest) {
    try {
      return _resolveFilename.call(this, specifier, ...rest);
    } catch (error) {
      const alternative = alternativeTo(specifier, error);
      if (alternative === undefined) throw error;
      try {
        return _resolveFilename.call(this, alternative, ...rest);
      } catch {
        throw error;
      }
    }
  };
}

module.exports = { hookRequire };
