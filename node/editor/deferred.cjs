// A program that is loaded only once its types are needed. After each edit the engine asks a program for the files and
// their imports, and for a preview it asks nothing else.

/** @import { Program } from '../typescript/engine/types.cjs' */

/**
 * @param {Pick<Program, 'files' | 'links'>} known
 * @param {() => Program} load Called once something else is asked.
 * @returns {Program}
 */
function deferred(known, load) {
  /** @type {Program | undefined} */
  let program;
  return new Proxy(/** @type {Program} */ (known), {
    get: (_, key) => Reflect.get(key in known ? known : (program ??= load()), key),
  });
}

module.exports = { deferred };
