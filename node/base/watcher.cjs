// Says when it is time to compare a compiler's inputs with the disk: after an event that concerns them, or on a timer.
const fs = require('node:fs');
const os = require('node:os');
const { basename, dirname } = require('node:path');
const { watchFolder } = require('../binding/watch-folder.cjs');
const { FileMap, absolute, keyOf } = require('./files.cjs');

/**
 * @import { Inputs } from './inputs.cjs'
 * @typedef {object} Interest Which events in one folder matter.
 * @property {Set<string>} names Those about these entries.
 * @property {boolean} isListed Those about any entry that is created or removed.
 * @property {boolean} isRead The compiler has listed the folder, or read a file in it.
 */

/** An editor saves a file in several steps, and a checkout changes many files. */
const QUIET_MS = 60;
/** A file that is written all the time must not put off the comparison for ever. */
const LONGEST_WAIT_MS = 1000;
const POLL_MS = 250;
/** In a large project, polling slows down so that it waits this many times as long as it works. */
const POLL_REST = 10;

/** @type {(folder: string) => boolean} Every import is also looked for in `/node_modules`, and such folders are busy. */
const isAboveProjects = (folder) =>
  folder === dirname(folder) || keyOf(`${absolute(os.homedir())}/`).startsWith(keyOf(`${folder}/`));

/** @type {(file: string) => string[]} The file that a symbolic link leads to. Its events come from another folder. */
function linkTarget(file) {
  try {
    return fs.lstatSync(file).isSymbolicLink() ? [absolute(fs.realpathSync(file))] : [];
  } catch {
    return [];
  }
}

/**
 * A path changes with its entry in its folder, and also when any folder above it is created, moved or removed.
 *
 * @param {Inputs[]} all
 * @returns {FileMap<Interest>} By folder. Some of the folders do not exist yet.
 */
function interestsOf(all) {
  /** @type {FileMap<Interest>} */
  const interests = new FileMap();
  const interestIn = (/** @type {string} */ folder) =>
    interests.ensure(folder, () => ({ names: new Set(), isListed: false, isRead: false }));
  for (const { path, isFile, isListed } of all.flatMap((inputs) => inputs.paths())) {
    if (isListed) Object.assign(interestIn(path), { isListed, isRead: true });
    for (const start of isFile ? [path, ...linkTarget(path)] : [path]) {
      if (isFile) interestIn(dirname(start)).isRead = true;
      for (let entry = start; entry !== dirname(entry); entry = dirname(entry)) {
        const [{ names }, name] = [interestIn(dirname(entry)), keyOf(basename(entry))];
        if (names.has(name)) break;
        names.add(name);
      }
    }
  }
  return new FileMap([...interests].filter(([folder, { isRead }]) => isRead || !isAboveProjects(folder)));
}

/** @type {(folder: string) => string | undefined} A folder that was removed and made again needs a new watch. */
function identityOf(folder) {
  try {
    const stats = fs.statSync(folder, { throwIfNoEntry: false });
    return stats?.isDirectory() ? `${stats.ino} ${stats.birthtimeMs}` : undefined;
  } catch {
    return undefined;
  }
}

class Watcher {
  #compare;
  /** @type {FileMap<Interest>} */
  #interests = new FileMap();
  /** @type {FileMap<{ watch: fs.FSWatcher, identity: string }>} */
  #watches = new FileMap();
  /** @type {NodeJS.Timeout | undefined} */
  #timer;
  /** @type {number | undefined} When the first event that still waits came. */
  #waitingSince;
  #polls = false;
  /** Whether the system has refused a watch. Polling then makes up for it. */
  #lacksWatches = false;

  /** @param {() => unknown} compare Takes the changes of the inputs, and calls `watch` if it had any. It may be async. */
  constructor(compare) {
    this.#compare = compare;
  }

  /** @param {Inputs[]} all These are watched from now on, and no others. */
  watch(all) {
    this.#polls = all.some(({ needsPolling }) => needsPolling);
    this.#interests = interestsOf(all.filter(({ needsPolling }) => !needsPolling));
    this.#renewWatches();
    // Something may have changed between the compiler's look and the start of its watch.
    if (all.length > 0) this.#schedule(QUIET_MS);
    else clearTimeout(this.#timer);
  }

  close() {
    this.watch([]);
  }

  /** Ends the watches of folders that are gone or of no more interest, and starts those of folders that have appeared. */
  #renewWatches() {
    for (const [folder, { watch, identity }] of this.#watches) {
      if (this.#interests.has(folder) && identityOf(folder) === identity) continue;
      watch.close();
      this.#watches.delete(folder);
    }
    try {
      for (const folder of this.#interests.keys()) if (!this.#watches.has(folder)) this.#start(folder);
      this.#lacksWatches = false;
    } catch {
      this.#lacksWatches = true;
    }
  }

  /** @param {string} folder */
  #start(folder) {
    const identity = identityOf(folder);
    if (identity === undefined) return;
    const watch = watchFolder(folder, {
      onEntry: (name, isReplaced) => {
        const interest = this.#interests.get(folder);
        if (!name || interest?.names.has(keyOf(String(name))) || (isReplaced && interest?.isListed)) this.#onEvent();
      },
      onEnd: () => {
        this.#watches.delete(folder);
        this.#onEvent();
      },
    });
    if (watch) this.#watches.set(folder, { watch, identity });
  }

  #onEvent() {
    this.#waitingSince ??= performance.now();
    if (performance.now() - this.#waitingSince < LONGEST_WAIT_MS) this.#schedule(QUIET_MS);
  }

  /** @param {number} delay */
  #schedule(delay) {
    clearTimeout(this.#timer);
    const timer = setTimeout(async () => {
      this.#waitingSince = undefined;
      const started = performance.now();
      this.#renewWatches();
      await this.#compare();
      const isLatest = this.#timer === timer;
      if (isLatest && (this.#polls || this.#lacksWatches))
        this.#schedule(Math.max(POLL_MS, POLL_REST * (performance.now() - started)));
    }, delay);
    this.#timer = timer;
  }
}

module.exports = { Watcher };
