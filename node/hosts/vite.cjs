// Vite: Rollup's hooks, and what the dev server needs besides.
const { normalizePath } = require('@rollup/pluginutils');
const { RUNTIME, runtimeFiles } = require('./files.cjs');
const { esbuildHooks } = require('./esbuild.cjs');
const { rollupHooks } = require('./rollup.cjs');

/** @type {import('./plugin.cjs').Hooks} */
function viteHooks(settings) {
  let serving = false;
  // Under SSR and Vitest the dev server leaves a package's name to Node, which looks for it from the
  // importing file. A build keeps the name, so that a library can list it as external.
  const runtimeModule = () => (serving ? normalizePath(runtimeFiles.esm) : undefined);

  return {
    ...rollupHooks({ ...settings, serving: () => serving, runtimeModule }),
    vite: {
      /** @this {{ meta?: { rolldownVersion?: string } } | void} @param {unknown} _ @param {{ command: string }} environment */
      config(_, { command }) {
        serving = command === 'serve';
        // The dependency scan and the pre-bundling run none of Vite's plugins, only those given here.
        // The dev server gives the warnings when it loads a file.
        const quietly = { ...settings, quiet: true };
        const name = 'ovl-transpile:dependencies';
        const optimizeDeps = this?.meta?.rolldownVersion
          ? { rolldownOptions: { plugins: [{ name, ...rollupHooks(quietly) }] } }
          : { esbuildOptions: { plugins: [{ name, ...esbuildHooks(quietly).esbuild }] } };
        return {
          optimizeDeps: { ...optimizeDeps, exclude: [RUNTIME] },
          // A build bundles each worker with a list of plugins of its own.
          worker: { plugins: () => [{ name: 'ovl-transpile:worker', enforce: 'pre', ...rollupHooks(settings) }] },
          // `vi.hoisted` runs before a file's imports, the runtime's among them.
          ...(process.env.VITEST && { test: { setupFiles: [runtimeFiles.esm] } }),
        };
      },
    },
  };
}

module.exports = { viteHooks };
