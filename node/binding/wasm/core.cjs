// Calls that outlive the instances that run them. src/syntax/parse/stack/replay.rs says how.
const { Failure, Instance } = require('./instance.cjs');

/** An instance that has grown by more than this is dropped, which alone gives its memory back. */
const MOST_IDLE_BYTES = 256 * 2 ** 20;

/** @typedef {(name: string, source: string | Uint8Array, options: string) => string} Call */

/**
 * @param {WebAssembly.Module} module
 * @param {Call} [onLargerStack] where a call goes if it overflows this thread's stack. Without it,
 *   such a source is reported as nested too deeply.
 * @returns {Call} calls a function of crate/src/calls/mod.rs, with the options and the answer as JSON
 */
function createCall(module, onLargerStack) {
  /** @type {Instance | undefined} */
  let idle;
  let mostBytes = 0;
  return (name, source, options) => {
    /** @type {string[]} */
    const notes = [];
    for (;;) {
      const instance = idle ?? new Instance(module);
      idle = undefined;
      mostBytes ||= instance.memoryBytes + MOST_IDLE_BYTES;
      try {
        const answer = instance.call(notes, name, source, options);
        if (instance.memoryBytes <= mostBytes) idle = instance;
        return answer;
      } catch (error) {
        if (!(error instanceof Failure)) throw error;
        if (error.isEngineStack && onLargerStack) return onLargerStack(name, source, options);
        // It happened outside all that can return a diagnostic.
        if (notes.includes(error.note)) throw error;
        notes.push(error.note);
      }
    }
  };
}

module.exports = { createCall };
