// `node --import ovl-transpile/register app.js`
const Module = require('node:module');
const { pathToFileURL } = require('node:url');
const { runtimeFiles } = require('../../base/modules.cjs');
const { hookRequire } = require('./commonjs.cjs');
const { warnOfEvaluatedCode } = require('./eval.cjs');
const { syncHooks, syncOuterHooks } = require('./hooks.cjs');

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

/**
 * Node calls the loader that was registered last first, and that loader need not call ours. So each later registration
 * goes through `around`, which adds hooks of ours.
 * @param {'register' | 'registerHooks'} name @param {(register: Function, theirs: any[]) => unknown} around
 */
function wrapRegistrations(name, around) {
  Reflect.set(
    Module,
    name,
    new Proxy(Reflect.get(Module, name), { apply: (register, _, theirs) => around(register, theirs) }),
  );
  // This carries the change to `import { register } from 'node:module'`.
  Module.syncBuiltinESMExports();
}

// The runtime is installed once here, so that no rewritten file has to import it.
require(runtimeFiles.cjs);
process.setSourceMapsEnabled(true);

const { registerHooks } = /** @type {{ registerHooks?: (hooks: object) => void }} */ (Module);
const { register: nodeRegister } = Module;
/** These hooks run on a thread of their own. @param {string} file */
const registerOnThread = (file) => nodeRegister(file, pathToFileURL(__filename).href);
const usesThread = !registerHooks || !hasSoundSyncHooks();
if (usesThread) {
  registerOnThread('./thread.js');
  wrapRegistrations('register', (register, theirs) => {
    register(...theirs);
    registerOnThread('./outer-thread.js');
  });
} else {
  registerHooks(syncHooks);
}
// The hooks of `registerHooks` run before all those of `register`, whichever kind ours are.
if (registerHooks) {
  wrapRegistrations('registerHooks', (register, [theirs]) => {
    if (!theirs?.load) return register(theirs);
    if (usesThread) registerOnThread('./source-thread.js');
    const registration = register(theirs);
    register(syncOuterHooks);
    return registration;
  });
}
hookRequire();
warnOfEvaluatedCode();

// So that `require('./a')` finds `a.ts`.
require.extensions['.ts'] ??= require.extensions['.js'];
