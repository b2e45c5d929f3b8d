// Tries the WebAssembly module on whichever engine runs this file:
//
//   npx deno run -A tests/wasm/engine.mjs
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import process from 'node:process';
import { setTimeout as sleep } from 'node:timers/promises';
import vm from 'node:vm';
import { root, scratch } from '../support.mjs';

process.env.OVL_BINDING = 'wasm';
const { transpile, transpileAsync } = createRequire(import.meta.url)('../../node/entries/index.cjs');

const program = (word) => `'use overloading';\nconst a: object = { [Symbol.plus]: () => '${word}' };\na + a;`;
const options = { filename: 'a.ts' };
const evaluate = (code) => vm.runInThisContext(`{\n${code}\n}`);

for (const each of [async (...args) => transpile(...args), transpileAsync]) {
  await assert.rejects(each(`'use overloading';${'('.repeat(1e6)}`), /nested too deeply/);
  assert.equal(evaluate((await each(program('sum'), options)).code), 'sum');
  await each(`'use overloading';${'(['.repeat(250)}a + b${'])'.repeat(250)}`);
  await each(`'use overloading';${'a + '.repeat(2000)}a`);
}

const cwd = scratch({ 'src/a.ts': program('first') });
const command = [
  ...('Deno' in globalThis ? ['run', '-A'] : []),
  path.join(root, 'node/bin/ovl-transpile.cjs'),
  'src',
  '-o',
  'out',
];
const built = () => evaluate(fs.readFileSync(path.join(cwd, 'out/a.js'), 'utf8'));
const { status, stderr } = spawnSync(process.execPath, [...command, '--source-map'], { cwd, env: process.env });
assert.deepEqual([status, String(stderr), built()], [0, '', 'first']);

const watcher = spawn(process.execPath, [...command, '--watch'], { cwd, env: process.env, stdio: 'ignore' });
try {
  for (const word of ['second', 'third']) {
    fs.writeFileSync(path.join(cwd, 'src/a.ts'), program(word));
    for (const start = Date.now(); built() !== word; await sleep(20)) assert.ok(Date.now() - start < 30_000, word);
  }
} finally {
  watcher.kill();
}
console.log('all passed');
