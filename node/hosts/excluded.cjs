// esbuild and Bun show no plugin the final code of a module. So a plugin checks the files that its options leave out.
const { readText } = require('../base/files.cjs');
const { causes, leftoverWarnings } = require('../core/leftovers.cjs');

/** @typedef {(file: string) => boolean} Filter */

/** @type {WeakMap<object, Filter[]>} A build may list our plugin twice, with other options for other files. */
const filtersByBuild = new WeakMap();

/**
 * @param {object} build An object that all the plugins of one build share. @param {Filter} includes
 * @returns {(script: string) => import('../types/index.cjs').Diagnostic[]} Warns of a directive in a file that is left out.
 */
function excludedFileChecker(build, includes) {
  const filters = filtersByBuild.get(build) ?? [];
  filtersByBuild.set(build, filters);
  const isFirst = filters.push(includes) === 1;
  return (script) => {
    if (!isFirst || filters.some((filter) => filter(script))) return [];
    return leftoverWarnings(readText(script) ?? '', script, causes.excluded);
  };
}

module.exports = { excludedFileChecker };
