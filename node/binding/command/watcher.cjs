// The thread that watches folders for the command line.
const { serve } = require('../wasm/thread.cjs');
const { watchFolder } = require('../watch-folder.cjs');
const { paths } = require('./paths.cjs');

/** @type {Map<string, import('node:fs').FSWatcher>} */
const watchers = new Map();
/** @type {[isReplaced: boolean, path: string | null][]} Without a path, events were lost. */
const events = [];
let wake = () => {};

/** @param {boolean} isReplaced @param {string | null} path */
function report(isReplaced, path) {
  events.push([isReplaced, path]);
  wake();
}

/** @param {string} folder @returns {boolean} false if it has gone or cannot be read */
function watch(folder) {
  const watcher = watchFolder(paths.toSystem(folder), {
    onEntry: (name, isReplaced) =>
      report(isReplaced, name && `${folder.replace(/\/$/, '')}/${name.toString('latin1')}`),
    onEnd: () => report(true, folder),
  });
  if (watcher) watchers.set(folder, watcher);
  return !!watcher;
}

/** @param {string} folder */
function unwatch(folder) {
  watchers.get(folder)?.close();
  watchers.delete(folder);
}

/** @param {number | null} timeoutMs */
async function nextEvents(timeoutMs) {
  if (events.length === 0) {
    await new Promise((resolve) => {
      const timer = timeoutMs === null ? undefined : setTimeout(resolve, timeoutMs);
      wake = () => resolve(clearTimeout(timer));
    });
  }
  return events.splice(0);
}

serve(() => ({ watch, unwatch, nextEvents }));
