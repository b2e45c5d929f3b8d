// Rollup and Rolldown, and what Vite shares with them.
const { COMPONENT, IS_RUNTIME, RUNTIME, SCRIPT, isTextQuery, runtimeFiles } = require('../base/modules.cjs');
const { rewriteAsync } = require('../core/rewrite.cjs');
const { isTranspileError } = require('../core/transpile.cjs');
const { DATA, unhandledKind } = require('../core/unhandled.cjs');

/**
 * @import { Diagnostic } from '../types/index.cjs'
 * @import { Settings } from './plugin.cjs'
 * @import { Request } from '../core/rewrite.cjs'
 * @import { TrustedBuild } from './trust.cjs'
 * @typedef {import('unplugin').UnpluginContext & { meta?: { rolldownVersion?: string, watchMode?: boolean } }} Context
 */

/** The bundler tests this itself, which saves Rolldown a call into JavaScript. */
const filter = { id: { exclude: DATA } };

/** @param {string} id @returns {{ file: string, name: string, kind: 'script' | 'component' | 'other' } | undefined} */
function classify(id) {
  const [file, query = ''] = id.split('?', 2);
  if (isTextQuery(query)) return undefined;
  if (SCRIPT.test(file) || /^html-proxy&.*\.js$/.test(query)) return { file, name: file, kind: 'script' };
  // Astro makes each of a page's scripts a module, and may take its text from the disk.
  if (/^astro&type=script&.*\.ts$/.test(query)) return { file, name: id, kind: 'script' };
  // A component's blocks come by again under a `type`, after the whole file was done.
  if (/(^|&)(type=|html-proxy)/.test(query)) return undefined;
  return { file, name: file, kind: COMPONENT.test(file) ? 'component' : 'other' };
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
 * @typedef {object} ViteState
 * @property {() => boolean} [serving] A dev server runs every file as an ES module.
 * @property {() => boolean} [measuring] whether the tests' coverage is
 * @property {() => string | undefined} [runtimeModule]
 * @property {() => string | undefined} [root] the project's folder
 * @property {boolean} [bundlesPages] whether the scripts of an HTML file come by as modules
 * @property {boolean} [quiet]
 */

/**
 * @param {Settings & ViteState} settings
 * @returns {Omit<import('unplugin').UnpluginOptions, 'name'> & { options: Function }}
 */
function rollupHooks({ includes, optimize, trust, root, serving, measuring, runtimeModule, bundlesPages, quiet }) {
  /** @type {Set<string>} */
  const waiting = new Set();
  /** @type {TrustedBuild | undefined} */
  let trusted;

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

  /**
   * Rollup puts a warning's place into its message. Rolldown does not, and Vite's build prints only the message.
   * @param {Context} context @param {Diagnostic} warning
   */
  function toWarning(context, warning) {
    const place =
      context.meta?.rolldownVersion && !serving?.() ? `${warning.file}:${warning.line}:${warning.column}: ` : '';
    return toLog({ ...warning, message: place + warning.message });
  }

  /** @this {Context} @param {string} source @param {string} id */
  async function transform(source, id) {
    const found = classify(id);
    if (found === undefined || !includes(found.file)) return null;
    const { file, name, kind } = found;
    const warn = (/** @type {Diagnostic[]} */ warnings) =>
      quiet || warnings.forEach((each) => this.warn(toWarning(this, each)));
    if (kind === 'other') {
      if (!(bundlesPages && /\.html$/i.test(file))) warn(unhandledKind(file, source));
      return null;
    }
    /** @type {Request} */
    const request = {
      filename: name,
      optimize,
      forCoverage: measuring?.() ?? false,
      runtimeModule: runtimeModule?.(),
      map: 'step',
      trusted: trusted?.sitesOf(name, source),
    };
    try {
      const { code, map, changed, warnings } = await (kind === 'script'
        ? rewriteScript(this, source, id, request)
        : rewriteAsync(source, { ...request, format: () => 'module', isMarkup: true }));
      warn(warnings);
      return changed ? { code, map } : null;
    } catch (error) {
      if (!isTranspileError(error)) throw error;
      // A failed transform reports one error.
      throw Object.assign(new SyntaxError(error.errors[0].message), toLog(error.errors[0]));
    }
  }

  /** A plugin has only one `print`. @this {Context | void} @param {{ plugins?: unknown }} given */
  function options(given) {
    return importsLate(this) ? { ...given, plugins: [given.plugins, lateImport(waiting)].flat() } : null;
  }

  const trusting = trust && {
    /** What watches keeps its output for a file until that file changes. @this {Context} @param {{ input?: unknown }} given */
    async buildStart({ input }) {
      if (!serving?.() && !this.meta?.watchMode) trusted = await trust.start(root?.() ?? process.cwd(), input);
    },
    /** Rollup's `cache` option goes by a file's own text. @param {{ id: string }} module */
    shouldTransformCachedModule: ({ id }) => (trusted && includes(id.split('?')[0]) ? true : null),
  };

  // `order` puts a hook before those of other plugins, wherever this one is in the list.
  const first = { order: 'pre' };
  return {
    .../** @type {object} */ (trusting),
    options,
    resolveId: {
      ...first,
      filter: { id: IS_RUNTIME },
      // Rollup before 4.38 ignores a filter.
      handler: (id) => (id === RUNTIME ? { id: runtimeFiles.esm, moduleSideEffects: true } : null),
    },
    transform: { ...first, filter, handler: transform },
  };
}

module.exports = { rollupHooks };
