// Bun: `Bun.build`, and `Bun.plugin` for `bun run` and `bun test`. Neither reads a plugin's source maps.
const fs = require('node:fs');
const path = require('node:path');
const { IS_RUNTIME, RUNTIME, SCRIPT, declaredFormat, runtimeFiles } = require('./files.cjs');
const { describe, mayChange, transpile } = require('../api/transpile.cjs');

/** @type {import('./plugin.cjs').Hooks} */
function bunHooks({ includes, optimize }) {
  /** @param {any} build a `PluginBuilder` of Bun's */
  function setup(build) {
    // `Bun.plugin` gives no configuration and no loaders, and never asks a plugin to resolve a package's name.
    const { external = [], packages } = build.config ?? {};
    const runtimeModule = build.config ? undefined : runtimeFiles.esm;

    if (
      packages !== 'external' &&
      ![RUNTIME, 'ovl-transpile', 'ovl-transpile/*', '*'].some((name) => external.includes(name))
    ) {
      build.onResolve({ filter: IS_RUNTIME }, () => ({ path: runtimeFiles.esm }));
    }

    // Not async, since `require` refuses a file that loads that way.
    build.onLoad({ filter: SCRIPT, namespace: 'file' }, (/** @type {{ path: string, loader?: string }} */ request) => {
      const {
        path: filename,
        loader = path
          .extname(filename)
          .toLowerCase()
          .replace(/^\.[cm]?/, ''),
      } = request;
      if (!/^[jt]sx?$/.test(loader) || !includes(filename)) return undefined;
      const source = fs.readFileSync(filename, 'utf8');
      /** @type {import('../api/transpile.cjs').Options} */
      const options = { filename, optimize, runtime: 'import', runtimeModule, keepTypes: true };
      if (!mayChange(source, options)) return undefined;
      const { code, warnings } = transpile(source, { ...options, assumeModule: declaredFormat(filename) === 'module' });
      // Bun's plugins cannot add to the build's log.
      for (const warning of warnings) console.warn(`warning: ${describe(warning)}`);
      return code === source ? undefined : { contents: code, loader };
    });
  }
  return { bun: { setup } };
}

module.exports = { bunHooks };
