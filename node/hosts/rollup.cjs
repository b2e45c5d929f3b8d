// Rollup and Rolldown, and what Vite shares with them.
const { IS_RUNTIME, SCRIPT, runtimeFiles } = require('./files.cjs');
const { hasMovedCode } = require('./moved-code.cjs');
const { withoutEmbeddedMap } = require('../api/source-maps.cjs');
const { isTranspileError, mayChange, transpileAsync } = require('../api/transpile.cjs');
const { transpileComponent } = require('./components/index.cjs');

/**
 * @import { Diagnostic } from '../types/index.cjs'
 * @import { Settings } from './plugin.cjs'
 */

/** Ids that may be ours. The bundler tests this itself, which saves Rolldown a call into JavaScript. */
const CANDIDATE = /\.([cm]?[jt]s|[jt]sx|vue|svelte)($|\?)/i;

/** @param {string} id @returns {{ file: string, kind: 'script' | 'component' } | undefined} */
function classify(id) {
  const [file, query = ''] = id.split('?', 2);
  // These ask for the text or the address of a file, not its code.
  if (/(^|&)(raw|url)(&|$)/.test(query)) return undefined;
  if (SCRIPT.test(file) || /^html-proxy&.*\.js$/.test(query)) return { file, kind: 'script' };
  // A component's blocks come by again under a `type`, after the whole file was done.
  if (/\.(vue|svelte)$/i.test(file) && !/(^|&)type=/.test(query)) return { file, kind: 'component' };
  return undefined;
}

/** @param {Diagnostic} diagnostic */
function toLog({ message, file, line, column, frame }) {
  return { message, id: file, loc: { file, line, column: column - 1 }, frame };
}

/**
 * @param {Settings & { runtimeModule?: () => string | undefined, quiet?: boolean }} settings
 * @returns {Omit<import('unplugin').UnpluginOptions, 'name'>}
 */
function rollupHooks({ includes, optimize, runtimeModule, quiet }) {
  /** @this {import('unplugin').UnpluginContext} @param {string} source @param {string} id */
  async function transform(source, id) {
    const { file, kind } = classify(id) ?? {};
    if (file === undefined || !includes(file)) return null;
    /** @type {import('../api/transpile.cjs').Options} */
    const options = {
      filename: file,
      optimize,
      runtime: 'import',
      runtimeModule: runtimeModule?.(),
      assumeModule: true,
      keepTypes: true,
      sourceMap: true,
    };
    if (!mayChange(source, options)) return null;
    options.optimize &&= !hasMovedCode(source);
    try {
      const { code, map, warnings } = await (kind === 'script'
        ? transpileAsync(withoutEmbeddedMap(source), options)
        : transpileComponent(source, options));
      if (!quiet) warnings.forEach((warning) => this.warn(toLog(warning)));
      return map === null ? null : { code, map };
    } catch (error) {
      if (!isTranspileError(error)) throw error;
      // A failed transform reports one error.
      throw Object.assign(new SyntaxError(error.errors[0].message), toLog(error.errors[0]));
    }
  }

  // `order` puts a hook before those of other plugins, wherever this one is in the list.
  const first = { order: 'pre' };
  return {
    resolveId: {
      ...first,
      filter: { id: IS_RUNTIME },
      handler: () => ({ id: runtimeFiles.esm, moduleSideEffects: true }),
    },
    transform: { ...first, filter: { id: CANDIDATE }, handler: transform },
  };
}

module.exports = { rollupHooks };
