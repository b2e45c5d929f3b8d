// webpack and Rspack: a rule that runs the package's loader before all others.
const { RUNTIME, SCRIPT, runtimeFiles } = require('../files.cjs');

/** @type {import('../plugin.cjs').Hooks} */
function webpackHooks({ includes, optimize }) {
  /** @param {any} compiler */
  function configure({ options }) {
    options.module.rules.push({
      enforce: 'pre',
      test: SCRIPT,
      include: includes,
      // `?raw` wants the file as it is, whichever loader serves it.
      resourceQuery: { not: [/[?&]raw(&|$)/] },
      // A persistent cache knows a loader's options only by their `ident`.
      use: [
        {
          loader: require.resolve('./plugin-loader.cjs'),
          options: { optimize },
          ident: `ovl-transpile-optimize-${optimize}`,
        },
      ],
    });

    const { alias } = options.resolve;
    options.resolve.alias = Array.isArray(alias)
      ? [...alias, { name: RUNTIME, alias: runtimeFiles.esm, onlyModule: true }]
      : { [`${RUNTIME}$`]: runtimeFiles.esm, ...alias };
  }
  return { webpack: configure, rspack: configure };
}

module.exports = { webpackHooks };
