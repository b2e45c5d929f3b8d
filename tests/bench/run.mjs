// The time of transpiled programs, as a multiple of what a person would write without overloading.
//
//   node tests/bench/run.mjs [--rounds N] [--only NAME,NAME] [--engine PATH] [--form NAME]
//
// A program with a NAME.methods twin is timed against the twin, any other against its own source,
// where the directive does nothing. Each side runs in a fresh process, in turns, and both must
// return the same checksum. The ratio is that of the two fastest times.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { binary, forms, output, root, scratch } from '../support.mjs';

const { values: options } = parseArgs({
  options: {
    rounds: { type: 'string', default: '5' },
    only: { type: 'string' },
    engine: { type: 'string', default: process.execPath },
    form: { type: 'string' },
  },
});
const programs = path.join(root, 'tests/bench/programs');
const timer = path.join(root, 'tests/bench/timer.mjs');
const cwd = scratch();

/** Writes a program where the engine takes it for what it is, transpiled if there are flags. */
function prepare(file, flags) {
  const out = path.join(cwd, `${flags?.join('') ?? 'plain'}_${file.replace(/\.js$/, '.cjs')}`);
  if (flags) output(binary, [...flags, file, '-o', out], { cwd: programs });
  else fs.copyFileSync(path.join(programs, file), out);
  return out;
}

const measure = (...files) => JSON.parse(output(options.engine, [timer, ...files]));

function ratio(file, flags) {
  const twin = file.replace('.', '.methods.');
  const ours = [prepare('_crowd.js', flags), prepare(file, flags)];
  const theirs = prepare(fs.existsSync(path.join(programs, twin)) ? twin : file);
  const rounds = Array.from({ length: Number(options.rounds) }, () => [measure(...ours), measure(theirs)]);
  for (const [a, b] of rounds) assert.equal(a.checksum, b.checksum, file);
  const best = (side) => Math.min(...rounds.map((round) => round[side].cost));
  return best(0) / best(1);
}

for (const file of fs.readdirSync(programs).filter((name) => !/^_|\.methods\./.test(name))) {
  const { name } = path.parse(file);
  if (options.only && !options.only.split(',').includes(name)) continue;
  const chosen = Object.entries(forms).filter(([form]) => form === (options.form ?? form));
  console.log(
    name.padEnd(12) +
      chosen
        .map(([form, flags]) => `${form} ${ratio(file, flags).toFixed(2)}x`.padEnd(18))
        .join('')
        .trimEnd(),
  );
}
