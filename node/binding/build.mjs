// Builds a binding with cargo and puts it where index.cjs looks.
//
//   node node/binding/build.mjs [--wasm | --dev] [--unless-developing]
//
// --wasm                the WebAssembly module, in place of the native addon
// --dev                 cargo's dev profile, in place of the release one
// --unless-developing   do nothing for a checkout's own `npm install`, which wants only the tools
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { bindingFile, wasmFile } from './platform.cjs';
import { HOW_TO_GET_TARGET, WASM_TARGET, hasWasmTarget } from './toolchain.cjs';

const root = path.resolve(bindingFile, '../../..');

/** @param {string[]} flags @returns {string} the library that cargo made */
function compile(flags) {
  const args = ['build', '--lib', '--locked', '--message-format=json-render-diagnostics', ...flags];
  const { error, status, stdout } = spawnSync('cargo', args, {
    cwd: root,
    encoding: 'utf8',
    maxBuffer: Infinity,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  if (error)
    console.error(
      `Building ovl-transpile needs Rust 1.95 or later (https://rustup.rs), and cargo did not start: ${error.message}`,
    );
  if (status !== 0) process.exit(status ?? 1);
  return stdout
    .split('\n')
    .filter((line) => line.startsWith('{'))
    .map((line) => JSON.parse(line))
    .filter(({ reason, target }) => reason === 'compiler-artifact' && target.name === 'ovl_transpile_node')
    .flatMap(({ filenames }) => filenames)
    .find((file) => /\.(so|dylib|dll|wasm)$/.test(file));
}

/** Whether npm was asked to install this package's dependencies, as against the package itself. */
function developing() {
  const { npm_command: command, npm_config_global: global, npm_config_local_prefix: project } = process.env;
  return (
    (command === 'install' || command === 'ci') && !global && project !== undefined && fs.realpathSync(project) === root
  );
}

/** Writing over a library that a running process has mapped would crash that process. @param {string} built @param {string} file */
function put(built, file) {
  const fresh = `${file}.${process.pid}`;
  fs.copyFileSync(built, fresh);
  fs.renameSync(fresh, file);
}

const flag = /** @type {const} */ ({ type: 'boolean' });
const { values } = parseArgs({ options: { wasm: flag, dev: flag, 'unless-developing': flag } });
if (values.wasm) {
  if (!hasWasmTarget()) {
    console.error(`Building the WebAssembly module needs Rust with the target ${WASM_TARGET}.\n${HOW_TO_GET_TARGET}`);
    process.exit(1);
  }
  put(compile(['--package', 'ovl-transpile-node', '--target', WASM_TARGET, '--profile', 'wasm']), wasmFile);
} else if (!(values['unless-developing'] && developing())) {
  put(compile(values.dev ? ['--workspace'] : ['--workspace', '--release']), bindingFile);
}
