// The files and folders that a compiler has read, listed or looked for, each with its state at that time.
//
// Changes are found by comparing those states with the disk. Events from the file system only say when to compare, so
// it does not matter whether they name a file or its folder, come late, or come twice.
const fs = require('node:fs');
const { FileMap, absolute } = require('./files.cjs');

/**
 * @typedef {object} Change
 * @property {string} path
 * @property {'created' | 'changed' | 'deleted'} kind
 * @property {boolean} wasLookedUp Otherwise the compiler has only listed the folder that holds it.
 */

const MISSING = 'missing';
const FOLDER = 'folder';

/** @type {(path: string) => string} It follows links, so a link that leads elsewhere has another state. */
function stateOf(path) {
  try {
    const stats = fs.statSync(path, { throwIfNoEntry: false });
    if (!stats) return MISSING;
    return stats.isDirectory()
      ? `${FOLDER} ${stats.ino}`
      : `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
  } catch {
    return MISSING;
  }
}

/** @type {(folder: string) => Set<string>} */
function entriesOf(folder) {
  try {
    return new Set(fs.readdirSync(folder));
  } catch {
    return new Set();
  }
}

class Inputs {
  /** @type {FileMap<string>} */
  #states = new FileMap();
  /** @type {FileMap<Set<string>>} */
  #listings = new FileMap();
  /** Whether events cannot be relied on, as on a folder that is mounted in a container. */
  needsPolling = false;
  /** @type {(path: string) => boolean} Whether the user has asked to ignore changes to a path. */
  isExcluded = () => false;

  get size() {
    return this.#states.size;
  }

  /** @param {string} path A file or a folder that the compiler is about to read or look for. */
  lookedUp(path) {
    this.#states.ensure(absolute(path), () => stateOf(path));
  }

  /** @param {string} folder The compiler is about to list it. */
  listed(folder) {
    this.lookedUp(folder);
    this.#listings.ensure(absolute(folder), () => entriesOf(folder));
  }

  /** What a watcher has to cover. */
  paths() {
    return Array.from(this.#states, ([path, state]) => ({
      path,
      isFile: state !== MISSING && !state.startsWith(FOLDER),
      isListed: this.#listings.has(path),
    })).filter(({ path }) => !this.isExcluded(path));
  }

  /** @returns {Change[]} What differs from the last call, or from when the compiler first saw it. */
  takeChanges() {
    /** @type {FileMap<Change>} */
    const changes = new FileMap();
    for (const [folder, before] of this.#listings) {
      const now = entriesOf(folder);
      this.#listings.set(folder, now);
      for (const name of new Set([...before, ...now])) {
        if (before.has(name) === now.has(name)) continue;
        const path = absolute(folder, name);
        changes.set(path, { path, kind: now.has(name) ? 'created' : 'deleted', wasLookedUp: false });
      }
    }
    for (const [path, before] of this.#states) {
      const now = this.isExcluded(path) ? before : stateOf(path);
      if (now === before) continue;
      this.#states.set(path, now);
      const kind = now === MISSING ? 'deleted' : before === MISSING || now.startsWith(FOLDER) ? 'created' : 'changed';
      changes.set(path, { path, kind, wasLookedUp: true });
    }
    return changes.values().filter(({ path }) => !this.isExcluded(path));
  }
}

module.exports = { Inputs };
