// A preview answers hover and completion from the probing views, without waiting for the engine to settle the files.
// These functions say when such an answer can be relied on.
//
// Settling takes a program of its own, and a lookup at every site of each file that an edit has affected. A probing
// view needs neither, as the checker looks up only the sites that one answer depends on.

/** @import { View } from '../typescript/engine/view.cjs' */

const KEYED = ['[]', 'in', 'delete'];

/**
 * With brackets, a probing view does not have the types of the settled one: a native `list[0]` may be `undefined`.
 *
 * @type {(view: View | undefined) => boolean}
 */
const isFaithful = (view) =>
  !view ||
  (view.verdicts.size === 0 &&
    view.pieces.every(({ site }) => site === undefined || !KEYED.includes(view.sites[site].operator)));

/**
 * Until it is settled, an overloaded call gives `any`, and an overloaded `==` gives `boolean`.
 *
 * @type {(hover: string) => boolean}
 */
const isDoubtfulHover = (hover) => hover === '' || /\b(any|unknown|never|boolean|true|false)\b/.test(hover);

/** @type {(count: number) => boolean} A boolean has one member, and `any` has none. */
const areDoubtfulCompletions = (count) => count <= 1;

/** @type {(text: string, offset: number) => boolean} Only a settled view knows which overload an operator has. */
function mayBeOnOperator(text, offset) {
  const [before, after] = [text.slice(Math.max(0, offset - 7), offset), text.slice(offset, offset + 7)];
  const word = `${/[\w$#]*$/.exec(before)}${/^[\w$#]*/.exec(after)}`;
  return ['', 'in', 'delete'].includes(word) || /^[-+*/%&|^~<>=!([\]]/.test(after);
}

module.exports = { areDoubtfulCompletions, isDoubtfulHover, isFaithful, mayBeOnOperator };
