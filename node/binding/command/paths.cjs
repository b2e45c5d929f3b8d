// Between the system's paths and those of the module. These are Unix paths on every system, with one
// character for each byte. `C:\a` is `/C:/a`, and `\\server\share\a` is `/UNC:/server/share/a`.
const { isUtf8 } = require('node:buffer');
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
  toSystem(path) {
    const bytes = Buffer.from(path, 'latin1');
    // Some of Deno's functions take only strings.
    return isUtf8(bytes) ? bytes.toString() : bytes;
  },
  fromSystem: bytesOf,
  fromUser: (argument) => argument,
  forUser: (path) => path,
};

/** The command line knows these by name, though Windows has no such files. */
const STREAMS = new Set(['/dev/stdin', '/dev/stdout']);

/** Node would take the bare name `NUL` for a file, and make one that Explorer cannot remove. */
const NULL_DEVICE = { given: /^(?:nul|\\\\\.\\nul|\/dev\/null)$/i, inside: '/dev/null', onWindows: '\\\\.\\nul' };

/** @param {string} path @returns {string | undefined} nothing for what lies above the drives and the shares */
function onWindows(path) {
  if (path === NULL_DEVICE.inside) return NULL_DEVICE.onWindows;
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
  fromUser(argument) {
    if (NULL_DEVICE.given.test(argument)) return NULL_DEVICE.inside;
    return STREAMS.has(argument) ? argument : windows.fromSystem(textOf(argument));
  },
  forUser: (path) => onWindows(path) ?? path,
};

const paths = process.platform === 'win32' ? windows : unix;

module.exports = { paths, windows };
