// Transpile time against esbuild, which only parses and prints, on two large files with the
// directive on top. Both run as whole processes, in turns; the ratio is that of the fastest runs.
import fs from 'node:fs';
import path from 'node:path';
import { binary, forms, output, root, run, scratch } from '../support.mjs';

const ROUNDS = 7;
const esbuild = path.join(root, `node_modules/@esbuild/${process.platform}-${process.arch}/bin/esbuild`);

for (const name of [
  'tests/bench/node_modules/three/build/three.core.js',
  'node_modules/typescript/lib/typescript.js',
]) {
  const cwd = scratch({ 'in.js': `'use overloading';\n${fs.readFileSync(path.join(root, name), 'utf8')}` });

  function time(command, args) {
    fs.rmSync(path.join(cwd, 'out.js'), { force: true });
    const start = performance.now();
    output(command, args, { cwd });
    return performance.now() - start;
  }

  for (const [form, flags] of Object.entries(forms)) {
    const args = [...flags, 'in.js', '-o', 'out.js'];
    const rounds = Array.from({ length: ROUNDS }, () => [
      time(binary, args),
      time(esbuild, ['in.js', '--outfile=out.js', '--log-level=error']),
    ]);
    const [ours, theirs] = [0, 1].map((side) => Math.min(...rounds.map((round) => round[side])));
    const peak = fs.existsSync('/usr/bin/time')
      ? `${Math.round(run('/usr/bin/time', ['-f', '%M', binary, ...args], { cwd }).stderr / 1024)} MB`
      : 'not measured';
    console.log(
      `${path.basename(name)}, ${form}: ${(ours / theirs).toFixed(2)}x esbuild (${ours.toFixed(0)} ms), peak memory ${peak}`,
    );
  }
}
