// The compiler's source maps point into the text that it was given, which we rewrote. This makes them point into the
// user's source.
const { decode, encode } = require('@jridgewell/sourcemap-codec');
const { keyOf } = require('../../base/files.cjs');

/**
 * @import { SourceMapSegment } from '@jridgewell/sourcemap-codec'
 * @import { Output } from '../compilers/types.cjs'
 * @typedef {(line: number, column: number) => [line: number, column: number] | undefined} Move
 *   Lines and columns count from 0, as in a map. It returns `undefined` for text that has no counterpart.
 * @typedef {object} Moves
 * @property {(source: string) => { text: string, move: Move } | undefined} toSource Nothing if the compiler read the
 *   file as it is.
 * @property {Move} [inOutput] For an output that was edited after the compiler wrote it.
 */

const INLINE_MAP = /(?<=^\/\/# sourceMappingURL=data:application\/json;base64,)[\w+/=]+(?=\s*$(?![^]))/m;

/** @type {Move} */
const unmoved = (line, column) => [line, column];

/**
 * Finds the file that a map names, by a path relative to the map or to `sourceRoot`.
 *
 * @type {(name: string, files: string[]) => string}
 */
function fileNamed(name, files) {
  const ending = keyOf(`/${name.replace(/^(\.\.?\/)+/, '')}`);
  const matches = files.filter((file) => keyOf(file).endsWith(ending));
  return matches.sort((a, b) => a.length - b.length)[0] ?? files[0];
}

/** @type {(json: string, files: string[], moves: Moves) => string} */
function remap(json, files, { toSource, inOutput = unmoved }) {
  /** @type {{ sources: string[], sourcesContent?: string[], mappings: string }} */
  const map = JSON.parse(json);
  const origins = map.sources.map((name) => toSource(fileNamed(name, files)));
  /** @type {SourceMapSegment[][]} */
  const lines = [];
  for (const [line, segments] of decode(map.mappings).entries()) {
    for (const segment of segments) {
      const place = inOutput(line, segment[0]);
      if (!place) continue;
      while (lines.length <= place[0]) lines.push([]);
      const moved = lines[place[0]];
      const [, source = -1, sourceLine = 0, sourceColumn = 0, ...name] = segment;
      const origin = origins[source] ? origins[source].move(sourceLine, sourceColumn) : [sourceLine, sourceColumn];
      if (origin && source >= 0) moved.push(/** @type {SourceMapSegment} */ ([place[1], source, ...origin, ...name]));
      // A segment without a source ends the one before it, which would otherwise cover this generated text too.
      else if ((moved.at(-1)?.length ?? 1) > 1) moved.push([place[1]]);
    }
  }
  const sourcesContent = map.sourcesContent?.map((text, index) => origins[index]?.text ?? text);
  return JSON.stringify({ ...map, mappings: encode(lines), sourcesContent });
}

/**
 * @param {Output[]} outputs Their source maps are either outputs too, or inline comments.
 * @param {(output: Output) => (Moves & { text: string }) | undefined} finish Gives nothing for an output that stays as it is.
 * @returns {Output[]}
 */
function finishWithMaps(outputs, finish) {
  const maps = new Map(outputs.filter(({ file }) => file.endsWith('.map')).map((map) => [map.file, map]));
  return outputs.flatMap((output) => {
    if (maps.has(output.file)) return [];
    const { sources } = output;
    const [finished, map] = [finish(output), maps.get(`${output.file}.map`)];
    if (!finished) return map ? [output, { ...map, sources }] : [output];
    const text = finished.text.replace(INLINE_MAP, (data) =>
      Buffer.from(remap(Buffer.from(data, 'base64').toString(), sources, finished)).toString('base64'),
    );
    return [{ ...output, text }, ...(map ? [{ ...map, sources, text: remap(map.text, sources, finished) }] : [])];
  });
}

module.exports = { finishWithMaps };
