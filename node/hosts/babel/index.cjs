// Babel. The core rewrites the text before Babel parses it, so this runs first wherever it is listed.
const { buildFiles } = require('../build-id.cjs');
const { isNodeMeasuring } = require('../coverage.cjs');
const { RUNTIME, NODE_MODULES, declaredFormat } = require('../../base/modules.cjs');
const { printWarnings, rewrite } = require('../../core/rewrite.cjs');
const { hasDirective } = require('../../core/unhandled.cjs');
const { boolean, checkOptions } = require('../../core/options.cjs');
const { sourceMapUrl } = require('../../core/source-maps.cjs');
const { isTranspileError, mayChange } = require('../../core/transpile.cjs');
const { restorePositions } = require('./positions.cjs');
const { lowerDefinitions } = require('./static-blocks.cjs');

/**
 * @import { Api, File, FileOptions, ParserOptions, Path, Tree } from './babel.cjs'
 * @import { Language } from '../../core/transpile.cjs'
 * @import { Format } from '../../core/rewrite.cjs'
 */

/** A file that only mentions the runtime may be in a syntax that the core does not read. @param {string} source */
const asksForOverloading = (source) => hasDirective(source) || source.includes('@operator') || source.includes(RUNTIME);

/**
 * Whether to give a file to the core. Metro compiles dependencies too, and many are written in Flow, which the core cannot
 * parse.
 * @param {string} source @param {FileOptions} options
 */
function shouldRewrite(source, { filename = '' }) {
  return (
    mayChange(source, { filename, keepTypes: true }) && (!NODE_MODULES.test(filename) || asksForOverloading(source))
  );
}

/** @param {ParserOptions} parserOptions @param {string} name One of the parser's plugins. */
const hasSyntax = ({ plugins }, name) => plugins.some((plugin) => [plugin].flat()[0] === name);

/** The presets can make any file TypeScript. @param {FileOptions} options @returns {Language | undefined} */
function languageOf({ filename = '', parserOpts }) {
  if (!hasSyntax(parserOpts, 'typescript') || /\.[cm]ts$/i.test(filename)) return undefined;
  return hasSyntax(parserOpts, 'jsx') ? 'tsx' : 'ts';
}

/** @param {Api} api @param {import('../../types/babel.cjs').BabelOptions} [given] */
module.exports = function overloading(api, given) {
  api.assertVersion('^7.12.0 || ^8.0.0-0');
  const { optimize = true } = checkOptions('ovl-transpile/babel', given, { optimize: boolean });
  const takesModules = api.caller((caller) => caller?.supportsStaticESM);
  // babel-loader drops its cached output when one of these files changes. Babel has this function from 7.17.
  for (const file of buildFiles()) api.addExternalDependency?.(file);

  /** @param {FileOptions} options @returns {Format} */
  function formatOf({ filename, parserOpts }) {
    if (parserOpts.sourceType === 'script' || parserOpts.sourceType === 'commonjs') return 'commonjs';
    if (filename !== undefined && declaredFormat(filename) === 'module') return 'module';
    return takesModules ? 'module-unless-commonjs' : undefined;
  }

  /** @param {string} text @param {FileOptions} options @param {string} [inputSourceMap] */
  function convert(text, options, inputSourceMap) {
    const isMeasured = isNodeMeasuring() || options.plugins.some(({ key }) => key?.includes('istanbul'));
    try {
      const result = rewrite(text, {
        filename: options.filename ?? 'unknown',
        language: languageOf(options),
        optimize,
        forCoverage: isMeasured,
        format: () => formatOf(options),
        map: 'step',
        // vue-loader and its kin give Babel one block of a component, under the component's name.
        isMarkup: false,
        inputSourceMap,
      });
      printWarnings(result.warnings);
      return result.map === null ? undefined : { code: result.code, map: result.map };
    } catch (error) {
      if (isTranspileError(error) && !asksForOverloading(text)) return undefined;
      throw error;
    }
  }

  /** @type {WeakMap<ParserOptions, FileOptions>} Finds a file's options, as `parserOverride` gets only the parser's. */
  const files = new WeakMap();

  /** @param {string} source @param {ParserOptions} parserOptions @param {(code: string, options: ParserOptions) => Tree} parse */
  function parserOverride(source, parserOptions, parse) {
    // Babel cannot compile an ESTree. A tool that asks for one, as @babel/eslint-parser does, wants the source as written.
    if (hasSyntax(parserOptions, 'estree')) return undefined;
    const options = /** @type {FileOptions} */ (files.get(parserOptions));
    // React Native's preset parses a file with `@flow` itself, and Babel allows only one plugin to.
    if (!shouldRewrite(source, options) || source.includes('@flow')) return undefined;
    const result = convert(source, options);
    // Babel finds the source's own map by its comment, which the core removes.
    const url = result && sourceMapUrl(source);
    const code = result ? result.code + (url ? `\n//# sourceMappingURL=${url}` : '') : source;
    const tree = parse(code, parserOptions);
    if (result) restorePositions(api.types, tree, { code, map: result.map, source });
    // Metro parses in one call and transforms in another, and a caller may copy the tree in between.
    tree.program.extra = { ...tree.program.extra, isOverloaded: true };
    return tree;
  }

  /**
   * Handles a tree that another parser has made, such as Hermes under Metro. The tree is printed, rewritten and parsed
   * again.
   * @param {File} file
   */
  function pre(file) {
    const { ast, code: source, opts: options } = file;
    if (ast.program.extra?.isOverloaded || (source && !shouldRewrite(source, options))) return;
    const alone = { configFile: false, babelrc: false, browserslistConfigFile: false, filename: options.filename };
    const settings = { sourceMaps: true, inputSourceMap: false, retainLines: true, compact: false };
    const printed = api.transformFromAstSync(ast, source, { ...alone, ...settings });
    const result = convert(printed.code, options, JSON.stringify(printed.map));
    if (!result) return;
    const tree = api.parseSync(result.code, { ...alone, parserOpts: options.parserOpts });
    restorePositions(api.types, tree, { ...result, source });
    const { body, directives, sourceType } = tree.program;
    Object.assign(ast.program, { body, directives, sourceType });
    ast.comments = tree.comments;
    file.scope.crawl();
  }

  return {
    name: 'ovl-transpile',
    /** @param {FileOptions} options @param {ParserOptions} parserOptions */
    manipulateOptions: (options, parserOptions) => void files.set(parserOptions, options),
    parserOverride,
    pre,
    visitor: { Class: (/** @type {Path} */ path) => lowerDefinitions(api.types, path) },
  };
};
