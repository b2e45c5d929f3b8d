// webpack and Rspack: a rule that runs the package's loader before all others.
const { RUNTIME, SCRIPT, runtimeFiles } = require('../files.cjs');

/** @type {import('./index.cjs').Hooks} */
function webpackHooks({ includes, optimize }) {
  /** @param {any} compiler */
  function configure({ options }) {
    options.module.rules.push({
      enforce: 'pre',
      test: SCRIPT,
      include: includes,
      // `new URL('./a.js', import.meta.url)` and `?raw` want the file as it is.
      dependency: { not: 'url' },
      resourceQuery: { not: [/[?&]raw(&|$)/] },
      // As a query, the options are part of each module's key in a persistent cache.
      loader: `${require.resolve('./webpack-loader.cjs')}?${JSON.stringify({ optimize })}`,
    });

    const { alias } = options.resolve;
    options.resolve.alias = Array.isArray(alias)
      ? [...alias, { name: RUNTIME, alias: runtimeFiles.esm, onlyModule: true }]
      : { [`${RUNTIME}$`]: runtimeFiles.esm, ...alias };
  }
  return { webpack: configure, rspack: configure };
}

module.exports = { webpackHooks };
