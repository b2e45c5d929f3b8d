// The npm package's command against the cargo binary.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { nativeBinary, root, run, scratch } from '../support.mjs';

const script = path.join(root, 'node/bin/ovl-transpile.cjs');
const source = `'use overloading';\nconsole.log(a + b);`;
const files = { 'é a.js': source, 'bad.js': `'use overloading';\nlet a = ;`, 'src/b.ts': source };

const cases = {
  help: [['--help'], 0],
  version: [['--version'], 0],
  'a file': [['é a.js', '--optimize'], 0],
  'standard input, with no line end to flush it': [['--stdin-filename', 'a.js', '--runtime', 'none'], 0, source],
  'a fault': [['bad.js'], 1],
  'an unknown flag': [['--nope'], 2],
};
for (const [name, [args, expected, input]] of Object.entries(cases)) {
  test(name, () => {
    const cwd = scratch(files);
    const outcome = (...command) => {
      const { status, stdout, stderr } = run(command[0], [...command.slice(1), ...args], { cwd, input });
      return { status, stdout, stderr };
    };
    const result = outcome(process.execPath, script);
    assert.deepEqual(result, outcome(nativeBinary));
    assert.equal(result.status, expected);
  });
}

test('watches a folder until it is interrupted', { timeout: 60_000 }, async (t) => {
  const cwd = scratch(files);
  const child = spawn(process.execPath, [script, 'src', '-o', 'out', '--watch'], { cwd, stdio: 'ignore' });
  t.after(() => child.kill('SIGKILL'));
  const appears = async (file) => {
    while (!fs.existsSync(path.join(cwd, file))) await setTimeout(20, undefined, { signal: t.signal });
  };
  await appears('out/b.js');
  fs.writeFileSync(path.join(cwd, 'src/c.js'), source);
  await appears('out/c.js');
  child.kill('SIGINT');
  assert.deepEqual(await once(child, 'exit'), [null, 'SIGINT']);
});
