// Loads the core: the native addon where there is one, and otherwise WebAssembly.
const fs = require('node:fs');
const path = require('node:path');
const { bindingFile, platform, wasmFile } = require('./platform.cjs');

/**
 * @typedef {object} Carrier What takes a call to the core, with its options and its answer as JSON.
 * @property {'native' | 'wasm'} kind
 * @property {(name: string, source: string | Uint8Array, options: string) => string} call
 * @property {(name: string, source: string, options: string) => Promise<string>} callAsync
 * @property {(args: string[]) => number} runCli
 */

/** The addon built in this package, or else this platform's own package. */
const addonFile = () => (fs.existsSync(bindingFile) ? bindingFile : require.resolve(`ovl-transpile-${platform}`));

/** @returns {Carrier} */
function loadAddon() {
  const { call, callAsync, runCli } = require(addonFile());
  if (call === undefined) throw new Error('it belongs to another version');
  return { kind: 'native', call, callAsync, runCli };
}

/** @param {string} problem @param {string} script @param {unknown} [cause] */
function unavailable(problem, script, cause) {
  const fix = `To build one, install Rust 1.95 or later (https://rustup.rs) and run \`npm run ${script}\` in ${path.resolve(__dirname, '../..')}`;
  return new Error(`${problem}\n${fix}`, { cause });
}

/** @returns {Carrier} */
function load() {
  const wanted = process.env.OVL_BINDING || undefined;
  if (wanted === 'wasm') {
    if (!fs.existsSync(wasmFile))
      throw unavailable('This copy of ovl-transpile has no WebAssembly module.', 'build:wasm');
    return require('./wasm/index.cjs');
  }
  if (wanted !== undefined && wanted !== 'native') throw new Error(`OVL_BINDING must be wasm or native, not ${wanted}`);
  try {
    return loadAddon();
  } catch (cause) {
    if (wanted === undefined && fs.existsSync(wasmFile)) return require('./wasm/index.cjs');
    const { code, message } = /** @type {NodeJS.ErrnoException} */ (cause);
    const problem =
      code === 'MODULE_NOT_FOUND'
        ? `This copy of ovl-transpile has no native binding for ${platform}.`
        : `The native binding of ovl-transpile for ${platform} does not load: ${message}`;
    throw unavailable(problem, 'build', cause);
  }
}

const carrier = load();

/** Rust refuses JSON that holds half a surrogate pair, as a file's name may. @param {object} [options] */
const encode = (options) =>
  JSON.stringify(options ?? null, (_, value) =>
    typeof value === 'string' ? value.replace(/\p{Surrogate}/gu, '\ufffd') : value,
  );

/**
 * Calls a function of crate/src/calls/mod.rs.
 * @param {string} name @param {string | Uint8Array} source @param {object} [options]
 * @returns {any} what that function's Rust type says
 */
const call = (name, source, options) => JSON.parse(carrier.call(name, source, encode(options)));

/**
 * The same, on another thread.
 * @param {string} name @param {string} source @param {object} [options]
 * @returns {Promise<any>}
 */
const callAsync = async (name, source, options) => JSON.parse(await carrier.callAsync(name, source, encode(options)));

/** The file of the compiled core that is in use. */
const file = carrier.kind === 'wasm' ? wasmFile : addonFile();

module.exports = { call, callAsync, file, kind: carrier.kind, runCli: carrier.runCli };
