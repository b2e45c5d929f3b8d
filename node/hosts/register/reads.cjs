// Other loaders read a file from disk and compile it before any hook of ours sees it: tsx, ts-node, `@babel/register` and
// Playwright Test all do. They would turn `@operator` into a call of a function that does not exist. So while such a loader
// is at work on a file, its next `fs.readFileSync` of that one file gives the rewritten text.
const fs = require('node:fs');

/** @type {Map<string, (source: string) => string>} For each file, what makes the text that its next read gives. */
const pending = new Map();

/** @type {{ original: typeof fs.readFileSync, proxy: typeof fs.readFileSync } | undefined} */
let patch;

/** @param {string} file @param {(source: string) => string} replace */
function replaceNextRead(file, replace) {
  pending.set(file, replace);
  if (fs.readFileSync === patch?.proxy) return;
  const original = fs.readFileSync;
  patch = { original, proxy: new Proxy(original, { apply: read }) };
  fs.readFileSync = patch.proxy;
}

/** Cancels the replacement, if the file has not been read yet. @param {string} file */
function restoreReads(file) {
  pending.delete(file);
  if (pending.size === 0 && fs.readFileSync === patch?.proxy) fs.readFileSync = patch.original;
}

/** @param {typeof fs.readFileSync} original @param {unknown} receiver @param {[string, ...unknown[]]} args */
function read(original, receiver, args) {
  const content = Reflect.apply(original, receiver, args);
  const replace = pending.get(args[0]);
  if (!replace) return content;
  restoreReads(args[0]);
  return typeof content === 'string' ? replace(content) : Buffer.from(replace(content.toString()));
}

module.exports = { replaceNextRead, restoreReads };
