// Rollup and Rolldown, and what Vite shares with them.
const { IS_RUNTIME, RUNTIME, SCRIPT, isTextQuery, runtimeFiles } = require('./files.cjs');
const { rewriteAsync } = require('./rewrite.cjs');
const { isTranspileError } = require('../api/transpile.cjs');
const { transpileComponent } = require('./components/index.cjs');

/**
 * @import { Diagnostic } from '../types/index.cjs'
 * @import { Settings } from './plugin.cjs'
 * @import { Request } from './rewrite.cjs'
 * @typedef {import('unplugin').UnpluginContext & { meta?: { rolldownVersion?: string } }} Context
 */

/** Ids that may be ours. The bundler tests this itself, which saves Rolldown a call into JavaScript. */
const CANDIDATE = /\.([cm]?[jt]s|[jt]sx|vue|svelte)($|\?)/i;

/** @param {string} id @returns {{ file: string, kind: 'script' | 'component' } | undefined} */
function classify(id) {
  const [file, query = ''] = id.split('?', 2);
  if (isTextQuery(query)) return undefined;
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
 * Rollup runs only ES modules, but its CommonJS plugin passes over a file that has an `import`. So whether
 *
 *   if (typeof module !== 'undefined') module.exports = half;
 *
 * can have a `require` or an `import` depends on the other plugins. Once they have all run, an `import` is always right.
 * @param {Set<string>} waiting the ids of the modules that were left without the runtime
 */
function lateImport(waiting) {
  /** At the end it moves no code, and still runs first. @param {string} code @param {string} id */
  const handler = (code, id) => (waiting.delete(id) ? { code: `${code}\nimport '${RUNTIME}';\n`, map: null } : null);
  return { name: 'ovl-transpile:runtime', transform: { order: 'post', handler } };
}

/**
 * @param {Settings & { serving?: () => boolean, runtimeModule?: () => string | undefined, quiet?: boolean }} settings
 *   `serving` tells of a dev server, which runs every file as an ES module
 * @returns {Omit<import('unplugin').UnpluginOptions, 'name'> & { options: Function }}
 */
function rollupHooks({ includes, optimize, serving, runtimeModule, quiet }) {
  /** @type {Set<string>} */
  const waiting = new Set();

  /** @param {Context | void} context */
  const importsLate = (context) => !serving?.() && !context?.meta?.rolldownVersion;

  /** @param {Context} context @param {string} source @param {string} id @param {Request} request */
  async function rewriteScript(context, source, id, request) {
    if (serving?.()) return rewriteAsync(source, { ...request, format: () => 'module' });
    // Rolldown knows CommonJS itself, and goes by the text as the core does.
    const result = await rewriteAsync(source, { ...request, format: () => 'module-unless-commonjs' });
    if (!importsLate(context) || !result.changed || !result.code.includes(`require("${RUNTIME}")`)) return result;
    waiting.add(id);
    return rewriteAsync(source, { ...request, format: () => 'module', runtime: 'none' });
  }

  /** @this {Context} @param {string} source @param {string} id */
  async function transform(source, id) {
    const { file, kind } = classify(id) ?? {};
    if (file === undefined || !includes(file)) return null;
    /** @type {Request} */
    const request = { filename: file, optimize, runtimeModule: runtimeModule?.(), map: 'step' };
    try {
      const { code, map, changed, warnings } = await (kind === 'script'
        ? rewriteScript(this, source, id, request)
        : rewriteAsync(source, { ...request, format: () => 'module' }, transpileComponent));
      if (!quiet) warnings.forEach((warning) => this.warn(toLog(warning)));
      return changed ? { code, map } : null;
    } catch (error) {
      if (!isTranspileError(error)) throw error;
      // A failed transform reports one error.
      throw Object.assign(new SyntaxError(error.errors[0].message), toLog(error.errors[0]));
    }
  }

  /** A plugin has only one `transform`. @this {Context | void} @param {{ plugins?: unknown }} given */
  function options(given) {
    return importsLate(this) ? { ...given, plugins: [given.plugins, lateImport(waiting)].flat() } : null;
  }

  // `order` puts a hook before those of other plugins, wherever this one is in the list.
  const first = { order: 'pre' };
  return {
    options,
    resolveId: {
      ...first,
      filter: { id: IS_RUNTIME },
      // Rollup before 4.38 ignores a filter.
      handler: (id) => (id === RUNTIME ? { id: runtimeFiles.esm, moduleSideEffects: true } : null),
    },
    transform: { ...first, filter: { id: CANDIDATE }, handler: transform },
  };
}

module.exports = { rollupHooks };
