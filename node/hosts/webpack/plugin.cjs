// webpack and Rspack: a rule that runs the package's loader before all others.
const path = require('node:path');
const { describe } = require('../../core/transpile.cjs');
const { COMPONENT, RUNTIME, SCRIPT, isTextQuery, runtimeFiles } = require('../../base/modules.cjs');
const { unhandledKind } = require('../../core/unhandled.cjs');

/**
 * @import { TrustedBuild } from '../trust.cjs'
 * @typedef {{ resource?: string, type?: string }} Module
 */

/**
 * The files of other kinds that loaders have made code of. A rule for them would not do: html-webpack-plugin leaves
 * a template alone once it has any other loader.
 * @param {Iterable<Module>} modules
 */
function otherFiles(modules) {
  const code = [...modules].filter(({ type }) => type?.startsWith('javascript'));
  const requests = code.map(({ resource = '' }) => resource.split('?', 2));
  const files = requests.filter(([, query = '']) => !isTextQuery(query)).map(([file]) => file);
  return new Set(files.filter((file) => path.isAbsolute(file) && !SCRIPT.test(file) && !COMPONENT.test(file)));
}

/** @type {import('../plugin.cjs').Hooks} */
function webpackHooks({ includes, optimize, trust }) {
  /** @param {any} compiler */
  function configure(compiler) {
    const { options, hooks, webpack } = compiler;
    /** @type {TrustedBuild | undefined} What watches keeps its output for a file until that file changes. */
    let trusted;
    /** @type {import('./loader.cjs').Trusting | undefined} */
    const trusting = trust && { concerns: trust.concerns, sitesOf: (file, source) => trusted?.sitesOf(file, source) };
    if (trust) {
      hooks.watchRun.tap('ovl-transpile', () => void (trusted = undefined));
      hooks.beforeRun.tapPromise('ovl-transpile', async () => {
        trusted = await trust.start(compiler.context, options.entry);
      });
    }

    options.module.rules.push({
      enforce: 'pre',
      test: [SCRIPT, COMPONENT],
      include: includes,
      // `?raw` wants the file as it is, whichever loader serves it.
      resourceQuery: { not: [/[?&]raw(&|$)/] },
      // A persistent cache knows a loader's options only by their `ident`.
      use: [
        {
          loader: require.resolve('./plugin-loader.cjs'),
          options: { optimize, ...(trusting && { trusting }) },
          ident: `ovl-transpile-optimize-${optimize}${trust ? '-trusting' : ''}`,
        },
      ],
    });

    hooks.thisCompilation.tap('ovl-transpile', (/** @type {any} */ compilation) => {
      compilation.hooks.finishModules.tap('ovl-transpile', (/** @type {Iterable<Module>} */ modules) => {
        const warnings = [...otherFiles(modules)]
          .filter((file) => includes(file))
          .flatMap((file) => unhandledKind(file));
        for (const warning of warnings) compilation.warnings.push(new webpack.WebpackError(describe(warning)));
      });
    });

    const { alias } = options.resolve;
    options.resolve.alias = Array.isArray(alias)
      ? [...alias, { name: RUNTIME, alias: runtimeFiles.esm, onlyModule: true }]
      : { [`${RUNTIME}$`]: runtimeFiles.esm, ...alias };
  }
  return { webpack: configure, rspack: configure };
}

module.exports = { webpackHooks };
