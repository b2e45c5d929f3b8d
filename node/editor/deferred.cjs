// After each edit the engine loads a program, to learn the files and their imports. A preview needs no more than that.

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
