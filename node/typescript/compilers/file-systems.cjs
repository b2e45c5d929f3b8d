// The file system as each back end sees it in a project that is watched. It records what the compiler asks about.
const fs = require('node:fs');
const { absolute, keyOf } = require('../../base/files.cjs');

/**
 * @import * as TS from 'typescript'
 * @import { Inputs } from '../../base/inputs.cjs'
 */

/** @type {(ts: typeof TS, inputs: Inputs) => TS.System} For TypeScript 5.9 and 6. */
function recordingSystem(ts, inputs) {
  const { sys } = ts;
  /** @type {<Result>(look: (path: string) => Result) => (path: string) => Result} */
  const recorded = (look) => (path) => {
    inputs.lookedUp(path);
    return look(path);
  };
  /** @param {string} folder */
  function getDirectories(folder) {
    inputs.listed(folder);
    return sys.getDirectories(folder);
  }
  return {
    ...sys,
    readFile: recorded(sys.readFile),
    fileExists: recorded(sys.fileExists),
    directoryExists: recorded(sys.directoryExists),
    getDirectories,
    readDirectory(root, extensions, excludes, includes, depth) {
      // `readDirectory` does not say which folders `include` leads it into, so its own walk is first run over the folders alone.
      const list = (/** @type {string} */ folder) => ({ files: [], directories: getDirectories(folder) });
      const [walk, cwd] = [Reflect.get(ts, 'matchFiles'), sys.getCurrentDirectory()];
      walk(root, extensions, excludes, includes, sys.useCaseSensitiveFileNames, cwd, depth, list, sys.realpath);
      const files = sys.readDirectory(root, extensions, excludes, includes, depth);
      for (const file of files) inputs.lookedUp(file);
      return files;
    },
  };
}

/** @type {(folder: string) => { files: string[], directories: string[], symlinks: string[] }} As TypeScript 7 lists one. */
function entriesOnDisk(folder) {
  const entries = fs.existsSync(folder) ? fs.readdirSync(folder, { withFileTypes: true }) : [];
  /** @type {(holds: (entry: fs.Dirent) => boolean | undefined) => string[]} */
  const namesOf = (holds) => entries.filter(holds).map(({ name }) => name);
  const followed = (/** @type {fs.Dirent} */ { name }) =>
    fs.statSync(absolute(folder, name), { throwIfNoEntry: false });
  return {
    files: namesOf((entry) => followed(entry)?.isFile()),
    directories: namesOf((entry) => followed(entry)?.isDirectory()),
    symlinks: namesOf((entry) => entry.isSymbolicLink()),
  };
}

/**
 * The callbacks about folders for TypeScript 7.
 *
 * @param {Inputs} inputs
 * @param {string[]} unsaved Files that are listed although they are not on disk.
 * @param {symbol | undefined} fromDisk The answer that leaves a question to the compiler.
 */
function folderCallbacks(inputs, unsaved, fromDisk) {
  /** @type {(folder: string) => string[][]} The path from a folder to each unsaved file below it. */
  const unsavedIn = (folder) =>
    unsaved
      .filter((file) => keyOf(file).startsWith(keyOf(`${folder}/`)))
      .map((file) => file.slice(folder.length + 1).split('/'));
  return {
    /** @param {string} folder */
    directoryExists(folder) {
      inputs.lookedUp(folder);
      return unsavedIn(folder).length > 0 || fromDisk;
    },
    /** @param {string} folder */
    getAccessibleEntries(folder) {
      inputs.listed(folder);
      if (unsavedIn(folder).length === 0) return fromDisk;
      const entries = entriesOnDisk(folder);
      for (const [name, ...below] of unsavedIn(folder)) {
        const names = below.length > 0 ? entries.directories : entries.files;
        if (!names.includes(name)) names.push(name);
      }
      return entries;
    },
  };
}

module.exports = { folderCallbacks, recordingSystem };
