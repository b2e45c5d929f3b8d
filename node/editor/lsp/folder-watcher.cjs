// Watches files for a client that does not, as Neovim on Linux. A closed file's view would outlive its source.
const fs = require('node:fs');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const { FileMap, isInstalled } = require('../../base/files.cjs');

/** @import { FileEvent } from 'vscode-languageserver-protocol' */

const [CREATED, CHANGED, DELETED] = /** @type {const} */ ([1, 2, 3]);
/** Saving a file is several events, between which it may be empty or gone. */
const QUIET_MILLISECONDS = 30;

class FolderWatcher {
  #report;
  /** @type {FileMap<fs.FSWatcher | undefined>} */
  #watchers = new FileMap();
  /** @type {FileMap<true>} */
  #files = new FileMap();
  /** @type {Set<string>} */
  #touched = new Set();

  /** @param {(changes: FileEvent[]) => unknown} report */
  constructor(report) {
    this.#report = report;
  }

  /** @param {string[]} files Their folders are watched from now on, and no others. */
  watch(files) {
    this.#files = new FileMap(files.filter((file) => !isInstalled(file)).map((file) => [file, true]));
    const folders = new FileMap(this.#files.keys().map((file) => [path.dirname(file), true]));
    for (const [folder, watcher] of this.#watchers) {
      if (folders.has(folder)) continue;
      watcher?.close();
      this.#watchers.delete(folder);
    }
    for (const folder of folders.keys()) this.#watchers.ensure(folder, () => this.#watcherOf(folder));
  }

  /** @param {string} folder */
  #watcherOf(folder) {
    try {
      const watcher = fs.watch(
        folder,
        { persistent: false },
        (_, name) => name && this.#touch(path.join(folder, name)),
      );
      return watcher.on('error', () => this.#watchers.delete(folder));
    } catch {
      // The compiler also asks for files in folders that do not exist.
      return undefined;
    }
  }

  /** @param {string} file */
  #touch(file) {
    if (this.#touched.size === 0) setTimeout(() => this.#flush(), QUIET_MILLISECONDS).unref();
    this.#touched.add(file);
  }

  #flush() {
    const changes = Array.from(this.#touched, (file) => ({
      uri: pathToFileURL(file).href,
      type: !fs.existsSync(file) ? DELETED : this.#files.has(file) ? CHANGED : CREATED,
    }));
    this.#touched.clear();
    this.#report(changes);
  }
}

module.exports = { CHANGED, FolderWatcher };
