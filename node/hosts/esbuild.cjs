// esbuild, whose plugins load files instead of transforming them. unplugin's stand-in for a
// transform would also load files that another plugin has moved into a namespace of its own.
const fs = require('node:fs');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const { LineIndex } = require('../base/lines.cjs');
const { IS_RUNTIME, RUNTIME, SCRIPT, declaredFormat, runtimeFiles } = require('../base/modules.cjs');
const { rewrite, rewriteAsync } = require('../core/rewrite.cjs');
const { unhandled, unhandledKind } = require('../core/unhandled.cjs');
const { embedMap } = require('../core/source-maps.cjs');
const { isTranspileError } = require('../core/transpile.cjs');
const { excludedFileChecker } = require('./excluded.cjs');

/**
 * @import { BuildOptions, Loader, Message, PartialMessage, PluginBuild, StdinOptions } from 'esbuild'
 * @import { Diagnostic } from '../types/index.cjs'
 * @import { Language } from '../core/transpile.cjs'
 * @import { Settings } from './plugin.cjs'
 * @import { TrustedBuild } from './trust.cjs'
 */

/** @param {string} source @param {Diagnostic[]} diagnostics @returns {PartialMessage[]} */
function toMessages(source, diagnostics) {
  if (diagnostics.length === 0) return [];
  const lines = new LineIndex(source.replace(/^\uFEFF/, ''));
  return diagnostics.map(({ message, help, file, line, column }) => {
    const lineText = lines.line(line);
    // esbuild counts columns in bytes.
    const location = { file, line, column: Buffer.byteLength(lineText.slice(0, column - 1)), lineText };
    return { text: message, location, notes: help === null ? [] : [{ text: help }] };
  });
}

/** @param {string} file @param {Diagnostic[]} diagnostics */
const messagesAbout = (file, diagnostics) =>
  diagnostics.length > 0 ? toMessages(fs.readFileSync(file, 'utf8'), diagnostics) : [];

/** Warns of a directive in a file that another plugin has loaded. @param {string} file It need not exist on disk. */
function takenByAnother(file) {
  if (!SCRIPT.test(file)) return unhandledKind(file);
  const source = fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : '';
  return unhandled(source, file, 'another plugin has loaded this file', 'put ovl-transpile first in `plugins`');
}

/** @param {string} source @param {unknown} error */
function toFailure(source, error) {
  if (!isTranspileError(error)) throw error;
  return { errors: toMessages(source, error.errors) };
}

/** @param {Loader} loader @returns {loader is Loader & Language} */
const isLanguage = (loader) => /^[jt]sx?$/.test(loader);

/** As in esbuild, the longest extension wins: `.raw.js` over `.js`. @param {string} file @param {BuildOptions} options */
function configuredLoader(file, { loader = {} }) {
  const name = path.basename(file);
  const extensions = Array.from(name.matchAll(/\./g), ({ index }) => name.slice(index));
  return (extensions.length > 0 ? extensions : ['']).map((extension) => loader[extension]).find(Boolean);
}

/** @param {BuildOptions} options */
const writesModules = ({ format, bundle, platform }) => (format ? format === 'esm' : bundle && platform === 'neutral');

