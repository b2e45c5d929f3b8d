// `node --import ovl-transpile/register app.js`
const Module = require('node:module');
const { pathToFileURL } = require('node:url');
const { runtimeFiles } = require('../files.cjs');
const { hookRequire } = require('./commonjs.cjs');
const { syncHooks } = require('./hooks.cjs');

// Installed once here, so that no file has to find it.
require(runtimeFiles.cjs);
process.setSourceMapsEnabled(true);

const { registerHooks } = /** @type {{ registerHooks?: (hooks: object) => void }} */ (Module);
if (registerHooks) {
  registerHooks(syncHooks);
} else {
  // Before Node 22.15, hooks run on a thread of their own.
  Module.register('./thread.js', pathToFileURL(__filename).href);
}
hookRequire();

// So that `require('./a')` finds `a.ts`.
require.extensions['.ts'] ??= require.extensions['.js'];
