// Transpiles a batch of programs, and holds each output to the original or to the model.
import fs from 'node:fs';
import path from 'node:path';
import { binary, forms, output, root, run, scratch } from '../support.mjs';
import { print } from './print.mjs';

const executor = ['--experimental-vm-modules', '--no-warnings', path.join(root, 'tests/property/execute.mjs')];

/** Under `index`, optimized brackets on a revoked proxy throw before they convert the key, as the manual says. */
const mayMeetRevokedProxy = (program) => program.native && !/\bindex\b/.test(print(program, 'source'));

function execute(programs, codes, model = false) {
  const jobs = programs.map((program, index) => {
    const { module, seed, native } = program;
    return { code: codes[index], module, seed, native, model, revokes: mayMeetRevokedProxy(program) };
  });
  return JSON.parse(output(process.execPath, executor, { input: JSON.stringify(jobs) }));
}

export const fileName = ({ module, typescript }, stem) => `${stem}.${module ? 'm' : ''}${typescript ? 'ts' : 'js'}`;

/** One run of the command line over a folder. Gives each program's `code`, or the `error` that names it. */
function transpileAll(programs, flags) {
  const names = programs.map((program, index) => fileName(program, `case-${index}`));
  const folder = scratch(
    Object.fromEntries(programs.map((program, index) => [`in/${names[index]}`, print(program, 'source')])),
  );
  const { stderr } = run(binary, [...flags, 'in', '-o', 'out'], { cwd: folder });
  const results = names.map((name) => {
    const file = path.join(folder, 'out', name.replace(/ts$/, 'js'));
    if (fs.existsSync(file)) return { code: fs.readFileSync(file, 'utf8') };
    return { error: stderr.split(/^(?=error)/m).find((message) => message.includes(name)) ?? stderr };
  });
  fs.rmSync(folder, { recursive: true });
  return results;
}

function difference(expected, actual) {
  const at = [...expected, 'the end'].findIndex((line, index) => line !== (actual[index] ?? 'the end'));
  if (at < 0) return undefined;
  const around = (trace) => [...trace, 'the end'].slice(Math.max(0, at - 2), at + 3).join(' | ');
  return `effect ${at} differs\n  expected: ${around(expected)}\n  actual:   ${around(actual)}`;
}

/**
 * For each program: `invalid` if it is no JavaScript, else the expected `trace` and, if a form
 * disagrees, a `failure` with that form, the stage that failed and a description.
 */
export function compare(programs, formNames = Object.keys(forms)) {
  const { native } = programs[0];
  const results = execute(
    programs,
    programs.map((program) => print(program, native ? 'plain' : 'model')),
    !native,
  );

  for (const form of formNames) {
    const outputs = transpileAll(programs, forms[form]);
    execute(
      programs,
      outputs.map(({ code }) => code ?? ''),
    ).forEach((actual, index) => {
      const expected = results[index];
      if (expected.invalid || expected.failure) return;
      const [stage, detail] =
        [
          ['transpile', outputs[index].error?.slice(0, 600)],
          ['parse', actual.invalid],
          ['run', actual.trace && difference(expected.trace, actual.trace)],
        ].find(([, found]) => found !== undefined) ?? [];
      if (stage) expected.failure = { form, stage, detail };
    });
  }
  return results;
}