/** @param {Settings & { quiet?: boolean }} settings */
function esbuildHooks({ includes, optimize, trust, quiet }) {
  /**
   * esbuild passes `stdin` to no hook, so its text is replaced in the options.
   * @param {PluginBuild} build @param {StdinOptions} stdin
   */
  function rewriteStdin(build, stdin) {
    const { contents, loader = 'js', sourcefile = '<stdin>' } = stdin;
    const chosen = loader === 'default' ? configuredLoader(sourcefile, build.initialOptions) : loader;
    if (chosen ? !isLanguage(chosen) : !SCRIPT.test(sourcefile)) return;
    const source = typeof contents === 'string' ? contents : new TextDecoder().decode(contents);
    try {
      const result = rewrite(source, {
        filename: sourcefile,
        language: /** @type {Language | undefined} */ (chosen),
        optimize,
        format: () => (writesModules(build.initialOptions) ? 'module' : undefined),
        map: build.initialOptions.sourcemap ? 'whole' : undefined,
      });
      if (result.changed) build.initialOptions.stdin = { ...stdin, contents: embedMap(result) };
      build.onStart(() => ({ warnings: quiet ? [] : toMessages(source, result.warnings) }));
    } catch (error) {
      build.initialOptions.stdin = { ...stdin, contents: '' };
      build.onStart(() => toFailure(source, error));
    }
    // The options are the caller's own object, and may be used for another build. So the original is put back.
    build.onStart(() => void (build.initialOptions.stdin = stdin));
  }

  /**
   * Any result from `onLoad`, even one with only a warning, hides the file from later plugins. So the warnings for a file
   * that we leave unchanged wait for the end of the build, as do those for a file that an earlier plugin has loaded.
   * @param {PluginBuild} build
   */
  function reportAtEnd({ initialOptions: options, onEnd, esbuild }) {
    /** @type {{ seen: Set<string>, lateWarnings: PartialMessage[] }} */
    const { seen, lateWarnings } = { seen: new Set(), lateWarnings: [] };
    const followsOthers = !quiet && options.plugins?.[0]?.name !== 'ovl-transpile';
    if (followsOthers) options.metafile = true;
    onEnd(async ({ metafile, warnings }) => {
      const inputs = followsOthers ? Object.keys(metafile?.inputs ?? {}) : [];
      for (const file of inputs.map((input) => path.resolve(options.absWorkingDir ?? '.', input))) {
        if (!seen.has(file) && includes(file)) lateWarnings.push(...messagesAbout(file, takenByAnother(file)));
      }
      seen.clear();
      const late = lateWarnings.splice(0);
      // Outside watch mode, esbuild does not print the warnings that `onEnd` returns, so they are printed here.
      warnings.push(.../** @type {Message[]} */ (late));
      if (late.length === 0 || options.logLevel === 'silent' || options.logLevel === 'error') return;
      console.warn((await esbuild.formatMessages(late, { kind: 'warning' })).join(''));
    });
    return { seen, lateWarnings };
  }

  /** @param {PluginBuild} build */
  function setup(build) {
    const options = build.initialOptions;
    if (options.stdin) rewriteStdin(build, options.stdin);

    /** @type {TrustedBuild | undefined} Each rebuild makes a new one. esbuild does not cache what a plugin has loaded. */
    let trusted;
    if (trust) {
      build.onStart(async () => {
        trusted = undefined;
        const entries = [options.entryPoints, options.inject];
        trusted = await trust.start(options.absWorkingDir ?? process.cwd(), entries, async (specifier, importer) => {
          const resolveDir = path.dirname(importer);
          const found = await build.resolve(specifier, { importer, resolveDir, kind: 'import-statement' });
          // No plugin sees what another one loads into a namespace of its own.
          return found.namespace === 'file' && !found.external ? found.path : undefined;
        });
      });
      build.onEnd(({ errors }) => void (errors.length === 0 && trusted?.report()));
    }

    /** @type {Promise<boolean> | undefined} */
    let external;
    // Only esbuild knows all the ways in which a build can make a package external.
    const isRuntimeExternal = () =>
      (external ??= build
        .resolve(RUNTIME, { kind: 'import-statement', resolveDir: options.absWorkingDir ?? '.', pluginData: RUNTIME })
        .then((result) => result.external));

    build.onResolve({ filter: IS_RUNTIME }, async ({ pluginData }) =>
      pluginData === RUNTIME || (await isRuntimeExternal()) ? undefined : { path: runtimeFiles.esm, sideEffects: true },
    );

    const { seen, lateWarnings } = reportAtEnd(build);
    const checkExcluded = excludedFileChecker(options, includes);
    build.onLoad({ filter: /./, namespace: 'file' }, async ({ path: file, with: attributes }) => {
      seen.add(file);
      // A script can be loaded as text or copied as an asset.
      const loader = configuredLoader(file, options) ?? 'default';
      if ((loader !== 'default' && !isLanguage(loader)) || attributes?.type) return undefined;
      if (!includes(file)) {
        if (SCRIPT.test(file)) trusted?.notice(file);
        if (!quiet && SCRIPT.test(file)) lateWarnings.push(...messagesAbout(file, checkExcluded(file)));
        return undefined;
      }
      if (loader === 'default' && !SCRIPT.test(file)) {
        // Only one plugin can load a file, so a `.vue` file or the like is left to the plugin that compiles it.
        if (!quiet) lateWarnings.push(...messagesAbout(file, unhandledKind(file)));
        return undefined;
      }
      const source = fs.readFileSync(file, 'utf8');
      // A `require` that esbuild does not bundle stays in the output, and an ES module has none. It takes an `import` in
      // any file, even beside `module.exports`.
      const needsImport = writesModules(options) && (!options.bundle || (await isRuntimeExternal()));
      const sites = trusted?.sitesOf(file, source);
      try {
        const result = await rewriteAsync(source, {
          filename: file,
          language: loader === 'default' ? undefined : loader,
          optimize,
          typesAreUnread: true,
          definerModule: options.bundle && !(await isRuntimeExternal()) ? runtimeFiles.definer : undefined,
          format: () => (needsImport ? 'module' : declaredFormat(file)),
          map: options.sourcemap ? 'whole' : undefined,
          sourceUrl: pathToFileURL(file).href,
          trusted: sites,
        });
        const warnings = quiet ? [] : toMessages(source, result.warnings);
        const watchFiles = sites && trusted?.inputs();
        const contents = result.changed ? embedMap(result) : undefined;
        if (result.changed || watchFiles) return { contents, loader, warnings, watchFiles };
        lateWarnings.push(...warnings);
        return undefined;
      } catch (error) {
        return toFailure(source, error);
      }
    });
  }
  return { esbuild: { setup } };
}

module.exports = { esbuildHooks };
