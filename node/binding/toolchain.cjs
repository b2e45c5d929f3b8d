// Whether the Rust on PATH can build the WebAssembly module.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');

const WASM_TARGET = 'wasm32-unknown-unknown';

const HOW_TO_GET_TARGET = `Run \`rustup target add ${WASM_TARGET}\`, or in a checkout \`export PATH=$(.ci/wasm-toolchain):$PATH\`.`;

function hasWasmTarget() {
  const args = ['--print', 'target-libdir', '--target', WASM_TARGET];
  const { status, stdout } = spawnSync(process.env.RUSTC ?? 'rustc', args, { cwd: __dirname, encoding: 'utf8' });
  return status === 0 && fs.existsSync(stdout.trim());
}

module.exports = { HOW_TO_GET_TARGET, WASM_TARGET, hasWasmTarget };
