// The test command: installs what the tests need, builds, and runs the Rust and the node tests.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { HOW_TO_GET_TARGET, hasWasmTarget } from '../node/binding/toolchain.cjs';
import { skip as noBrowser } from './bundlers/chromium.mjs';
import { installAll, root } from './support.mjs';

/** Beside those of the command line. */
const ON_BOTH_BINDINGS = [
  'tests/package/api.test.mjs',
  'tests/package/bin.test.mjs',
  'tests/bundlers/register.test.mjs',
  'tests/bundlers/vite.test.mjs',
];

function step(command, ...args) {
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: 'inherit' });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

function testsIn(folder) {
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const file = path.join(folder, entry.name);
    if (entry.isDirectory()) return entry.name === 'node_modules' ? [] : testsIn(file);
    return entry.name.endsWith('.test.mjs') ? [file] : [];
  });
}

function runTests(files) {
  step(process.execPath, '--test', '--test-reporter=spec', `--test-concurrency=${os.availableParallelism()}`, ...files);
}

installAll();
step('cargo', 'build', '--workspace', '--locked');
step(process.execPath, 'node/binding/build.mjs', '--dev');
step('cargo', 'test', '--workspace', '--locked');
const hasWasm = hasWasmTarget();
if (hasWasm) step(process.execPath, 'node/binding/build.mjs', '--wasm');
// A module from an earlier build may be stale.
else process.env.OVL_SKIP_WASM = '1';

process.env.OVL_BINDING = '';
runTests(testsIn(path.join(root, 'tests')));
if (hasWasm) {
  console.log('\nAgain on WebAssembly:');
  process.env.OVL_BINDING = 'wasm';
  runTests([...testsIn(path.join(root, 'tests/cli')), ...ON_BOTH_BINDINGS]);
} else {
  console.log(`Skipped every test of the WebAssembly module, as this Rust cannot build it. ${HOW_TO_GET_TARGET}`);
}
if (noBrowser) console.log(noBrowser);
