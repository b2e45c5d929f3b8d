// The command line's requests about files. Paths arrive and leave in the form of paths.cjs.
const fs = require('node:fs');
const tty = require('node:tty');
const { paths } = require('./paths.cjs');

const { toSystem, fromSystem } = paths;
const isWindows = process.platform === 'win32';

/** @param {fs.BigIntStats | fs.Dirent<Buffer>} file */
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

/** @param {string} path */
function readFolder(path) {
  const entries = fs.readdirSync(toSystem(path), { withFileTypes: true, encoding: 'buffer' });
  return entries.map((entry) => {
    const name = Buffer.from(entry.name).toString('latin1');
    // Windows lists every reparse point as a link, such as the files of OneDrive.
    return [name, isWindows && entry.isSymbolicLink() ? metadata(`${path}/${name}`, false).kind : kindOf(entry)];
  });
}

/** @param {string} folder @param {number} mode */
function createTemporary(folder, mode) {
  const path = `${folder}/.ovl-${Math.random().toString(36).slice(2)}.tmp`;
  return [fs.openSync(toSystem(path), 'wx', mode), path];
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
  rename: (from, to) => fs.renameSync(toSystem(from), toSystem(to)),
  removeFile: (path) => fs.unlinkSync(toSystem(path)),
  read,
  write,
  close: (descriptor) => fs.closeSync(descriptor),
};
