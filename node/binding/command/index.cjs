// Runs the command line in WebAssembly. It is the Rust of src/cli, and this folder is its host: it
// answers the requests of src/cli/system/javascript.
const path = require('node:path');
const { getSystemErrorMap } = require('node:util');
const { Instance } = require('../wasm/instance.cjs');
const { Thread } = require('../wasm/thread.cjs');
const clock = require('./clock.cjs');
const files = require('./files.cjs');
const terminal = require('./terminal.cjs');

/** @import { Call } from '../wasm/core.cjs' */

/** Where the C library, whose words the native command prints, differs from Node. @type {Record<string, string>} */
const REASONS = {
  EBUSY: 'device or resource busy',
  EEXIST: 'file exists',
  EIO: 'input/output error',
  EISDIR: 'is a directory',
  ELOOP: 'too many levels of symbolic links',
  ENAMETOOLONG: 'file name too long',
  ETXTBSY: 'text file busy',
  EXDEV: 'invalid cross-device link',
};

/** @param {NodeJS.ErrnoException} error */
function refusal({ code = '', errno = 0, message }) {
  return { code, message: REASONS[code] ?? getSystemErrorMap().get(errno)?.[1] ?? message };
}

/** JSON.stringify refuses BigInts, and a number could round a file's identity. @param {unknown} value @returns {string} */
function toJson(value) {
  if (typeof value === 'bigint') return String(value);
  if (Array.isArray(value)) return `[${value.map(toJson).join()}]`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value ?? null);
  return `{${Object.entries(value).map(([key, each]) => `"${key}":${toJson(each)}`)}}`;
}

/** @type {Thread | undefined} Events need a running event loop, and the command line blocks this one. */
let watcher;

/** @param {string} name */
const inWatcher =
  (name) =>
  /** @param {unknown} argument */
  (argument) =>
    (watcher ??= new Thread(path.join(__dirname, 'watcher.cjs'))).askAndWait(name, argument);

/** Each takes the request's arguments, and then its buffer. @type {Record<string, (...args: any[]) => unknown>} */
const answers = {
  ...clock,
  ...files,
  ...terminal,
  watch: inWatcher('watch'),
  unwatch: inWatcher('unwatch'),
  nextEvents: inWatcher('nextEvents'),
};

/** @param {WebAssembly.Module} module @param {Call} call @param {string[]} args @returns {number} the exit code */
function runCli(module, call, args) {
  const instance = new Instance(module, (question, buffer) => {
    const [name, ...rest] = JSON.parse(question);
    try {
      if (name === 'transpile') return `{"Ok":${call('transpileForCli', buffer, JSON.stringify(rest[0]))}}`;
      return toJson({ Ok: answers[name](...rest, buffer) });
    } catch (error) {
      return toJson({ Err: refusal(/** @type {NodeJS.ErrnoException} */ (error)) });
    }
  });
  return instance.runCli(args);
}

module.exports = { runCli };
