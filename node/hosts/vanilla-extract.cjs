// vanilla-extract runs each `.css.ts` file, and the files that it imports, at build time. It reads them from disk with a
// compiler of its own, and keeps only the resulting values, so no directive is left in the build to warn of.
const binding = require('../binding/index.cjs');
const { readText } = require('../base/files.cjs');
const { NODE_MODULES, SCRIPT } = require('../base/modules.cjs');
const { leftoverWarnings } = require('../core/leftovers.cjs');

/**
 * @import { Diagnostic } from '../types/index.cjs'
 * @typedef {readonly unknown[] | undefined} Plugins
 */

const STYLE_FILE = /\.css\.[cm]?[jt]sx?$/;

const cause = {
  reason: 'vanilla-extract runs this file without ovl-transpile',
  help: "in Vite, write vanillaExtractPlugin({ unstable_pluginFilter: ({ name }) => name === 'ovl-transpile' })",
};

/** @param {Plugins} plugins @param {RegExp} pattern */
const hasPlugin = (plugins = [], pattern) =>
  plugins.some((plugin) => pattern.test(/** @type {{ name?: string } | null} */ (plugin)?.name ?? ''));

/** Whether a build has vanilla-extract's plugin for Vite or for Rollup. @param {Plugins} plugins */
const usesVanillaExtract = (plugins) => hasPlugin(plugins, /^(vite-plugin-)?vanilla-extract$/);

/** Whether these are the plugins of the Vite server that it starts to run style files. @param {Plugins} plugins */
const isStyleCompiler = (plugins) => hasPlugin(plugins, /^vanilla-extract-externalize$/);

/** That server loads the configuration again, so it has another instance of our plugin, in the same process. */
const styleCompiler = { hasOurPlugin: false };

/**
 * @param {string} file A module of the build. @param {string} code What all the plugins have made of it.
 * @param {(specifier: string, importer: string) => Promise<{ id: string } | null>} resolve The bundler's resolver.
 * @returns {Promise<Diagnostic[]>} A warning for each file with a directive that vanilla-extract ran to get this code.
 */
async function styleWarnings(file, code, resolve) {
  // In its mode `transform`, it keeps our output and adds this import.
  const wasRun = STYLE_FILE.test(file) && !code.includes('@vanilla-extract/css/fileScope');
  if (!wasRun || styleCompiler.hasOurPlugin) return [];
  const warnings = [];
  const files = new Set([file]);
  for (const filename of files) {
    const source = readText(filename) ?? '';
    warnings.push(...leftoverWarnings(source, filename, cause));
    for (const specifier of binding.call('definitionScan', source, { filename })?.imports ?? []) {
      const imported = (await resolve(specifier, filename).catch(() => null))?.id;
      if (imported && SCRIPT.test(imported) && !NODE_MODULES.test(imported)) files.add(imported);
    }
  }
  return warnings;
}

module.exports = { isStyleCompiler, styleCompiler, styleWarnings, usesVanillaExtract };
