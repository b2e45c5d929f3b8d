// A copy of a source in which TypeScript infers only what is sure to hold when the program runs.
//
// TypeScript's types can be wrong without any cast, in two ways. It keeps a narrowing across a call that
// undoes it, and it gives a site that dispatches the result type of just one of the definitions that may serve it:
//
//     cart.total = 1;  addPrice(cart);  const total = cart.total;   // a number, it says
//     const product = row * row;                                    // a number, but not for a subclass with its own `*`
//
// Such a type spreads through inference, to other variables, functions and files. So the copy puts a wrapper around
// the expression where it starts, and TypeScript itself works out all that follows. The copy is never run.
const binding = require('../../binding/index.cjs');
const { EditedText } = require('../../base/edits.cjs');
const { generatedName } = require('../engine/generated.cjs');

/**
 * @import { Range } from '../engine/types.cjs'
 * @import { Narrowing, Reference } from './types.cjs'
 * @typedef {Range & { open: string, close: string }} Wrapper
 */

const [ANY, SAME, DECLARED] = ['Any', 'Same', 'Declared'].map(generatedName);

/**
 * The wrappers are classes because `new` is never a site, so a copy has the sites of its source. `new W(x).value` also
 * starts with a word, which cannot continue a line without a semicolon, and it can be the target of an assignment.
 */
const WRAPPER_DECLARATIONS = `declare global {
  class ${ANY} { constructor(...ignored: any[]); value: any }
  class ${SAME}<T> { constructor(value: T); value: T }
  class ${DECLARED}<T> { constructor(read: () => T); value: T }
}`;

/** @type {Narrowing} */
const NO_FACTS = { references: [], assignments: [], semicolons: [] };

/** @type {(range: Range) => string} */
const rangeKey = ({ start, end }) => `${start} ${end}`;

class CautiousCopy {
  /** @type {Map<string, Wrapper>} */
  #wrappers = new Map();
  #appliedCount = 0;
  #semicolons;
  /** @type {Map<string, string>} The variable that each assignment or update writes, by the range of that expression. */
  #variables;

  /** @param {string} file @param {string} source */
  constructor(file, source) {
    /** @type {Narrowing} */
    const { references, assignments, semicolons } = binding.call('narrowing', source, { filename: file }) ?? NO_FACTS;
    this.#semicolons = semicolons;
    this.#variables = new Map(assignments.map((each) => [rangeKey(each), each.variable]));
    /** The references that may be narrowed, and have no wrapper yet. */
    this.references = new Set(references);
    /** The copy as of the last `apply`, with the mapping between it and the source. */
    this.edited = new EditedText(source);
  }

  /** Gives a reference the type that it is declared with. @param {Reference} reference */
  widen(reference) {
    this.references.delete(reference);
    const { kind, start, end } = reference;
    // TypeScript narrows only a path that starts with a name, and it narrows no changing variable in a new function.
    if (kind === 'path') return this.#wrap(reference, 'root', ` new ${SAME}(`);
    const key = kind === 'shorthand' ? `${this.edited.original.slice(start, end)}:` : '';
    this.#wrap(reference, 'variable', `${key} new ${DECLARED}(() => `);
  }

  /** Gives the type `any` to the result of a site, and to the variable that the site assigns. @param {Range} site */
  forgetResult(site) {
    const variable = this.#variables.get(rangeKey(site));
    this.#wrap(site, 'result', ` new ${ANY}(`, variable ? `, ${variable} = new ${ANY}().value` : '');
  }

  /** Keeps a comparison from narrowing its operands: an overloaded `amount == 1` can be true of an object. @param {Range} site */
  forgetTest(site) {
    this.#wrap(site, 'test', ` new ${SAME}(`);
  }

  /** @param {Range} range @param {string} purpose @param {string} open */
  #wrap({ start, end }, purpose, open, lastArgument = '') {
    this.#wrappers.set(`${purpose} ${start} ${end}`, { start, end, open, close: `${lastArgument}).value` });
  }

  /** Brings `edited` up to date, and returns whether it has changed. */
  apply() {
    if (this.#wrappers.size === this.#appliedCount) return false;
    this.#appliedCount = this.#wrappers.size;
    // Two wrappers of one range commute, except that a variable's function has to be directly around it.
    const isInnermost = (/** @type {Wrapper} */ { open }) => Number(open.includes(DECLARED));
    const outerFirst = [...this.#wrappers.values()].sort(
      (a, b) => a.start - b.start || b.end - a.end || isInnermost(a) - isInnermost(b),
    );
    /** @type {(offset: number, text: string) => Range & { text: string }} */
    const insertion = (offset, text) => ({ start: offset, end: offset, text });
    this.edited = new EditedText(this.edited.original, [
      ...outerFirst.toReversed().map(({ end, close }) => insertion(end, close)),
      ...this.#semicolons.map((offset) => insertion(offset, ';')),
      ...outerFirst.map(({ start, open }) => insertion(start, open)),
    ]);
    return true;
  }
}

module.exports = { CautiousCopy, WRAPPER_DECLARATIONS };
