// `--watch`: tells each project's engine what changed on disk, and reports again if that matters to any.
const fs = require('node:fs');
const path = require('node:path');
const { FileMap, absolute, isInstalled, isJson } = require('../../base/files.cjs');
const { Refusal } = require('../../base/refusal.cjs');
const { errorCount, errorsAmong } = require('./output.cjs');

/**
 * @import { Project } from './project.cjs'
 * @import { Session } from './session.cjs'
 */

/** An editor saves a file in several steps, and a checkout changes many. */
const QUIET_MS = 60;

/** @type {(folder: string) => string[]} It, and those under it that a wildcard in a configuration can reach. */
function tree(folder) {
  let entries;
  try {
    entries = fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
  const inner = entries.filter((entry) => entry.isDirectory() && !entry.name.startsWith('.'));
  // The top of node_modules shows an install.
  return [
    folder,
    ...inner.flatMap(({ name }) => (name === 'node_modules' ? [`${folder}/${name}`] : tree(`${folder}/${name}`))),
  ];
}

/** @type {(project: Project) => string[]} */
function foldersOf({ config, compiler, engine }) {
  const files = [...engine.files(), ...compiler.inputs().filter(isJson)].filter((file) => !isInstalled(file));
  return [...(config ? tree(path.dirname(config)) : []), ...files.map((file) => path.dirname(file))];
}

/** One watcher for each folder. Those of a file stop when an editor replaces it. */
class Watchers {
  /** @type {FileMap<{ watcher: fs.FSWatcher, identity: string }>} */
  #watching = new FileMap();
  #notify;

  /** @param {(file: string) => void} notify */
  constructor(notify) {
    this.#notify = notify;
  }

  /** @param {string[]} folders */
  watchOnly(folders) {
    const before = this.#watching;
    this.#watching = new FileMap();
    for (const folder of new Set(folders)) {
      const stats = fs.statSync(folder, { throwIfNoEntry: false });
      if (!stats || this.#watching.has(folder)) continue;
      // A folder that was removed and made again needs a new watcher.
      const [identity, known] = [`${stats.ino} ${stats.birthtimeMs}`, before.get(folder)];
      if (known?.identity === identity) before.delete(folder);
      const watcher = known?.identity === identity ? known.watcher : this.#start(folder);
      if (watcher) this.#watching.set(folder, { watcher, identity });
    }
    for (const { watcher } of before.values()) watcher.close();
  }

  /** @param {string} folder */
  #start(folder) {
    try {
      const watcher = fs.watch(folder, (_, name) => this.#notify(absolute(folder, name ?? '.')));
      // On Windows, removing a watched folder is an error.
      return watcher.on('error', () => this.#notify(folder));
    } catch (error) {
      if (/** @type {NodeJS.ErrnoException} */ (error).code === 'ENOENT') return undefined;
      throw error;
    }
  }
}

/** @type {(session: Session, options: { clear: boolean }) => void} */
function watch(session, { clear }) {
  /** @type {Set<string>} */
  const changed = new Set();
  /** @type {NodeJS.Timeout | undefined} */
  let timer;
  const watchers = new Watchers((file) => {
    changed.add(file);
    clearTimeout(timer);
    timer = setTimeout(afterChanges, QUIET_MS);
  });
  const follow = () => watchers.watchOnly(session.projects().flatMap(foldersOf));

  /** @param {string} heading */
  function report(heading) {
    session.output.status(heading, { clear });
    const { diagnostics } = session.run();
    follow();
    if (diagnostics.length > 0) session.output.write('\n');
    session.output.status(`Found ${errorCount(errorsAmong(diagnostics).length)}. Watching for file changes.`);
  }

  function afterChanges() {
    const paths = [...changed].filter((file) => !session.writer.isOurs(file));
    changed.clear();
    const affected = session.projects().filter((project) => project.notice(paths));
    follow();
    try {
      if (affected.length > 0) report('File change detected. Starting incremental compilation...');
    } catch (error) {
      // The next edit may put it right.
      if (!(error instanceof Refusal)) throw error;
      console.error(`ovl-tsc: ${error.message}`);
    }
  }

  // Watching starts before the first check, so that an edit during it is not lost.
  session.openAll();
  follow();
  try {
    report('Starting compilation in watch mode...');
  } catch (error) {
    watchers.watchOnly([]);
    throw error;
  }
}

module.exports = { watch };
