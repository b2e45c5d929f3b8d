// A webpack-style loader. It keeps to the part of the loader API that Turbopack has too.
const { declaredFormat, isRuntime } = require('../files.cjs');
const { boolean, checkOptions } = require('../../api/options.cjs');
const { withoutEmbeddedMap } = require('../../api/source-maps.cjs');
const { describe, isTranspileError, mayChange, transpileAsync } = require('../../api/transpile.cjs');

/**
 * @typedef {string | object | null | undefined} SourceMap
 * @typedef {object} Context
 * @property {string} resourcePath
 * @property {boolean} [sourceMap]
 * @property {() => { optimize?: boolean }} getOptions
 * @property {(warning: Error) => void} emitWarning
 * @property {() => (error: Error | null, code?: string, map?: SourceMap, meta?: unknown) => void} async
 */

/** The fault is in the user's file, so the tool should not print the loader's stack. @param {Error} error */
const withoutStack = (error) => Object.assign(error, { hideStack: true, stack: '' });

/** @param {(file: string) => string} runtimeFor what a file imports to get the runtime */
function createLoader(runtimeFor) {
  /** @param {Context} context @param {string} source @param {SourceMap} inputMap */
  async function convert(context, source, inputMap) {
    const { optimize = true } = checkOptions('ovl-transpile/loader', context.getOptions(), { optimize: boolean });
    const filename = context.resourcePath;
    if (isRuntime(filename) || !mayChange(source, { filename, runtime: 'import', keepTypes: true })) return undefined;
    const { code, map, warnings } = await transpileAsync(inputMap ? withoutEmbeddedMap(source) : source, {
      filename,
      optimize,
      runtime: 'import',
      runtimeModule: runtimeFor(filename),
      assumeModule: declaredFormat(filename) === 'module',
      keepTypes: true,
      sourceMap: context.sourceMap !== false,
      inputSourceMap: inputMap && typeof inputMap === 'object' ? JSON.stringify(inputMap) : inputMap || undefined,
    });
    for (const warning of warnings) context.emitWarning(withoutStack(new Error(describe(warning))));
    return code === source ? undefined : { code, map: map === null ? undefined : JSON.parse(map) };
  }

  /** @this {Context} @param {string} source @param {SourceMap} [map] @param {unknown} [meta] */
  return function loader(source, map, meta) {
    const done = this.async();
    convert(this, source, map).then(
      (result) => (result ? done(null, result.code, result.map) : done(null, source, map, meta)),
      (error) => done(isTranspileError(error) ? withoutStack(error) : error),
    );
  };
}

module.exports = { createLoader };
