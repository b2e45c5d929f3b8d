// Identifies this build of the package, for the keys of caches. The version would not do: two builds from git, or a build
// and a patched copy of it, share a version and print different code.
const { createHash } = require('node:crypto');
const fs = require('node:fs');
const path = require('node:path');
const binding = require('../binding/index.cjs');

/** The folders of node/ whose code decides what a tool gets from a plugin. */
const FOLDERS = ['binding', 'base', 'core', 'hosts'];

/** @param {string} folder @returns {string[]} The scripts in it and below it, in a fixed order. */
function scriptsIn(folder) {
  const entries = fs.readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  return entries.flatMap((entry) => {
    const file = path.join(folder, entry.name);
    if (entry.isDirectory()) return scriptsIn(file);
    return entry.name.endsWith('.cjs') ? [file] : [];
  });
}

/** The compiled core, the package's manifest, and the JavaScript between the core and the tools. */
const buildFiles = () => [
  binding.file,
  path.join(__dirname, '../../package.json'),
  ...FOLDERS.flatMap((name) => scriptsIn(path.join(__dirname, '..', name))),
];

/** @type {string | undefined} */
let id;

/** A hash of the contents of those files, so that installing the same build again keeps a cache valid. */
function buildId() {
  id ??= buildFiles()
    .reduce((hash, file) => hash.update(fs.readFileSync(file)), createHash('sha256'))
    .digest('hex')
    .slice(0, 16);
  return id;
}

module.exports = { buildFiles, buildId };
