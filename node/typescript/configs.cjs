// Finds the tsconfig.json files of projects, by the rules of `tsc`.
const fs = require('node:fs');
const { FileMap, absolute, foldersFrom, isJson } = require('../base/files.cjs');

/** @type {(name: string) => string} The file that a project reference or an argument of `--build` stands for. */
const configNamed = (name) => (isJson(name) ? absolute(name) : absolute(name, 'tsconfig.json'));

/** @type {(folder: string) => string[]} The tsconfig.json of a folder and those of the folders above it, nearest first. */
const configsAbove = (folder) =>
  foldersFrom(folder)
    .map((each) => absolute(each, 'tsconfig.json'))
    .filter(fs.existsSync);

/** @type {(folder: string) => string | undefined} */
const nearestConfig = (folder) => configsAbove(folder)[0];

/**
 * Yields the given configurations, and then those that their project references lead to, each once. It reads the
 * references of a configuration only if the caller goes on past it.
 *
 * @param {string[]} configs
 * @param {(config: string) => string[]} referencesOf
 */
function* withReferences(configs, referencesOf) {
  const found = new FileMap(configs.map((config) => [config, true]));
  for (const [config] of found) {
    yield config;
    for (const reference of referencesOf(config)) if (fs.existsSync(reference)) found.ensure(reference, () => true);
  }
}

module.exports = { configNamed, configsAbove, nearestConfig, withReferences };
