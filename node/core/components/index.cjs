// The blocks of a Vue, Svelte or Astro file. They are rewritten in place before the framework's
// compiler runs, since it moves their statements and a directive would no longer be first.
const { isTranspileError, transpile } = require('../transpile.cjs');
const { COMPONENT } = require('../../base/modules.cjs');
const { unhandled, unhandledInFunction } = require('../unhandled.cjs');
const { readAstro, readHtml } = require('./html.cjs');
const { readSvelte } = require('./svelte.cjs');
const { readVue } = require('./vue.cjs');

/**
 * @import { Diagnostic, TranspileResult } from '../../types/index.cjs'
 * @import { Language, Options } from '../transpile.cjs'
 * @import { Markup, Range, Script } from './markup.cjs'
 *
 * @typedef {object} Format
 * @property {(source: string) => Markup} read
 * @property {(script: Script) => boolean} isModule Whether the bundler will make a module of this script, which is then
 *   rewritten.
 * @property {string} help The advice for a directive in a script that is neither a block nor a module.
 */

const NESTED = { isModule: () => false, help: "move the code to the component's own script block, or to a module" };

/** @type {Record<string, Format>} */
const formats = {
  vue: { read: readVue, ...NESTED },
  svelte: { read: readSvelte, ...NESTED },
  astro: {
    read: readAstro,
    isModule: ({ attributes }) => [...attributes.keys()].every((name) => name === 'src'),
    help: 'Astro bundles a script that has no attributes',
  },
  html: {
    read: readHtml,
    isModule: ({ attributes }) => attributes.get('type') === 'module',
    help: 'Vite bundles a script with type="module"',
  },
};

/** @param {string} file */
const formatOf = (file) => formats[file.slice(file.lastIndexOf('.') + 1).toLowerCase()];

/** @param {Script} script */
const isCode = ({ attributes }) =>
  /^(module|(text|application)\/(java|type)script)$/.test(attributes.get('type') || 'module');

/** @param {Script} script @returns {Language | undefined} */
function languageOf({ attributes }) {
  const name = (attributes.get('lang') || 'js').replace('typescript', 'ts').replace('javascript', 'js');
  return /^[jt]sx?$/.test(name) ? /** @type {Language} */ (name) : undefined;
}

/** Replaces a text with spaces, so that what follows keeps its line and column. @param {string} text */
const blank = (text) => text.replace(/[^\uFEFF\r\n]/g, ' ');

/** @param {string} source @param {Range} range */
const isolate = (source, { start, end }) => blank(source.slice(0, start)) + source.slice(start, end);

/** @param {string} source @param {Range[]} ranges */
const blankRanges = (source, ranges) =>
  ranges.reduce(
    (text, { start, end }) => text.slice(0, start) + blank(text.slice(start, end)) + text.slice(end),
    source,
  );

/**
 * Positions in the result's map are relative to the block, and those in its diagnostics are relative to the file.
 * @param {string} source @param {Range} block @param {Options} options
 */
function transpileBlock(source, block, options) {
  // If there are diagnostics, a second run with spaces in front of the block gives them the file's lines and columns.
  const inPlace = () => transpile(isolate(source, block), options);
  try {
    const result = transpile(source.slice(block.start, block.end), options);
    return result.warnings.length > 0 ? { ...result, warnings: inPlace().warnings } : result;
  } catch (error) {
    if (isTranspileError(error)) inPlace();
    throw error;
  }
}

/**
 * Astro 7 reads front matter as TSX. Earlier versions allow `<T>(x: T) => x` instead.
 * @type {typeof transpileBlock}
 */
function transpileFrontMatter(source, block, options) {
  try {
    return transpileBlock(source, block, { ...options, language: 'ts' });
  } catch (error) {
    if (!isTranspileError(error)) throw error;
    return transpileBlock(source, block, options);
  }
}

/** @param {string} source @param {Options} options @returns {TranspileResult} */
function transpileComponent(source, { inputSourceMap, sourceUrl, ...options }) {
  const { filename } = options;
  // The runtime is never inlined: a block runs once for each instance, and Svelte refuses the runtime's minified names.
  if (options.runtime !== 'none') options.runtime = 'import';
  const { read, isModule, help } = formatOf(filename);
  const { scripts, comments } = read(source);
  /** @type {Diagnostic[]} */
  const warnings = [];
  const replacements = [];
  const blocks = scripts.filter(({ isBlock }) => isBlock);
  for (const script of scripts.filter(isCode)) {
    const language = languageOf(script);
    if (script.isBlock && language) {
      const others = blocks.filter((block) => block !== script).map(({ start, end }) => source.slice(start, end));
      const settings = { ...options, language, keepTypes: true, forceModule: true, otherBlocks: others.join('\n') };
      const {
        code,
        map,
        warnings: more,
      } = (read === readAstro ? transpileFrontMatter : transpileBlock)(source, script, settings);
      warnings.push(...more);
      if (code !== source.slice(script.start, script.end)) replacements.push({ ...script, code, map });
    } else if (script.isBlock) {
      warnings.push(...unhandled(isolate(source, script), filename, 'the block is not JavaScript or TypeScript'));
    } else if (!isModule(script)) {
      warnings.push(
        ...unhandled(isolate(source, script), filename, 'this script goes to the browser as written', help),
      );
    }
  }
  const template = blankRanges(source, [...scripts, ...comments]);
  const move = 'move the function to a script';
  warnings.push(...unhandledInFunction(template, filename, 'code in a template is not rewritten', move));

  if (replacements.length === 0) return { code: source, map: null, warnings };
  // This is loaded late, as its libraries are slow to load and most projects have no components.
  const { splice } = require('./splice.cjs');
  const url = options.sourceMap ? (sourceUrl ?? filename) : undefined;
  return { ...splice(source, replacements, url, inputSourceMap), warnings };
}

/**
 * The scripts of a component or a page that hold JavaScript or TypeScript. Astro's front matter is one of them.
 * @param {string} source @param {string} file
 */
const scriptsOf = (source, file) =>
  formatOf(file)
    .read(source)
    .scripts.filter((script) => isCode(script) && languageOf(script));

/** Whether a text is a whole component, and not the code of one block. @param {string} source @param {string} file */
const isWholeComponent = (source, file) =>
  COMPONENT.test(file) && (/<\/script\s*>/.test(source) || /^\s*(<|---)/.test(source));

module.exports = { isWholeComponent, scriptsOf, transpileComponent };
