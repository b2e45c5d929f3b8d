// esbuild, whose plugins load files instead of transforming them. unplugin's stand-in for a
// transform would also load files that another plugin has moved into a namespace of its own.
const fs = require('node:fs');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const { IS_RUNTIME, RUNTIME, SCRIPT, declaredFormat, runtimeFiles } = require('./files.cjs');
const { embedMap, linkedMap } = require('../api/source-maps.cjs');
const { isTranspileError, mayChange, transpileAsync } = require('../api/transpile.cjs');

/**
 * @import { Diagnostic } from '../types/index.cjs'
 * @import { Settings } from './plugin.cjs'
 * @import { Options } from '../api/transpile.cjs'
 */

/** @param {string} source @param {Diagnostic[]} diagnostics @returns {import('esbuild').PartialMessage[]} */
function toMessages(source, diagnostics) {
  const lines = diagnostics.length > 0 ? source.replace(/^\uFEFF/, '').split(/\r\n|[\n\r\u2028\u2029]/) : [];
  return diagnostics.map(({ message, help, file, line, column }) => {
    const lineText = lines[line - 1] ?? '';
    // esbuild counts columns in bytes.
    const location = { file, line, column: Buffer.byteLength(lineText.slice(0, column - 1)), lineText };
    return { text: message, location, notes: help === null ? [] : [{ text: help }] };
  });
}

/** @param {Settings & { quiet?: boolean }} settings */
function esbuildHooks({ includes, optimize, quiet }) {
  /** @param {import('esbuild').PluginBuild} build */
  function setup(build) {
    const { bundle, format, loader, sourcemap } = build.initialOptions;

    build.onResolve({ filter: IS_RUNTIME }, async ({ kind, resolveDir, pluginData }) => {
      if (pluginData === RUNTIME) return undefined;
      // Only esbuild knows all the ways in which a build can make a package external.
      const { external } = await build.resolve(RUNTIME, { kind, resolveDir, pluginData: RUNTIME });
      return external ? undefined : { path: runtimeFiles.esm, sideEffects: true };
    });

    build.onLoad({ filter: SCRIPT, namespace: 'file' }, async ({ path: file, with: attributes }) => {
      // A script can be loaded as text or copied as an asset.
      const asCode = /^(default|[jt]sx?)$/.test(loader?.[path.extname(file)] ?? 'default') && !attributes?.type;
      if (!asCode || !includes(file)) return undefined;
      const source = fs.readFileSync(file, 'utf8');
      /** @type {Options} */
      const options = { filename: file, optimize, runtime: 'import', keepTypes: true };
      if (!mayChange(source, options)) return undefined;
      options.assumeModule = (format === 'esm' && !bundle) || declaredFormat(file) === 'module';
      if (sourcemap)
        Object.assign(options, {
          sourceMap: true,
          sourceUrl: pathToFileURL(file).href,
          inputSourceMap: linkedMap(source, file),
        });
      try {
        const result = await transpileAsync(source, options);
        const warnings = quiet ? [] : toMessages(source, result.warnings);
        return { contents: result.code === source ? undefined : embedMap(result), loader: 'default', warnings };
      } catch (error) {
        if (!isTranspileError(error)) throw error;
        return { errors: toMessages(source, error.errors) };
      }
    });
  }
  return { esbuild: { setup } };
}

module.exports = { esbuildHooks };
