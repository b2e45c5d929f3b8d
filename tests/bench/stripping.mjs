// What stripping types costs: time and peak memory against `--keep-types`, on one-line functions full of
// arithmetic. Both run as whole processes, in turns; the ratio is that of the best runs.
//
//   stripping.mjs [--rounds 3] [MEGABYTES...]
import fs from 'node:fs';
import { parseArgs } from 'node:util';
import { binary, forms, run, scratch } from '../support.mjs';

const TIME = '/usr/bin/time';
const { values, positionals } = parseArgs({ options: { rounds: { type: 'string' } }, allowPositionals: true });

function dense(megabytes) {
  let source = `'use overloading';\nenum Step { One = 1, Two }\n`;
  for (let n = 0; source.length < megabytes * 1e6; n++) {
    source += `export function f${n}(a: number, b: number, c: any): number { return a * b + (c as number) / a - b * ${n} + c! * Step.Two; }\n`;
  }
  return source;
}

function measure(cwd, flags) {
  fs.rmSync(`${cwd}/out.js`, { force: true });
  const start = performance.now();
  const { status, stderr } = run(TIME, ['-f', '%M', binary, ...flags, 'in.ts', '-o', 'out.js'], { cwd });
  if (status !== 0) throw new Error(stderr);
  return { seconds: (performance.now() - start) / 1000, megabytes: stderr / 1024 };
}

if (!fs.existsSync(TIME)) console.log(`Stripping types: not measured, as there is no ${TIME}`);
else {
  for (const size of positionals.length > 0 ? positionals : [1, 12]) {
    const cwd = scratch({ 'in.ts': dense(size) });
    for (const [form, flags] of Object.entries(forms)) {
      const rounds = Array.from({ length: values.rounds ?? 3 }, () => [
        measure(cwd, flags),
        measure(cwd, [...flags, '--keep-types']),
      ]);
      const compare = (unit, digits) => {
        const [stripped, kept] = [0, 1].map((side) => Math.min(...rounds.map((round) => round[side][unit])));
        return `${stripped.toFixed(digits)} against ${kept.toFixed(digits)} ${unit} (${(stripped / kept).toFixed(2)}x)`;
      };
      console.log(`${size} MB of TypeScript, ${form}: ${compare('seconds', 2)}, ${compare('megabytes', 0)}`);
    }
  }
}
