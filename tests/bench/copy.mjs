// Mirroring a folder in which no file needs a change, as a multiple of the time of `cp -r`.
//
//   node tests/bench/copy.mjs [--files N] [--rounds N] [--max RATIO]
//
// With --max, exits 1 if a ratio is above it.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { binary, output, scratch } from '../support.mjs';

const { values } = parseArgs({
  options: {
    files: { type: 'string', default: '5000' },
    rounds: { type: 'string', default: '7' },
    max: { type: 'string', default: 'Infinity' },
  },
});

// Like a source tree: 20 files to a folder, nearly all JavaScript, from 0.5 to 32 KB.
const line = 'export const area = (shape) => shape.width * shape.height + 1;\n';
const files = Array.from({ length: Number(values.files) }, (_, index) => [
  `src/${Math.floor(index / 400)}/${Math.floor(index / 20)}/${index}.${index % 10 ? 'js' : 'txt'}`,
  line.repeat(8 << (index % 7)),
]);
const command = path.resolve(binary);
const cwd = scratch(Object.fromEntries(files));

function time(program, args) {
  // Neither command should pay for writing back what the other left in the cache.
  output('sync', []);
  const start = performance.now();
  output(program, args, { cwd });
  return performance.now() - start;
}

const median = (times) => times.toSorted((a, b) => a - b)[times.length >> 1];

function compare(name, folderOf) {
  const [ours, theirs] = [[], []];
  for (let round = 0; round < Number(values.rounds); round++) {
    ours.push(time(command, ['src', '-o', `ours${folderOf(round)}`]));
    theirs.push(time('cp', ['-r', 'src/.', `theirs${folderOf(round)}`]));
  }
  const ratio = median(ours) / median(theirs);
  console.log(
    `${name}: ${ratio.toFixed(2)}x cp -r (${median(ours).toFixed(0)} ms against ${median(theirs).toFixed(0)} ms)`,
  );
  if (ratio > Number(values.max)) process.exitCode = 1;
}

compare(`${files.length} files into a new folder`, (round) => round);
compare(`${files.length} files over the last output`, () => 0);
for (const [name, text] of files)
  assert.equal(fs.readFileSync(path.join(cwd, name.replace('src', 'ours0')), 'utf8'), text);
