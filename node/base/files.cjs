// File names as TypeScript spells and compares them, and files as it reads them.
const fs = require('node:fs');
const path = require('node:path');

const swapCase = (/** @type {string} */ text) =>
  text.replace(/[a-z]/gi, (letter) => (letter < 'a' ? letter.toLowerCase() : letter.toUpperCase()));
const isCaseSensitive = process.platform !== 'win32' && !fs.existsSync(swapCase(__filename));

/** @type {(file: string) => string} */
const withSlashes = (file) => (path.sep === '/' ? file : file.replaceAll(path.sep, '/'));

/** @type {(...parts: string[]) => string} An absolute name with forward slashes. */
const absolute = (...parts) => withSlashes(path.resolve(...parts));

/** @type {(folder: string) => string[]} A folder and those above it, nearest first. */
const foldersFrom = (folder) => [folder, ...(folder === path.dirname(folder) ? [] : foldersFrom(path.dirname(folder)))];

/** @type {(file: string) => string} The same for every spelling of an absolute name. */
const keyOf = (file) => (isCaseSensitive ? withSlashes(file) : withSlashes(file).toLowerCase());

/** @type {(file: string) => boolean} */
const isDeclarationFile = (file) => /\.d\.([cm]?ts|[^./\\]+\.ts)$/i.test(file);

/** @type {(file: string) => boolean} */
const isJavaScript = (file) => /\.([cm]?js|jsx)$/i.test(file);

/** @type {(file: string) => boolean} JavaScript or TypeScript. */
const isSource = (file) => /\.([cm]?[jt]s|[jt]sx)$/i.test(file);

/** @type {(file: string) => boolean} */
const isJson = (file) => /\.json$/i.test(file);

/** @type {(file: string) => boolean} */
const isInstalled = (file) => /[\\/]node_modules[\\/]/.test(file);

/**
 * @param {string} file In any encoding that the compiler reads.
 * @returns {string | undefined} Without a byte-order mark. Nothing for a file that cannot be read.
 */
function readText(file) {
  let bytes;
  try {
    bytes = fs.readFileSync(file);
  } catch {
    return undefined;
  }
  const mark = bytes.toString('hex', 0, 3);
  if (mark === 'efbbbf') return bytes.toString('utf8', 3);
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[mark.slice(0, 4)];
  return encoding ? new TextDecoder(encoding).decode(bytes) : bytes.toString();
}

/**
 * A map whose keys are absolute file names, in any spelling.
 *
 * @template Value
 */
class FileMap {
  /** @type {Map<string, [string, Value]>} */
  #entries = new Map();

  /** @param {Iterable<readonly [string, Value]>} [entries] */
  constructor(entries = []) {
    for (const [file, value] of entries) this.set(file, value);
  }

  get size() {
    return this.#entries.size;
  }

  /** @param {string} file */
  get(file) {
    return this.#entries.get(keyOf(file))?.[1];
  }

  /** @param {string} file */
  has(file) {
    return this.#entries.has(keyOf(file));
  }

  /** @param {string} file @param {Value} value */
  set(file, value) {
    this.#entries.set(keyOf(file), [withSlashes(file), value]);
  }

  /** @param {string} file @param {() => Value} make Called if the file has no value yet. */
  ensure(file, make) {
    if (!this.has(file)) this.set(file, make());
    return /** @type {Value} */ (this.get(file));
  }

  /** @param {string} file */
  delete(file) {
    this.#entries.delete(keyOf(file));
  }

  clear() {
    this.#entries.clear();
  }

  keys() {
    return Array.from(this.#entries.values(), ([file]) => file);
  }

  values() {
    return Array.from(this.#entries.values(), ([, value]) => value);
  }

  [Symbol.iterator]() {
    return this.#entries.values();
  }
}

/**
 * @param {FileMap<string>} before
 * @param {FileMap<string>} after
 * @returns {string[]} The files that have a text in only one of the two, or another in each.
 */
function differing(before, after) {
  const changed = after.keys().filter((file) => before.get(file) !== after.get(file));
  return [...changed, ...before.keys().filter((file) => !after.has(file))];
}

module.exports = {
  FileMap,
  absolute,
  differing,
  foldersFrom,
  isDeclarationFile,
  isInstalled,
  isJavaScript,
  isJson,
  isSource,
  keyOf,
  readText,
  withSlashes,
};
