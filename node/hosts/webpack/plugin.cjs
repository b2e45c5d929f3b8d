// webpack and Rspack: a rule that runs the package's loader before all others.
const path = require('node:path');
const { describe } = require('../../core/transpile.cjs');
const { COMPONENT, RUNTIME, SCRIPT, isTextQuery, runtimeFiles } = require('../../base/modules.cjs');
const { causes, leftoverWarnings } = require('../../core/leftovers.cjs');
const { unhandledKind } = require('../../core/unhandled.cjs');
const { buildId } = require('../build-id.cjs');

/**
 * @import { TrustedBuild } from '../trust.cjs'
 * @import { Diagnostic } from '../../types/index.cjs'
 * @typedef {{ resource?: string, type?: string, originalSource?(): { source(): string | Buffer } | null }} Module
 */

/**
 * The warnings for directives that the loader did not apply. They come from the finished modules, since a rule for files
 * of other kinds would not do: html-webpack-plugin leaves a template alone once it has any other loader.
 * @param {Iterable<Module>} modules @param {(file: string) => boolean} includes
 */
function missedDirectives(modules, includes) {
  /** @type {Map<string, Diagnostic>} One for each file, which may be several modules. */
  const warnings = new Map();
  for (const module of modules) {
    const [file, query = ''] = (module.resource ?? '').split('?', 2);
    if (!module.type?.startsWith('javascript') || file === '' || isTextQuery(query)) continue;
    const isOtherKind = path.isAbsolute(file) && !SCRIPT.test(file) && !COMPONENT.test(file);
    const code = String(module.originalSource?.()?.source() ?? '');
    const [warning] =
      isOtherKind && includes(file)
        ? unhandledKind(file)
        : leftoverWarnings(code, file, includes(file) ? causes.bypassed : causes.excluded);
    if (warning) warnings.set(file, warning);
  }
  return warnings.values();
}

/**
 * A cache on disk notices a change in node_modules only by the version of the package.
 * @param {{ type?: string, version?: string } | boolean | undefined} cache The option of that name.
 */
function keyOnBuild(cache) {
  if (typeof cache !== 'object' || cache.type === 'memory') return cache;
  return { ...cache, version: `${cache.version ?? ''} ovl-transpile ${buildId()}` };
}

/** @param {any} compiler @returns {import('../trust.cjs').Resolve} */
const resolverOf = (compiler) => (specifier, importer) =>
  new Promise((settle) => {
    const resolver = compiler.resolverFactory.get('normal', { ...compiler.options.resolve, dependencyType: 'esm' });
    /** @type {(error: unknown, file?: string | false) => void} */
    const done = (_error, file) => settle(file || undefined);
    resolver.resolve({}, path.dirname(importer), specifier, {}, done);
  });

/** @type {import('../plugin.cjs').Hooks} */
function webpackHooks({ includes, optimize, trust }) {
  /** @param {any} compiler */
  function configure(compiler) {
    const { options, hooks, webpack } = compiler;
    /** @type {TrustedBuild | undefined} In watch mode there is none, as the bundler would cache a file's output while types change. */
    let trusted;
    /** @type {import('./loader.cjs').Trusting | undefined} */
    const trusting = trust && { concerns: trust.concerns, sitesOf: (file, source) => trusted?.sitesOf(file, source) };
    if (trust) {
      hooks.watchRun.tap('ovl-transpile', () => void (trusted = undefined));
      hooks.beforeRun.tapPromise('ovl-transpile', async () => {
        trusted = await trust.start(compiler.context, options.entry, resolverOf(compiler));
      });
      hooks.thisCompilation.tap('ovl-transpile', (/** @type {any} */ compilation) => {
        compilation.hooks.finishModules.tap('ovl-transpile', (/** @type {Iterable<Module>} */ modules) => {
          // The loader does not see the files that the plugin's options exclude, such as those of packages.
          for (const { resource = '', type } of trusted ? modules : []) {
            const [file, query = ''] = resource.split('?', 2);
            if (type?.startsWith('javascript') && SCRIPT.test(file) && !isTextQuery(query)) trusted?.notice(file);
          }
          trusted?.report();
        });
      });
    }

    options.cache = keyOnBuild(options.cache);
    options.module.rules.push({
      enforce: 'pre',
      test: [SCRIPT, COMPONENT],
      include: includes,
      // `?raw` wants the file as it is, whichever loader serves it.
      resourceQuery: { not: [/[?&]raw(&|$)/] },
      // A persistent cache identifies a loader's options by their `ident` alone.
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
        for (const warning of missedDirectives(modules, includes)) {
          compilation.warnings.push(new webpack.WebpackError(describe(warning)));
        }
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
