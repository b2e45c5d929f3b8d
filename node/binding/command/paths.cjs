// Between the system's paths and those of the module. These are Unix paths on every system, with one
// character for each byte. `C:\a` is `/C:/a`, and `\\server\share\a` is `/UNC:/server/share/a`.
const { win32 } = require('node:path');

/**
 * @typedef {object} Paths
 * @property {(path: string) => string | Buffer} toSystem
 * @property {(path: string | Buffer) => string} fromSystem
 * @property {(argument: string) => string} fromUser
 * @property {(path: string) => string} forUser
 */

/** @param {string | Buffer} path */
const bytesOf = (path) => Buffer.from(path).toString('latin1');
/** @param {string} path */
const textOf = (path) => Buffer.from(path, 'latin1').toString();

/** @type {Paths} */
const unix = {
  toSystem: (path) => Buffer.from(path, 'latin1'),
  fromSystem: bytesOf,
  fromUser: (argument) => argument,
  forUser: (path) => path,
};

/** The command line knows these by name, though Windows has no such files. */
const STREAMS = new Set(['/dev/stdin', '/dev/stdout']);

/** @param {string} path @returns {string | undefined} nothing for what lies above the drives and the shares */
function onWindows(path) {
  const rooted = /^\/(?:(?<drive>[a-z]:)|UNC:(?<share>\/[^/]+\/[^/]+))(?:\/|$)/i.exec(path);
  if (rooted?.groups === undefined) return path.startsWith('/') ? undefined : path.replaceAll('/', '\\');
  const { drive, share } = rooted.groups;
  return `${drive ?? `/${share}`}/${path.slice(rooted[0].length)}`.replaceAll('/', '\\');
}

/** @type {Paths} */
const windows = {
  toSystem(path) {
    const found = onWindows(path);
    if (found === undefined) throw Object.assign(new Error('no such file or directory'), { code: 'ENOENT' });
    return textOf(found);
  },
  fromSystem(path) {
    let text = String(path).replace(/^\\\\\?\\(UNC\\)?/i, (_, share) => (share ? '\\\\' : ''));
    // `\a` and `C:a` are relative to the current drive and to that drive's current folder.
    if (win32.parse(text).root !== '') text = win32.resolve(text) + (/[\\/]$/.test(text) ? '\\' : '');
    const slashed = bytesOf(text.replaceAll('\\', '/').replace(/\/+$/, '/'));
    return slashed.startsWith('//') ? `/UNC:${slashed.slice(1)}` : slashed.replace(/^[a-z]:/i, '/$&');
  },
  fromUser: (argument) => (STREAMS.has(argument) ? argument : windows.fromSystem(textOf(argument))),
  forUser: (path) => onWindows(path) ?? path,
};

module.exports = { paths: process.platform === 'win32' ? windows : unix, windows };
