// Loads the native binding: the one built in this package, or else this platform's own package.
const fs = require('node:fs');
const path = require('node:path');
const { bindingFile, platform } = require('./platform.cjs');

function load() {
  try {
    return require(fs.existsSync(bindingFile) ? bindingFile : `ovl-transpile-${platform}`);
  } catch (cause) {
    const { code, message } = /** @type {NodeJS.ErrnoException} */ (cause);
    const problem =
      code === 'MODULE_NOT_FOUND'
        ? `This copy of ovl-transpile has no native binding for ${platform}.`
        : `The native binding of ovl-transpile for ${platform} does not load: ${message}`;
    const fix = `To build one, install Rust 1.95 or later (https://rustup.rs) and run \`npm run build\` in ${path.resolve(__dirname, '../..')}`;
    throw new Error(`${problem}\n${fix}`, { cause });
  }
}

module.exports = load();
