// Rollup and Rolldown, and what Vite shares with them.
const { COMPONENT, RUNTIME, SCRIPT, isTextQuery, runtimeFiles } = require('../base/modules.cjs');
const { rewriteAsync } = require('../core/rewrite.cjs');
const { isTranspileError } = require('../core/transpile.cjs');
const { DATA, unhandledKind } = require('../core/unhandled.cjs');
const { LastPass } = require('./last-pass.cjs');
const { usesVanillaExtract } = require('./vanilla-extract.cjs');

/**
 * @import { Diagnostic } from '../types/index.cjs'
 * @import { Settings } from './plugin.cjs'
 * @import { Request } from '../core/rewrite.cjs'
 * @import { TrustedBuild } from './trust.cjs'
 * @typedef {import('unplugin').UnpluginContext & RollupContext} Context
 *
 * @typedef {object} RollupContext The parts of a hook's `this` that unplugin has no types for.
 * @property {{ rolldownVersion?: string, watchMode?: boolean }} [meta]
 * @property {() => Iterable<string>} getModuleIds
 * @property {(id: string) => { code: string | null } | null} getModuleInfo
 * @property {(specifier: string, importer: string, options?: object) => Promise<{ id: string, external?: unknown } | null>} resolve
 */

/** The name under which a class that can be dropped imports definer.js. */
const DEFINER = `${RUNTIME}/definer`;

/** @type {Map<string, { id: string, moduleSideEffects: boolean }>} */
const OUR_MODULES = new Map([
  [RUNTIME, { id: runtimeFiles.esm, moduleSideEffects: true }],
  [DEFINER, { id: runtimeFiles.definer, moduleSideEffects: false }],
]);

/** Whether a plugin goes by the types in the text that it is given, to check them or to write declarations. @param {any} plugin */
const readsTypes = (plugin) =>
  plugin instanceof Promise || /dts|typescript|rpt2|isolated-decl|angular/i.test(plugin?.name ?? '');

/** The bundler applies this filter itself, which saves Rolldown a call into JavaScript for each such file. */
const filter = { id: { exclude: DATA } };

/** @param {string} id @returns {{ file: string, name: string, kind: 'script' | 'component' | 'other' } | undefined} */
function classify(id) {
  const [file, query = ''] = id.split('?', 2);
  if (isTextQuery(query)) return undefined;
  if (SCRIPT.test(file) || /^html-proxy&.*\.js$/.test(query)) return { file, name: file, kind: 'script' };
  // Astro makes each of a page's scripts a module, and may take its text from the disk.
  if (/^astro&type=script&.*\.ts$/.test(query)) return { file, name: id, kind: 'script' };
  // After the whole component has been rewritten, each of its blocks is requested again, with `type=` in the query.
  if (/(^|&)(type=|html-proxy)/.test(query)) return undefined;
  return { file, name: file, kind: COMPONENT.test(file) ? 'component' : 'other' };
}

/** @param {Diagnostic} diagnostic */
function toLog({ message, file, line, column, frame }) {
  return { message, id: file, loc: { file, line, column: column - 1 }, frame };
}

/** A failed transform reports one error. @param {unknown} error @returns {never} */
function throwAsLog(error) {
  if (!isTranspileError(error)) throw error;
  throw Object.assign(new SyntaxError(error.errors[0].message), toLog(error.errors[0]));
}

/**
 * Rollup runs only ES modules, but its CommonJS plugin passes over a file that has an `import`. So whether
 *
 *   if (typeof module !== 'undefined') module.exports = half;
 *
 * can have a `require` or an `import` depends on the other plugins. Once they have all run, an `import` is always right.
 * @param {Set<string>} awaitingRuntime the ids of the modules that were left without the runtime
 */
function lateImport(awaitingRuntime) {
  /** At the end it moves no code, and still runs first. @param {string} code @param {string} id */
  const handler = (code, id) =>
    awaitingRuntime.delete(id) ? { code: `${code}\nimport '${RUNTIME}';\n`, map: null } : null;
  return { name: 'ovl-transpile:runtime', transform: { order: 'post', handler } };
}

/**
 * @typedef {object} ViteState What the Vite plugin adds to the settings.
 * @property {() => boolean} [serving] Whether this is a dev server, which runs every file as an ES module.
 * @property {() => boolean} [measuring] Whether Vitest is measuring coverage.
 * @property {() => string | undefined} [runtimeModule] What a file imports in place of the runtime's name.
 * @property {() => string | undefined} [root] The project's folder.
 * @property {boolean} [bundlesPages] Whether the scripts of an HTML file reach the plugin as modules.
 * @property {boolean} [placesLastPass] Whether the caller adds the plugin of `afterOthers` to the build.
 * @property {boolean} [quiet] Whether to drop warnings, as another instance of the plugin gives them.
 */

/**
 * @param {Settings & ViteState} settings
 * @returns The plugin's own hooks, and what makes the plugin that follows the given ones.
 */
