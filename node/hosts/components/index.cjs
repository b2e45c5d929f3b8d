// The script blocks of a Vue or Svelte file. They are rewritten in place before the framework's
// compiler runs, since it moves their statements and a directive would no longer be first.
const { decode, encode } = require('@jridgewell/sourcemap-codec');
const { isTranspileError, transpileAsync } = require('../../api/transpile.cjs');

/**
 * @import { SourceMapSegment } from '@jridgewell/sourcemap-codec'
 * @import { Diagnostic, TranspileResult } from '../../types/index.cjs'
 * @import { Options } from '../../api/transpile.cjs'
 * @typedef {{ start: number, end: number, extension: string }} Block
 * @typedef {{ line: number, column: number }} Position
 */

const ATTRIBUTES = String.raw`((?:\s(?:"[^"]*"|'[^']*'|[^"'>])*)?)`;
/** A script block, or a part of the file in which `<script>` is not one. */
const BLOCK = new RegExp(
  String.raw`<!--[^]*?-->|<svelte:head>[^]*?</svelte:head>|^<template[\s>][^]*?^</template>|<script${ATTRIBUTES}(?<!/)>([^]*?)</script\s*>`,
  'dgm',
);

/** @param {string} source @returns {Generator<Block>} */
function* scripts(source) {
  for (const match of source.matchAll(BLOCK)) {
    const range = match.indices?.[2];
    if (range === undefined) continue;
    const attribute = (/** @type {string} */ name) =>
      new RegExp(String.raw`\s${name}\s*=\s*["']?([^\s"']+)`).exec(match[1])?.[1];
    const extension = (attribute('lang') ?? 'js').replace('typescript', 'ts').replace('javascript', 'js');
    const isCode = /^(module|text\/(java|type)script)$/.test(attribute('type') ?? 'module');
    if (isCode && /^[jt]sx?$/.test(extension)) yield { start: range[0], end: range[1], extension };
  }
}

/** @param {string} text @param {number} offset @returns {Position} */
function positionOf(text, offset) {
  const lines = text.slice(0, offset).split('\n');
  return { line: lines.length - 1, column: lines[lines.length - 1].length };
}

/** Text made of pieces, with the mappings of the whole. */
class Output {
  code = '';
  /** @type {SourceMapSegment[][]} */
  lines = [[]];

  /**
   * @param {string} text
   * @param {SourceMapSegment[][]} mappings from `text` to a part of the source, each counted from its start
   * @param {Position} origin where that part starts
   */
  append(text, mappings, origin) {
    const indent = this.code.length - this.code.lastIndexOf('\n') - 1;
    text.split('\n').forEach((_, index) => {
      if (index > 0) this.lines.push([]);
      for (const [at, , line, column = 0] of mappings[index] ?? []) {
        const generated = index === 0 ? indent + at : at;
        this.lines[this.lines.length - 1].push(
          line === undefined
            ? [generated]
            : [generated, 0, origin.line + line, line === 0 ? origin.column + column : column],
        );
      }
    });
    this.code += text;
  }

  /** Copies a part of the source, with a mapping for each word. @param {string} source @param {number} start @param {number} end */
  copy(source, start, end) {
    const text = source.slice(start, end);
    /** @type {SourceMapSegment[][]} */
    const mappings = text
      .split('\n')
      .map((words, line) => Array.from(words.matchAll(/\w+|\S/g), ({ index }) => [index, 0, line, index]));
    this.append(text, mappings, positionOf(source, start));
  }
}

/**
 * Transpiles one block. The result's map counts from the block's start, and its diagnostics from the file's.
 * @param {string} source @param {Block} block @param {Options} options
 */
async function transpileBlock(source, { start, end, extension }, options) {
  const [file, script] = [options.filename, source.slice(start, end)];
  const settings = { ...options, filename: `${file}.${extension}` };
  const result = await transpileAsync(script, settings).catch(() => undefined);
  if (result?.warnings.length === 0) return result;

  // Once more behind blank space, so that the diagnostics and their excerpts have the file's lines and columns.
  const placed = await transpileAsync(source.slice(0, start).replace(/[^\n]/g, ' ') + script, settings).catch(
    (error) => {
      if (isTranspileError(error)) error.errors.forEach((each) => (each.file = file));
      throw error;
    },
  );
  return {
    .../** @type {TranspileResult} */ (result),
    warnings: placed.warnings.map((warning) => ({ ...warning, file })),
  };
}

/** @param {string} source @param {Options} options @returns {Promise<TranspileResult>} */
async function transpileComponent(source, options) {
  const output = new Output();
  /** @type {Diagnostic[]} */
  const warnings = [];
  let copied = 0;
  for (const block of scripts(source)) {
    const result = await transpileBlock(source, block, options);
    warnings.push(...result.warnings);
    if (result.map === null) continue;
    output.copy(source, copied, block.start);
    output.append(result.code, decode(JSON.parse(result.map).mappings), positionOf(source, block.start));
    copied = block.end;
  }
  if (copied === 0) return { code: source, map: null, warnings };
  output.copy(source, copied, source.length);
  const map = {
    version: 3,
    sources: [options.filename],
    sourcesContent: [source],
    names: [],
    mappings: encode(output.lines),
  };
  return { code: output.code, map: JSON.stringify(map), warnings };
}

module.exports = { transpileComponent };
