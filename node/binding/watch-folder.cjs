// The one use of `fs.watch`. The WebAssembly command line and base/watcher.cjs both build on it.
const fs = require('node:fs');

/**
 * Watches the entries of one folder. A watch on a file would end when an editor saves by replacing the file.
 *
 * @param {string | Buffer} folder
 * @param {object} listeners
 * @param {(name: Buffer | null, isReplaced: boolean) => void} listeners.onEntry `isReplaced` means that the entry was
 *   created, removed or renamed, and not just written to. There is no name if events were lost.
 * @param {() => void} listeners.onEnd The watch has ended, because the folder was removed on Windows.
 * @returns {fs.FSWatcher | undefined} Nothing if the folder is missing or cannot be read.
 * @throws if the system allows no more watches
 */
function watchFolder(folder, { onEntry, onEnd }) {
  try {
    const watcher = fs.watch(folder, { encoding: 'buffer' }, (type, name) => {
      const entry = name && Buffer.from(name);
      // Windows names a removed folder by its whole path, again and again until its watch ends.
      if (entry?.toString('latin1').startsWith('\\\\?\\')) end();
      else onEntry(entry?.length ? entry : null, type === 'rename');
    });
    const end = () => {
      watcher.close();
      onEnd();
    };
    return watcher.on('error', end);
  } catch (error) {
    const { code } = /** @type {NodeJS.ErrnoException} */ (error);
    if (code === 'ENOSPC' || code === 'EMFILE') throw new Error('OS file watch limit reached.', { cause: error });
    return undefined;
  }
}

module.exports = { watchFolder };
