// The command line's requests about files. Paths arrive and leave in the form of paths.cjs.
const fs = require('node:fs');
const tty = require('node:tty');
const { sleep } = require('./clock.cjs');
const { paths } = require('./paths.cjs');

const { toSystem, fromSystem } = paths;
const isWindows = process.platform === 'win32';
/** The pauses before this one add up to as much again. */
const LONGEST_PAUSE_MS = 1024;

/** @param {fs.BigIntStats | fs.Stats} file */
function kindOf(file) {
  if (file.isFile()) return 'file';
  if (file.isDirectory()) return 'folder';
  return file.isSymbolicLink() ? 'link' : 'other';
}

/** @param {string} path @param {boolean} followsLinks */
function metadata(path, followsLinks) {
  const file = (followsLinks ? fs.statSync : fs.lstatSync)(toSystem(path), { bigint: true });
  return {
    kind: kindOf(file),
    size: file.size,
    mode: isWindows ? null : file.mode & 0o777n,
    // Some network drives give every file the number 0.
    number: file.ino === 0n ? null : [BigInt.asUintN(64, file.dev), BigInt.asUintN(64, file.ino)],
    times: [file.mtimeNs, file.ctimeNs],
  };
}

/** @param {string} path */
function realPath(path) {
  try {
    return fromSystem(fs.realpathSync.native(toSystem(path), 'buffer'));
  } catch (error) {
    // Windows cannot answer for some RAM disks and virtual drives.
    if (!isWindows) throw error;
    return fromSystem(fs.realpathSync(toSystem(path)));
  }
}

/**
 * `withFileTypes` would be quicker, but Bun ignores it for names as bytes, and on Windows it takes
 * every reparse point for a link, such as the files of OneDrive.
 * @param {string} path
 */
function readFolder(path) {
  return fs.readdirSync(toSystem(path), 'buffer').flatMap((bytes) => {
    const name = Buffer.from(bytes).toString('latin1');
    const entry = fs.lstatSync(toSystem(`${path}/${name}`), { throwIfNoEntry: false });
    return entry === undefined ? [] : [[name, kindOf(entry)]];
  });
}

/** @param {string} folder @param {number} mode */
function createTemporary(folder, mode) {
  const path = `${folder}/.ovl-${Math.random().toString(36).slice(2)}.tmp`;
  return [fs.openSync(toSystem(path), 'wx', mode), path];
}

/**
 * Windows cannot replace a file that is open, as it briefly is in a virus scanner or a development server.
 * @param {string} from @param {string} to
 */
function rename(from, to) {
  for (let pauseMs = 1; ; pauseMs *= 2) {
    try {
      return fs.renameSync(toSystem(from), toSystem(to));
    } catch (error) {
      const { code = '' } = /** @type {NodeJS.ErrnoException} */ (error);
      if (!isWindows || !['EACCES', 'EBUSY', 'EPERM'].includes(code) || pauseMs > LONGEST_PAUSE_MS) throw error;
      sleep(pauseMs);
    }
  }
}

/** @param {number} descriptor @param {Uint8Array} buffer */
function read(descriptor, buffer) {
  try {
    return fs.readSync(descriptor, buffer, 0, buffer.length, null);
  } catch (error) {
    // This is how a pipe ends on Windows.
    if (/** @type {NodeJS.ErrnoException} */ (error).code === 'EOF') return 0;
    throw error;
  }
}

/** @param {number} descriptor @param {Uint8Array} bytes @returns {number} how many were written */
function write(descriptor, bytes) {
  if (!isWindows || descriptor > 2 || !tty.isatty(descriptor)) return fs.writeSync(descriptor, bytes);
  // Only Node's streams translate UTF-8 and colours for a Windows console.
  (descriptor === 1 ? process.stdout : process.stderr).write(Buffer.from(bytes));
  return bytes.length;
}

/** @type {Record<string, (...args: any[]) => unknown>} */
module.exports = {
  pathFromUser: paths.fromUser,
  pathForUser: paths.forUser,
  hasShares: () => isWindows,
  realPath,
  metadata,
  readLink: (path) => fromSystem(fs.readlinkSync(toSystem(path), 'buffer')),
  readFolder,
  createFolder: (path) => void fs.mkdirSync(toSystem(path), { recursive: true }),
  removeEmptyFolder: (path) => fs.rmdirSync(toSystem(path)),
  open: (path) => fs.openSync(toSystem(path), 'r'),
  openToAppend: (path) => fs.openSync(toSystem(path), fs.constants.O_WRONLY | fs.constants.O_APPEND),
  createTemporary,
  setMode: (descriptor, mode) => fs.fchmodSync(descriptor, mode),
  rename,
  removeFile: (path) => fs.unlinkSync(toSystem(path)),
  read,
  write,
  close: (descriptor) => fs.closeSync(descriptor),
};
