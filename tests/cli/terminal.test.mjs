// What differs on a terminal. `script` provides a real one.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { broken, program, project } from './support.mjs';

const ESCAPE = '\x1b[';

test('with no input, a terminal gets the help instead of a wait', () => {
  const { status, stdout } = project().terminal('NO_COLOR=1 ovl-transpile');
  assert.match(stdout, /Usage: ovl-transpile[^]*Examples:/);
  assert.equal(status, 2);
});

test('errors and diffs are coloured on a terminal only, unless the environment says otherwise', () => {
  const { terminal, shell } = project({ 'bad.js': broken, 'in.js': program() });
  for (const [args, text] of [
    ['bad.js', 'let b'],
    ['missing.js', 'cannot read'],
    ['in.js --diff', 'Symbol.plus'],
  ]) {
    const command = `ovl-transpile ${args} 2>&1`;
    const runs = [
      terminal(command),
      terminal(`NO_COLOR=1 ${command}`),
      shell(command),
      shell(`CLICOLOR_FORCE=1 ${command}`),
    ];
    assert.deepEqual(
      runs.map(({ stdout }) => stdout.includes(ESCAPE)),
      [true, false, false, true],
      args,
    );
    assert.ok(runs.every(({ stdout }) => stdout.includes(text)));
  }
});

test('a long run shows progress on a terminal, and nowhere else', () => {
  const { terminal, build, write } = project();
  const source = `'use overloading';\n${'f(a * (b as number) + c);\n'.repeat(5000)}`;
  // The folder grows until it is slow enough on this machine.
  let shown = '';
  for (let count = 8; !shown && count <= 2048; count *= 2) {
    for (let index = 0; index < count; index++) write(`src/${index}.ts`, source);
    shown = terminal('RAYON_NUM_THREADS=1 ovl-transpile src -o dist').stdout;
  }
  assert.match(shown, /\d+\/\d+ files/);
  assert.ok(shown.endsWith(`${ESCAPE}2K`), 'the bar is cleared at the end');
  build(['src', '-o', 'dist', '--optimize'], { env: { RAYON_NUM_THREADS: '1', TERM: 'xterm' } });
});
