// A webpack-style loader. It needs only the part of the loader API that Turbopack has too.
const { declaredFormat, runtimeFiles } = require('../../base/modules.cjs');
const { rewriteAsync } = require('../../core/rewrite.cjs');
const { unhandled } = require('../../core/unhandled.cjs');
const { boolean, checkOptions } = require('../../core/options.cjs');
const { describe, isTranspileError } = require('../../core/transpile.cjs');

/**
 * @import { TrustedBuild } from '../trust.cjs'
 * @typedef {string | object | null | undefined} SourceMap
 * @typedef {Pick<TrustedBuild, 'sitesOf'> & Pick<typeof TrustedBuild, 'concerns'>} Trusting what the plugin adds for `trustTypes`
 * @typedef {object} Context
 * @property {string} resourcePath
 * @property {string} [resourceQuery]
 * @property {boolean} [sourceMap]
 * @property {{ type?: string }} [_module] absent in Turbopack
 * @property {{ options: { externals?: unknown } }} [_compiler] Absent in Turbopack.
 * @property {{ path?: string, options?: any }[]} [loaders]
 * @property {number} [loaderIndex] Ours among `loaders`, which run from the last to the first.
 * @property {() => { optimize?: boolean, trusting?: Trusting }} getOptions
 * @property {(isCacheable: boolean) => void} cacheable
 * @property {(warning: Error) => void} emitWarning
 * @property {() => (error: Error | null, code?: string | Buffer, map?: SourceMap, meta?: unknown) => void} async
 */

/** The error is in the user's file, so the tool should not print the loader's stack. @param {Error} error */
const withoutStack = (error) => Object.assign(error, { hideStack: true, stack: '' });

/** @param {Context} context @returns {'code' | 'text' | 'file'} what the bundle makes of the file */
function usage({ _module, loaders = [] }) {
  const uses = (/** @type {RegExp} */ name) => loaders.some(({ path = '' }) => name.test(path));
  const type = _module?.type ?? '';
  if (type === 'asset/source' || type === 'asset/bytes' || uses(/[\\/]raw-loader[\\/]/)) return 'text';
  return type.startsWith('asset') || uses(/[\\/](file|url)-loader[\\/]/) ? 'file' : 'code';
}

/**
 * Whether a later loader gets the text as TypeScript, and may check it as `ts-loader` does. After any other loader, the
 * types of a `.ts` file may already be gone.
 * @param {Context} context
 */
const precedesTypeScript = ({ loaders = [], loaderIndex = 0 }) =>
  loaderIndex > 0 &&
  (loaderIndex === loaders.length - 1 ||
    loaders.slice(0, loaderIndex).some(({ path = '' }) => /[\\/]ts-loader[\\/]/.test(path)));

/** The options that let the bundler drop an unused class, and the runtime with it. @param {Context} context */
function dropping({ _compiler, loaders = [] }) {
  const checksTypes = loaders.some(
    ({ path = '', options }) => /[\\/]ts-loader[\\/]/.test(path) && !options?.transpileOnly,
  );
  // Only webpack can tell whether some `externals` cover the runtime.
  const mayBeExternal = !_compiler || [_compiler.options.externals ?? []].flat().length > 0;
  return { typesAreUnread: !checksTypes, definerModule: mayBeExternal ? undefined : runtimeFiles.definer };
}

/** @param {Context} context @returns {import('../../core/rewrite.cjs').Format} */
function formatOf({ _module, resourcePath }) {
  if (_module?.type === 'javascript/esm') return 'module';
  // In any other type of module, the bundler supports `require`.
  return declaredFormat(resourcePath) === 'module' ? 'module-unless-commonjs' : undefined;
}

/** @param {(file: string) => string} runtimeFor what a file imports to get the runtime */
function createLoader(runtimeFor) {
  /** @param {Context} context @param {string} source @param {SourceMap} inputMap */
  async function convert(context, source, inputMap) {
    const { trusting, ...options } = context.getOptions();
    const { optimize = true } = checkOptions('ovl-transpile/loader', options, { optimize: boolean });
    const filename = context.resourcePath;
    const warn = (/** @type {import('../../types/index.cjs').Diagnostic} */ warning) =>
      context.emitWarning(withoutStack(new Error(describe(warning))));

    const use = usage(context);
    if (use === 'file') unhandled(source, filename, 'the file is copied as an asset, not bundled').forEach(warn);
    if (use !== 'code') return undefined;
    if (trusting?.concerns(source)) context.cacheable(false);

    const { code, map, changed, warnings } = await rewriteAsync(source, {
      filename,
      optimize,
      omitCasts: !precedesTypeScript(context),
      trusted: trusting?.sitesOf(filename, source),
      runtimeModule: runtimeFor(filename),
      ...dropping(context),
      format: () => formatOf(context),
      sourceMap: context.sourceMap !== false,
      inputSourceMap: inputMap && typeof inputMap === 'object' ? JSON.stringify(inputMap) : inputMap || undefined,
    });
    // vue-loader asks for a file once more for each of its blocks.
    if (!context.resourceQuery?.startsWith('?vue&')) warnings.forEach(warn);
    return changed ? { code, map: map === null ? undefined : JSON.parse(map) } : undefined;
  }

  /** @this {Context} @param {string | Buffer} content @param {SourceMap} [map] @param {unknown} [meta] */
  function loader(content, map, meta) {
    const done = this.async();
    convert(this, content.toString(), map).then(
      (result) => (result ? done(null, result.code, result.map) : done(null, content, map, meta)),
      (error) => done(isTranspileError(error) ? withoutStack(error) : error),
    );
  }
  // It takes bytes, so that an asset keeps its byte-order mark and its encoding.
  return Object.assign(loader, { raw: true });
}

module.exports = { createLoader };
