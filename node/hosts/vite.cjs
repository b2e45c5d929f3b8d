// Vite: Rollup's hooks, and what the dev server needs besides.
const { normalizePath } = require('@rollup/pluginutils');
const { transpileComponent } = require('../core/components/index.cjs');
const { RUNTIME, runtimeFiles } = require('../base/modules.cjs');
const { esbuildHooks } = require('./esbuild.cjs');
const { printWarnings } = require('../core/rewrite.cjs');
const { buildId } = require('./build-id.cjs');
const { rollupHooks, rollupPlugins } = require('./rollup.cjs');
const { isStyleCompiler, styleCompiler } = require('./vanilla-extract.cjs');

/**
 * @typedef {object} VitestContext
 * @property {{ config: { coverage?: { enabled?: boolean } } }} vitest
 * @property {(key: () => string) => void} [defineCacheKeyGenerator]
 * @property {(key: () => string) => void} [experimental_defineCacheKeyGenerator]
 */

/** @type {import('./plugin.cjs').Hooks} */
function viteHooks(settings) {
  let serving = false;
  /** @type {string | undefined} */
  let folder;
  const root = () => folder;
  /** @type {VitestContext['vitest'] | undefined} */
  let vitest;
  // See coverage.cjs. This is asked each time, as an editor can turn coverage on between two runs.
  const measuring = () => Boolean(vitest?.config.coverage?.enabled);
  // Under SSR and Vitest the dev server leaves a package's name to Node, which looks for it from the
  // importing file. A build keeps the name, so that a library can list it as external.
  const runtimeModule = () => (serving ? normalizePath(runtimeFiles.esm) : undefined);

  const cacheKey = () => `${buildId()}:${settings.optimize}`;

  const state = { root, serving: () => serving, measuring, runtimeModule, bundlesPages: true, placesLastPass: true };
  const { hooks, afterOthers } = rollupPlugins({ ...settings, ...state });

  return {
    ...hooks,
    vite: {
      /** @this {{ meta?: { rolldownVersion?: string } } | void} @param {{ plugins?: unknown[] }} config @param {{ command: string }} environment */
      config({ plugins }, { command }) {
        const runsStyles = isStyleCompiler(plugins);
        styleCompiler.hasOurPlugin ||= runsStyles;
        // Without a configuration file, vanilla-extract starts its server with the very plugin that is running the build.
        if (!runsStyles || folder === undefined) serving = command === 'serve';
        // The dependency scan and the pre-bundling run none of Vite's plugins, only those given here.
        // The dev server gives the warnings when it loads a file.
        const quietly = { ...settings, trust: undefined, quiet: true };
        // Vite keys its cache of pre-bundled dependencies on the names of these plugins.
        const name = `ovl-transpile:dependencies${command === 'serve' ? `:${cacheKey()}` : ''}`;
        const optimizeDeps = this?.meta?.rolldownVersion
          ? { rolldownOptions: { plugins: [{ name, ...rollupHooks(quietly) }] } }
          : { esbuildOptions: { plugins: [{ name, ...esbuildHooks(quietly).esbuild }] } };
        return {
          optimizeDeps: { ...optimizeDeps, exclude: [RUNTIME] },
          // A build bundles each worker with a list of plugins of its own.
          worker: {
            plugins: () => [{ name: 'ovl-transpile:worker', enforce: 'pre', ...rollupHooks({ ...settings, root }) }],
          },
          // `vi.hoisted` runs before a file's imports, so the runtime has to be loaded before the file.
          ...(process.env.VITEST && { test: { setupFiles: [runtimeFiles.esm] } }),
        };
      },

      /** @param {{ root: string, plugins: readonly { name: string }[] }} config */
      configResolved({ root, plugins }) {
        folder = root;
        // The last pass may add an import of the runtime, so it goes just before the step that resolves imports.
        const index = plugins.findIndex(({ name }) => /^(vite|native|builtin):.*import-analysis/.test(name));
        /** @type {object[]} */ (/** @type {unknown} */ (plugins)).splice(
          index < 0 ? plugins.length : index,
          0,
          afterOthers(plugins),
        );
      },

      /** @param {VitestContext} context */
      configureVitest(context) {
        ({ vitest } = context);
        // Vitest can keep transformed files from one run to the next.
        const defineKey = context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator;
        defineKey?.(() => `ovl-transpile ${cacheKey()} ${measuring()}`);
      },

      // In the dev server, this is the only hook that sees an HTML file.
      transformIndexHtml: {
        order: 'pre',
        /** @param {string} page @param {{ filename: string }} context */
        handler(page, { filename }) {
          if (/\.html$/i.test(filename) && settings.includes(filename)) {
            printWarnings(transpileComponent(page, { filename }).warnings);
          }
        },
      },
    },
  };
}

module.exports = { viteHooks };
