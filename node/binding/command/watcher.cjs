// The thread that watches folders for the command line.
const fs = require('node:fs');
const { serve } = require('../wasm/thread.cjs');
const { paths } = require('./paths.cjs');

/** @type {Map<string, fs.FSWatcher>} */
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
  try {
    const watcher = fs.watch(paths.toSystem(folder), { encoding: 'buffer' }, (type, name) => {
      const entry = name && Buffer.from(name).toString('latin1');
      // Windows names a removed folder by its whole path, again and again until its watch ends.
      if (entry?.startsWith('\\\\?\\')) return depart();
      report(type === 'rename', entry ? `${folder.replace(/\/$/, '')}/${entry}` : null);
    });
    const depart = () => {
      watcher.close();
      report(true, folder);
    };
    watchers.set(folder, watcher.on('error', depart));
    return true;
  } catch (error) {
    const { code } = /** @type {NodeJS.ErrnoException} */ (error);
    if (code === 'ENOSPC' || code === 'EMFILE') throw new Error('OS file watch limit reached.', { cause: error });
    return false;
  }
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
