// esbuild and Bun, whose plugins load files instead of transforming them. unplugin's stand-in for a
// transform would also load files that another plugin has moved into a namespace of its own.
const fs = require('node:fs');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const { RUNTIME, SCRIPT, declaredFormat, runtimeFiles } = require('../files.cjs');
const { embedMap, linkedMap } = require('../source-maps.cjs');
const { describe, isTranspileError, mayChange, transpileAsync } = require('../transpile.cjs');

/**
 * @import { Diagnostic } from '../types/index.cjs'
 * @import { Settings } from './index.cjs'
 * @import { Options } from '../transpile.cjs'
 */

const IS_RUNTIME = new RegExp(`^${RUNTIME}$`);

/**
 * @param {string} source @param {string} filename @param {Partial<Options>} more
 * @returns {Promise<{ contents?: string, warnings: Diagnostic[] }>} no contents for a file that stays as it is
 */
async function convert(source, filename, more) {
  /** @type {Options} */
  const options = { filename, runtime: 'import', keepTypes: true, ...more };
  if (!mayChange(source, options)) return { warnings: [] };
  options.assumeModule ||= declaredFormat(filename) === 'module';
  if (options.sourceMap) Object.assign(options, { sourceUrl: pathToFileURL(filename).href, inputSourceMap: linkedMap(source, filename) });
  const result = await transpileAsync(source, options);
  return { contents: result.code === source ? undefined : embedMap(result), warnings: result.warnings };
}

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
    const options = { optimize, sourceMap: Boolean(sourcemap), assumeModule: format === 'esm' && !bundle };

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
      try {
        const result = await convert(source, file, options);
        const warnings = quiet ? [] : toMessages(source, result.warnings);
        return { contents: result.contents, loader: 'default', warnings };
      } catch (error) {
        if (!isTranspileError(error)) throw error;
        return { errors: toMessages(source, error.errors) };
      }
    });
  }
  return { esbuild: { setup } };
}

/** @param {Settings} settings */
function bunHooks({ includes, optimize }) {
  /** @param {any} build a `PluginBuilder` of Bun's */
  function setup(build) {
    const { external = [], packages, sourcemap = 'none' } = build.config;
    const sourceMap = Boolean(sourcemap) && sourcemap !== 'none';

    if (packages !== 'external' && ![RUNTIME, 'ovl-transpile', 'ovl-transpile/*', '*'].some((name) => external.includes(name))) {
      build.onResolve({ filter: IS_RUNTIME }, () => ({ path: runtimeFiles.esm }));
    }

    build.onLoad({ filter: SCRIPT, namespace: 'file' }, async (/** @type {{ path: string, loader: string }} */ { path: file, loader }) => {
      if (!/^[jt]sx?$/.test(loader) || !includes(file)) return undefined;
      const { contents, warnings } = await convert(fs.readFileSync(file, 'utf8'), file, { optimize, sourceMap });
      // Bun's plugins cannot add to the build's log.
      for (const warning of warnings) console.warn(`warning: ${describe(warning)}`);
      return contents === undefined ? undefined : { contents, loader };
    });
  }
  return { bun: { setup } };
}

module.exports = { bunHooks, esbuildHooks };
