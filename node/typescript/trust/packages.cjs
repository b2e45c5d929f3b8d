// Finds the folders of packages, and the code in them.
const fs = require('node:fs');
const path = require('node:path');
const { foldersFrom, isDeclarationFile, isSource } = require('../../base/files.cjs');

const MARKUP = /\.(vue|svelte|astro|html)$/i;

/** @type {(file: string) => string | undefined} The folder of the package in node_modules that holds a file. */
const installedPackageOf = (file) => /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(file)?.[0];

/** The real folder of the package that a specifier starts with. @param {string} specifier @param {string} importer */
function packageNamed(specifier, importer) {
  const [name] = /^(@[^/]+\/)?[^/.#][^/]*/.exec(specifier) ?? [];
  if (name === undefined) return undefined;
  const link = foldersFrom(path.dirname(importer))
    .map((folder) => path.join(folder, 'node_modules', name))
    .find((folder) => fs.existsSync(path.join(folder, 'package.json')));
  return link && fs.realpathSync(link);
}

/** The scripts and components under a folder, without its packages. @param {string} folder @returns {string[]} */
function codeUnder(folder) {
  const entries = fs.existsSync(folder) ? fs.readdirSync(folder, { withFileTypes: true }) : [];
  return entries.flatMap((entry) => {
    const file = path.join(folder, entry.name);
    if (entry.isDirectory()) return /^(node_modules$|\.)/.test(entry.name) ? [] : codeUnder(file);
    return (isSource(file) && !isDeclarationFile(file)) || MARKUP.test(file) ? [file] : [];
  });
}

module.exports = { MARKUP, codeUnder, installedPackageOf, packageNamed };
