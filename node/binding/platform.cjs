// Names this platform and its addon as napi-rs does, and says where the bindings go.
const fs = require('node:fs');
const path = require('node:path');

function usesMusl() {
  try {
    // Reading this script is far quicker than the report below.
    return fs.readFileSync('/usr/bin/ldd', 'latin1').includes('musl');
  } catch {
    const report = /** @type {{ header?: { glibcVersionRuntime?: string } }} */ (process.report.getReport());
    return !report.header?.glibcVersionRuntime;
  }
}

function abi() {
  if (process.platform === 'win32') return '-msvc';
  if (process.platform !== 'linux') return '';
  return (usesMusl() ? '-musl' : '-gnu') + (process.arch === 'arm' ? 'eabihf' : '');
}

/** Such as `linux-x64-gnu`. */
const platform = `${process.platform}-${process.arch}${abi()}`;

/** Where a binding built in this package goes. */
const bindingFile = path.join(__dirname, `ovl-transpile.${platform}.node`);

const wasmFile = path.join(__dirname, 'ovl-transpile.wasm');

module.exports = { platform, bindingFile, wasmFile };
