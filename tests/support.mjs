// What the node tests and the benchmarks share.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { wasmFile } from '../node/binding/platform.cjs';

export const root = fileURLToPath(new URL('..', import.meta.url));
export const target = path.resolve(root, process.env.CARGO_TARGET_DIR ?? 'target');
export const nativeBinary = process.env.OVL_BINARY ?? path.join(target, 'debug', 'ovl-transpile');

/** The command under test. With OVL_BINDING=wasm it is the npm package's, so that any test can run on WebAssembly. */
export const binary =
  process.env.OVL_BINDING === 'wasm' ? path.join(root, 'tests/wasm/bin/ovl-transpile') : nativeBinary;

/** Why the tests of the WebAssembly module are skipped, if they are. */
export const noWasm =
  (process.env.OVL_SKIP_WASM !== undefined || !fs.existsSync(wasmFile)) && 'the WebAssembly module has not been built';

/** The command line's flags for each output form. */
export const forms = { default: [], optimized: ['--optimize'] };

/** Runs `npm ci` in each of the folders, relative to the root, whose lock file is newer than its install. */
export function install(folders) {
  const changed = (file) => (fs.existsSync(file) ? fs.statSync(file).mtimeMs : 0);
  for (const cwd of folders.map((folder) => path.join(root, folder))) {
    if (changed(path.join(cwd, 'package-lock.json')) <= changed(path.join(cwd, 'node_modules/.package-lock.json')))
      continue;
    execFileSync('npm', ['ci', '--ignore-scripts', '--no-audit', '--no-fund'], { cwd, stdio: 'inherit' });
  }
}

/** A new folder that holds the given files and goes away with the process. */
export function scratch(files = {}) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'ovl-')));
  scratches.push(folder);
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
  return folder;
}
const scratches = [];
process.on('exit', () => scratches.forEach((folder) => fs.rmSync(folder, { recursive: true, force: true })));

// Tests read what tools print, and many tools print colours when CI or one of these variables is set.
const plainText = { NO_COLOR: '1', FORCE_COLOR: undefined, CLICOLOR_FORCE: undefined };

/** Runs a program to its end. Returns its status, stdout and stderr. */
export function run(command, args, options = {}) {
  // Without this, a child that uses node:test would report to this test run, not to its stdout.
  const env = { ...process.env, ...plainText, NODE_TEST_CONTEXT: undefined, ...options.env };
  const result = spawnSync(command, args, { encoding: 'utf8', maxBuffer: 2 ** 30, timeout: 300_000, ...options, env });
  if (result.error) throw result.error;
  return result;
}

/** Runs a program that must succeed. Returns its stdout. */
export function output(command, args, options) {
  const { status, signal, stdout, stderr } = run(command, args, options);
  if (status !== 0)
    throw new Error(`${command} ${args.join(' ')} ended with ${status ?? signal}:\n${stderr}${stdout}`.slice(0, 5000));
  return stdout;
}

/** The output of the command line for a source. */
export function transpile(source, flags = [], filename = 'input.js') {
  return output(binary, [...flags, '--stdin-filename', filename], { input: source });
}
