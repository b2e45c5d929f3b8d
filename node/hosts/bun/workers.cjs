// A worker of Bun's starts without the plugins and the preloads of the thread that made it, so its operators would be
// native. Only the `preload` option of its constructor runs anything first.
const threads = require('node:worker_threads');

/** @import { PluginOptions } from '../../types/index.cjs' */

/** The key of this thread's plugin options in the environment data, which each new worker inherits. */
const KEY = 'ovl-transpile/bun';

/** @type {PluginOptions[]} */
const registered = [];

/** @param {{ Worker: Function }} owner */
function addPreload(owner) {
  owner.Worker = new Proxy(owner.Worker, {
    construct(Worker, [script, options], subclass) {
      const preload = [require.resolve('./worker-preload.cjs'), options?.preload ?? []].flat();
      return Reflect.construct(Worker, [script, { ...options, preload }], subclass);
    },
  });
}

/** Gives every later worker a plugin with these options. @param {PluginOptions} options */
function carryIntoWorkers(options) {
  if (registered.length === 0) {
    addPreload(threads);
    addPreload(/** @type {typeof globalThis & { Worker: Function }} */ (globalThis));
  }
  registered.push(options);
  threads.setEnvironmentData(KEY, registered);
}

/** In a worker, the options of the plugins of the thread that made it. */
const inheritedOptions = () => /** @type {PluginOptions[]} */ (threads.getEnvironmentData(KEY));

module.exports = { carryIntoWorkers, inheritedOptions };
