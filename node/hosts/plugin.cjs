// The one unplugin factory behind every bundler's entry.
const { createFilter } = require('@rollup/pluginutils');
const { createUnplugin } = require('unplugin');
const { NODE_MODULES } = require('../base/modules.cjs');
const { boolean, checkOptions, oneOf, patterns } = require('../core/options.cjs');
const { bunHooks } = require('./bun/index.cjs');
const { esbuildHooks } = require('./esbuild.cjs');
const { rollupHooks } = require('./rollup.cjs');
const { viteHooks } = require('./vite.cjs');
const { webpackHooks } = require('./webpack/plugin.cjs');

/**
 * @import { PluginOptions } from '../types/index.cjs'
 * @import { Trust } from './trust.cjs'
 * @typedef {{ optimize: boolean, includes(file: string): boolean, trust?: Trust, options: PluginOptions }} Settings with the options as given
 * @typedef {(settings: Settings) => Omit<import('unplugin').UnpluginOptions, 'name'> & { bun?: object }} Hooks
 */

/** @type {Record<string, Hooks>} */
const hooks = {
  bun: bunHooks,
  esbuild: esbuildHooks,
  rolldown: rollupHooks,
  rollup: rollupHooks,
  rspack: webpackHooks,
  vite: viteHooks,
  webpack: webpackHooks,
};

const plugins = createUnplugin((/** @type {PluginOptions | undefined} */ options, { framework }) => {
  const trustTypes = oneOf(true, false, 'primitives');
  const kinds = { include: patterns, exclude: patterns, optimize: boolean, trustTypes, explainTrust: boolean };
  const checked = checkOptions(`ovl-transpile/${framework}`, options, kinds);
  const { include, exclude = NODE_MODULES, optimize = true } = checked;
  const filter = createFilter(include, exclude);
  // Only a build that trusts types loads the type engine.
  const trust = checked.trustTypes || checked.explainTrust ? require('./trust.cjs').trustFor(checked) : undefined;
  const settings = { optimize, includes: filter, trust, options: checked };
  return { name: 'ovl-transpile', enforce: 'pre', ...hooks[framework](settings) };
});

/**
 * The last unplugin that loads on every Node 20 has no adapter for Bun. A plugin for Bun needs only `name` and `setup`.
 * @param {PluginOptions} [options]
 */
function bun(options) {
  const plugin = /** @type {any} */ (plugins.raw)(options, { framework: 'bun' });
  return { name: plugin.name, ...plugin.bun };
}

const { esbuild, rolldown, rollup, rspack, vite, webpack } = plugins;
module.exports = { bun, esbuild, rolldown, rollup, rspack, vite, webpack };
