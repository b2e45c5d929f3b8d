// Finds where in the program an uncaught value was thrown.
import { NOTE_THROWN, PROGRAM_NAME } from './names.js';

/** @import { Place } from '../types.js' */

const FRAME = new RegExp(`${PROGRAM_NAME}:(\\d+):(\\d+)`, 'g');
const MOST_NOTES = 100;

/** The program's own frames in an error's stack, the innermost first. @param {unknown} error @returns {Place[]} */
export function placesIn(error) {
  const stack = error instanceof Error ? String(error.stack) : '';
  return Array.from(stack.matchAll(FRAME), ([, line, column]) => ({ line: Number(line), column: Number(column) }));
}

/** Where the latest values without a stack were thrown. @type {Map<unknown, Place | undefined>} */
const notes = new Map();

/** @param {unknown} value */
function noteThrown(value) {
  if (value instanceof Error) return value;
  if (notes.size >= MOST_NOTES) notes.clear();
  notes.set(value, placesIn(new Error())[0]);
  return value;
}

/** @param {unknown} thrown @returns {Place | undefined} */
export const placeOf = (thrown) => placesIn(thrown)[0] ?? notes.get(thrown);

/** From now on, `throw 42` and `Promise.reject(42)` leave a note of their place. */
export function startNoting() {
  Object.defineProperty(globalThis, NOTE_THROWN, { value: noteThrown });
  const { reject } = Promise;
  Promise.reject = function (reason) {
    return /** @type {Promise<never>} */ (reject.call(this, noteThrown(reason)));
  };
}
