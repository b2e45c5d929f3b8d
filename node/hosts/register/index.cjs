// `node --import ovl-transpile/register app.js`
const Module = require('node:module');
const { pathToFileURL } = require('node:url');
const { runtimeFiles } = require('../../base/modules.cjs');
const { hookRequire } = require('./commonjs.cjs');
const { syncHooks } = require('./hooks.cjs');

/**
 * `module.registerHooks` came in 22.15. But until these releases, a `load` hook there made every imported CommonJS
 * file either crash or get a `require` without `cache` and `extensions`.
 * @type {Record<number, [minor: number, patch: number] | undefined>}
 */
const FIRST_SOUND_SYNC_HOOKS = { 22: [22, 3], 24: [11, 1], 25: [1, 0] };

function hasSoundSyncHooks() {
  const [major, minor, patch] = process.versions.node.split('.').map((part) => parseInt(part, 10));
  const first = FIRST_SOUND_SYNC_HOOKS[major];
  return first ? minor > first[0] || (minor === first[0] && patch >= first[1]) : major >= 26;
}

// Installed once here, so that no file has to find it.
require(runtimeFiles.cjs);
process.setSourceMapsEnabled(true);

const { registerHooks } = /** @type {{ registerHooks?: (hooks: object) => void }} */ (Module);
if (registerHooks && hasSoundSyncHooks()) {
  registerHooks(syncHooks);
} else {
  // These hooks run on a thread of their own.
  Module.register('./thread.js', pathToFileURL(__filename).href);
}
hookRequire();

// So that `require('./a')` finds `a.ts`.
require.extensions['.ts'] ??= require.extensions['.js'];
