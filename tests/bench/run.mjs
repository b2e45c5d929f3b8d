// The time of transpiled programs, as a multiple of what a person would write without overloading.
//
//   node tests/bench/run.mjs [--rounds N] [--only NAME,NAME] [--engine PATH] [--form default|optimized|trusted]
//
// A program with a NAME.methods twin is timed against the twin, any other against its own source,
// where the directive does nothing. Each side runs in a fresh process, in turns, and both must
// return the same checksum. The ratio is that of the two fastest times.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { binary, forms, output, root, scratch } from '../support.mjs';
import { buildTrusting } from './trusting.mjs';

const { values: options } = parseArgs({
  options: {
    rounds: { type: 'string', default: '7' },
    only: { type: 'string' },
    engine: { type: 'string', default: process.execPath },
    form: { type: 'string' },
  },
});
const programs = path.join(root, 'tests/bench/programs');
const timer = path.join(root, 'tests/bench/timer.mjs');
const cwd = scratch();

// A program may import the package and three.js.
fs.mkdirSync(path.join(cwd, 'node_modules'));
fs.symlinkSync(root, path.join(cwd, 'node_modules/ovl-transpile'), 'junction');
fs.symlinkSync(path.join(root, 'tests/bench/node_modules/three'), path.join(cwd, 'node_modules/three'), 'junction');

/** Where a program goes, so that the engine takes it for what it is. */
const placeOf = (file, form) => path.join(cwd, `${form}_${path.basename(file).replace(/\.js$/, '.cjs')}`);

function copied(file) {
  fs.copyFileSync(file, placeOf(file, 'plain'));
  return placeOf(file, 'plain');
}

function transpiled(file, form) {
  output(binary, [...forms[form], file, '-o', placeOf(file, form)]);
  return placeOf(file, form);
}

/** The files to run for each form that a program has. One with a TypeScript version has the trusted form too. */
async function buildsOf(file) {
  const crowd = (form) => transpiled(path.join(programs, 'crowd.js'), form);
  const isChosen = (form) => form === (options.form ?? form);
  const builds = Object.keys(forms)
    .filter(isChosen)
    .map((form) => [form, [crowd(form), transpiled(file, form)]]);
  const typed = file.replace(/\.m?js$/, '.ts');
  if (isChosen('trusted') && fs.existsSync(typed)) {
    await buildTrusting(typed, placeOf(file, 'trusted'));
    builds.push(['trusted', [crowd('optimized'), placeOf(file, 'trusted')]]);
  }
  return builds;
}

const measure = (...files) => JSON.parse(output(options.engine, [timer, ...files]));

function ratio(file, ours) {
  const twin = file.replace(/\.m?js$/, '.methods$&');
  const theirs = copied(fs.existsSync(twin) ? twin : file);
  const rounds = Array.from({ length: Number(options.rounds) }, () => [measure(...ours), measure(theirs)]);
  for (const [a, b] of rounds) assert.equal(a.checksum, b.checksum, file);
  const best = (side) => Math.min(...rounds.map((round) => round[side].cost));
  return best(0) / best(1);
}

for (const folder of ['whole', 'kernels']) {
  for (const base of fs.readdirSync(path.join(programs, folder)).filter((name) => /^[^.]+\.m?js$/.test(name))) {
    const [file, { name }] = [path.join(programs, folder, base), path.parse(base)];
    if (options.only && !options.only.split(',').includes(name)) continue;
    const columns = (await buildsOf(file)).map(([form, ours]) => `${form} ${ratio(file, ours).toFixed(2)}x`.padEnd(18));
    if (columns.length > 0) console.log(name.padEnd(12) + columns.join('').trimEnd());
  }
}
