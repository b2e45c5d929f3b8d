// The script blocks of a Vue or Svelte file. They are rewritten in place before the framework's
// compiler runs, since it moves their statements and a directive would no longer be first.
const { decode, encode } = require('@jridgewell/sourcemap-codec');
const { isTranspileError, transpileAsync } = require('../transpile.cjs');

/**
 * @import { SourceMapSegment } from '@jridgewell/sourcemap-codec'
 * @import { Diagnostic, TranspileResult } from '../types/index.cjs'
 */

const ATTRIBUTES = String.raw`((?:\s(?:"[^"]*"|'[^']*'|[^"'>])*)?)`;
/** A script block, or a part of the file in which `<script>` is not one. */
const BLOCK = new RegExp(
  String.raw`<!--[^]*?-->|<svelte:head>[^]*?</svelte:head>|^<template[\s>][^]*?^</template>|<script${ATTRIBUTES}(?<!/)>([^]*?)</script\s*>`,
  'dgm',
);

/** @param {string} source @returns {Generator<{ start: number, end: number, extension: string }>} */
function* scripts(source) {
  for (const match of source.matchAll(BLOCK)) {
    const range = match.indices?.[2];
    if (range === undefined) continue;
    const attribute = (/** @type {string} */ name) => new RegExp(String.raw`\s${name}\s*=\s*["']?([^\s"']+)`).exec(match[1])?.[1];
    const extension = (attribute('lang') ?? 'js').replace('typescript', 'ts').replace('javascript', 'js');
    const isCode = /^(module|text\/(java|type)script)$/.test(attribute('type') ?? 'module');
    if (isCode && /^[jt]sx?$/.test(extension)) yield { start: range[0], end: range[1], extension };
  }
}

/** Text made of pieces, with the mappings of the whole. */
class Output {
  code = '';
  /** @type {SourceMapSegment[][]} */
  lines = [[]];
  /** @type {string[]} */
  names = [];

  /** @param {string} text @param {SourceMapSegment[][]} mappings whose generated positions count from the start of `text` */
  append(text, mappings) {
    const indent = this.code.length - this.code.lastIndexOf('\n') - 1;
    text.split('\n').forEach((_, index) => {
      if (index > 0) this.lines.push([]);
      for (const segment of mappings[index] ?? []) {
        if (index === 0) segment[0] += indent;
        this.lines[this.lines.length - 1].push(segment);
      }
    });
    this.code += text;
  }

  /** Copies a part of the source, with a mapping for each word. @param {string} source @param {number} start @param {number} end */
  copy(source, start, end) {
    const before = source.slice(0, start).split('\n');
    const text = source.slice(start, end);
    const mappings = text.split('\n').map((line, index) => {
      const indent = index === 0 ? before[before.length - 1].length : 0;
      return Array.from(line.matchAll(/\w+|\S/g), (word) => /** @type {SourceMapSegment} */ ([word.index, 0, before.length - 1 + index, indent + word.index]));
    });
    this.append(text, mappings);
  }
}

/** @param {string} source @param {import('../transpile.cjs').Options} options @returns {Promise<TranspileResult>} */
async function transpileComponent(source, options) {
  const file = options.filename;
  const output = new Output();
  /** @type {Diagnostic[]} */
  const warnings = [];
  let copied = 0;
  for (const { start, end, extension } of scripts(source)) {
    // Blank space in place of what comes before keeps every line and column true.
    const script = source.slice(0, start).replace(/[^\n]/g, ' ') + source.slice(start, end);
    const result = await transpileAsync(script, { ...options, filename: `${file}.${extension}` }).catch((error) => {
      if (isTranspileError(error)) error.errors.forEach((each) => (each.file = file));
      throw error;
    });
    warnings.push(...result.warnings.map((warning) => ({ ...warning, file })));
    if (result.map === null) continue;
    const { mappings, names = [] } = JSON.parse(result.map);
    const lines = decode(mappings);
    for (const segment of lines.flat()) if (segment.length === 5) segment[4] += output.names.length;
    output.names.push(...names);
    output.copy(source, copied, start);
    output.append(result.code, lines);
    copied = end;
  }
  if (copied === 0) return { code: source, map: null, warnings };
  output.copy(source, copied, source.length);
  const map = { version: 3, sources: [file], sourcesContent: [source], names: output.names, mappings: encode(output.lines) };
  return { code: output.code, map: JSON.stringify(map), warnings };
}

module.exports = { transpileComponent };
