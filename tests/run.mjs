// The test command. It installs and builds what the tests need, and runs them.
//
//   npm test [-- AREA...]
import { spawnSync } from 'node:child_process';
import os from 'node:os';
import { HOW_TO_GET_TARGET, hasWasmTarget } from '../node/binding/toolchain.cjs';
import { ALL_AREAS, needsWasm, packagesOf, testsOf, testsOnWasm } from './areas.mjs';
import { install, root } from './support.mjs';

function step(command, ...args) {
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: 'inherit' });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

function runTests(files, binding) {
  if (files.length === 0) return;
  process.env.OVL_BINDING = binding;
  const reporters = ['spec', './tests/skipped.mjs'].flatMap((reporter) => [
    `--test-reporter=${reporter}`,
    '--test-reporter-destination=stdout',
  ]);
  step(process.execPath, '--test', ...reporters, `--test-concurrency=${os.availableParallelism()}`, ...files);
}

const chosen = process.argv.slice(2);
const unknown = chosen.find((area) => !ALL_AREAS.includes(area));
if (unknown !== undefined) {
  console.error(`There is no area '${unknown}'. The areas are: ${ALL_AREAS.join(', ')}`);
  process.exit(2);
}
const areas = chosen.length > 0 ? chosen : ALL_AREAS;

install(areas.flatMap(packagesOf));
step('cargo', 'build', '--workspace', '--locked');
step(process.execPath, 'node/binding/build.mjs', '--dev');
if (areas.includes('rust')) step('cargo', 'test', '--workspace', '--locked');

const wantsWasm = areas.some(needsWasm);
const hasWasm = wantsWasm && hasWasmTarget();
if (hasWasm) step(process.execPath, 'node/binding/build.mjs', '--wasm');
// A module that is left from an earlier build may be stale, so the tests must not use it.
else process.env.OVL_SKIP_WASM = '1';

runTests(areas.flatMap(testsOf), '');
if (hasWasm && areas.includes('wasm')) {
  console.log('\nAgain on WebAssembly:');
  runTests(testsOnWasm(), 'wasm');
}
if (wantsWasm && !hasWasm) console.log(`This Rust cannot build the WebAssembly module. ${HOW_TO_GET_TARGET}`);