function rollupPlugins({
  includes,
  optimize,
  trust,
  root,
  serving,
  measuring,
  runtimeModule,
  bundlesPages,
  placesLastPass,
  quiet,
}) {
  /** @type {Set<string>} The ids of the modules that `lateImport` has yet to give the runtime. */
  const awaitingRuntime = new Set();
  const lastPass = new LastPass(includes);
  /** @type {TrustedBuild | undefined} */
  let trusted;
  let typesAreUnread = false;

  /** @param {Context | void} context */
  const importsLate = (context) => !serving?.() && !context?.meta?.rolldownVersion;

  /** @param {Context} context @param {string} source @param {string} id @param {Request} request */
  async function rewriteScript(context, source, id, request) {
    if (serving?.()) return rewriteAsync(source, { ...request, format: () => 'module' });
    // Rolldown handles CommonJS itself, and tells it from an ES module by the text, as the core does.
    const result = await rewriteAsync(source, { ...request, format: () => 'module-unless-commonjs' });
    if (!importsLate(context) || !result.changed || !result.code.includes(`require("${RUNTIME}")`)) return result;
    awaitingRuntime.add(id);
    return rewriteAsync(source, { ...request, format: () => 'module', runtime: 'none' });
  }

  /** @param {Context} context @param {Diagnostic[]} warnings */
  function report(context, warnings) {
    // Rollup puts a warning's place into its message. Rolldown does not, and Vite's build prints only the message.
    const needsPlace = context.meta?.rolldownVersion && !serving?.();
    for (const warning of quiet ? [] : warnings) {
      const place = needsPlace ? `${warning.file}:${warning.line}:${warning.column}: ` : '';
      context.warn(toLog({ ...warning, message: place + warning.message }));
    }
  }

  /** @this {Context} @param {string} source @param {string} id */
  async function transform(source, id) {
    const found = classify(id);
    if (found) trusted?.notice(found.name, source);
    if (found === undefined || !includes(found.file)) return null;
    const { file, name, kind } = found;
    const warn = (/** @type {Diagnostic[]} */ warnings) => {
      lastPass.noteWarnings(file, warnings);
      report(this, warnings);
    };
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
    };
    if (!serving?.() && source.includes('@operator')) {
      const isExternal = (await this.resolve(RUNTIME, id, { skipSelf: false }))?.external;
      Object.assign(request, { typesAreUnread, definerModule: isExternal ? undefined : DEFINER });
    }
    const withTypes = { ...request, trusted: trusted?.sitesOf(name, source) };
    const { code, map, changed, warnings } = await (
      kind === 'script'
        ? rewriteScript(this, source, id, withTypes)
        : rewriteAsync(source, { ...withTypes, format: () => 'module', isMarkup: true })
    ).catch(throwAsLog);
    warn(warnings);
    const rewrite = (/** @type {string} */ output) => rewriteScript(this, output, id, request);
    const runtime = request.runtimeModule ?? RUNTIME;
    lastPass.noteScript(id, changed && kind === 'script' ? { source, runtime, rewrite } : undefined);
    return changed ? { code, map } : null;
  }

  /** @param {readonly unknown[]} plugins All those of the build. */
  function afterOthers(plugins) {
    const hasStyles = usesVanillaExtract(plugins);

    /** @this {Context} @param {string} code @param {string} id */
    async function handler(code, id) {
      report(this, lastPass.lostDecorators(id, code));
      const result = await lastPass.rewriteAgain(id, code)?.catch(throwAsLog);
      if (result?.changed) return { code: result.code, map: result.map };
      if (hasStyles) report(this, await lastPass.styleLeftovers(id, code, (...args) => this.resolve(...args)));
      // A build is checked at its end, and a dev server has none.
      if (serving?.()) report(this, lastPass.leftovers(id, code));
      return null;
    }
    const code = ['use overloading', 'operator(', 'defineOperator', 'Symbol'];
    const transform = { filter: hasStyles ? filter : { ...filter, code }, handler };
    return { name: 'ovl-transpile:last-pass', transform };
  }

  /** A plugin has only one `transform` hook, so the later steps are plugins of their own. @this {Context | void} @param {{ plugins?: unknown }} given */
  function options(given) {
    const plugins = [given.plugins ?? []].flat();
    typesAreUnread = !plugins.flat(Infinity).some(readsTypes);
    if (!placesLastPass) plugins.push(afterOthers(plugins));
    if (importsLate(this)) plugins.push(lateImport(awaitingRuntime));
    return { ...given, plugins };
  }

  /** @this {Context} @param {unknown} [error] */
  function buildEnd(error) {
    if (error || serving?.() || quiet) return;
    trusted?.report();
    for (const id of this.getModuleIds()) report(this, lastPass.leftovers(id, this.getModuleInfo(id)?.code ?? ''));
  }

  const trusting = trust && {
    buildStart: {
      // The resolvers of the other plugins have to be ready.
      order: 'post',
      sequential: true,
      /** @this {Context} @param {{ input?: unknown }} given */
      async handler({ input }) {
        trusted = undefined;
        // In watch mode the bundler caches each file's output, so it would miss a type that changed in another file.
        if (serving?.() || this.meta?.watchMode) return;
        trusted = await trust.start(root?.() ?? process.cwd(), input, async (specifier, importer) => {
          const resolved = await this.resolve(specifier, importer);
          return resolved?.external ? undefined : resolved?.id;
        });
      },
    },
    /** Rollup's `cache` option reuses a file's output while its own text is the same. */
    shouldTransformCachedModule: () => (trusted ? true : null),
  };

  // `order` puts a hook before those of other plugins, wherever this one is in the list.
  const first = { order: 'pre' };
  const hooks = {
    ...trusting,
    buildEnd,
    options,
    resolveId: {
      ...first,
      filter: { id: new RegExp(`^${RUNTIME}`) },
      // Rollup before 4.38 ignores a filter.
      handler: (/** @type {string} */ id) => (OUR_MODULES.has(id) ? { ...OUR_MODULES.get(id) } : null),
    },
    transform: { ...first, filter, handler: transform },
  };
  return { hooks: /** @type {object} */ (hooks), afterOthers };
}

/** @param {Settings & ViteState} settings */
const rollupHooks = (settings) => rollupPlugins(settings).hooks;

module.exports = { rollupHooks, rollupPlugins };
