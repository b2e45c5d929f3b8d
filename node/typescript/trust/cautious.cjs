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
const { EditedText } = require('../../base/edits.cjs');
const { generatedName } = require('../engine/generated.cjs');

/**
 * @import { Edit } from '../../base/edits.cjs'
 * @import { Range } from '../engine/types.cjs'
 * @import { InferredVariable, Narrowing, Reference } from './types.cjs'
 * @typedef {Range & { depth: number, open: string, close: string }} Wrapper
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

/** @type {(range: Range) => string} */
const rangeKey = ({ start, end }) => `${start} ${end}`;

/** Of two wrappers around one range, the one that is earlier in this list is outside. */
const PURPOSES = /** @type {const} */ (['value', 'result', 'test', 'root', 'variable']);

class CautiousCopy {
  /** @type {Map<string, Wrapper>} */
  #wrappers = new Map();
  #appliedCount = 0;
  #semicolons;
  /** The compound assignments and updates of variables, by their ranges. */
  #assignments;
  /** @type {Map<string, number>} Where the name `value` of each wrapper is in the copy. */
  #valueOffsets = new Map();
  /** @type {Set<string>} The ranges of the sites whose result may not have its type. */
  #doubted = new Set();

  /** @param {string} source @param {Narrowing} facts */
  constructor(source, { references, assignments, variables, semicolons }) {
    this.#semicolons = semicolons;
    this.#assignments = new Map(assignments.map((each) => [rangeKey(each), each]));
    /** The references that may be narrowed, and have no wrapper yet. */
    this.references = new Set(references);
    /** The variables that still have the type of their initializer, by their binding. */
    this.variables = new Map(variables.map((each) => [each.binding, each]));
    /** The copy as of the last `apply`, with the mapping between it and the source. */
    this.edited = new EditedText(source);
    for (const value of variables.flatMap(({ values }) => values)) this.nameValue(value);
  }

  /** Gives a value a name at which the checker can be asked. This changes no type. @param {Range} value */
  nameValue(value) {
    this.#wrap(value, 'value', ` new ${SAME}(`);
  }

  /** The offset in the copy of a name that has the type of a stored value, once there is one. @param {Range} value */
  offsetOfValue(value) {
    return this.#valueOffsets.get(`value ${rangeKey(value)}`);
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

  /** Gives the type `any` to the result of a site, and undoes the narrowing of the variable that it assigns. @param {Range} site */
  forgetResult(site) {
    const variable = this.#assignments.get(rangeKey(site))?.variable;
    this.#wrap(site, 'result', ` new ${ANY}(`, variable ? `, ${variable} = new ${ANY}().value` : '');
    this.forgetTarget(site);
  }

  /** After `let sum = 0; sum += product`, the variable is no surer to be a number than the product is. @param {Range} site */
  forgetTarget(site) {
    this.#doubted.add(rangeKey(site));
    const variable = this.variables.get(this.#assignments.get(rangeKey(site))?.binding ?? -1);
    if (variable) this.forgetVariable(variable);
  }

  /** Gives a variable the type `any`, in place of that of its initializer. @param {InferredVariable} variable */
  forgetVariable({ binding, initializer }) {
    this.variables.delete(binding);
    this.forgetInitializer(initializer);
  }

  /** Whether a site may store a value that does not have the target's type. @param {Range} site */
  isDoubted(site) {
    return this.#doubted.has(rangeKey(site));
  }

  /** Gives the type `any` to whatever has its type from this initializer. @param {Range} initializer */
  forgetInitializer(initializer) {
    if (!this.#wrappers.has(`result ${rangeKey(initializer)}`)) this.#wrap(initializer, 'result', ` new ${ANY}(`);
  }

  /** Keeps a comparison from narrowing its operands: an overloaded `amount == 1` can be true of an object. @param {Range} site */
  forgetTest(site) {
    this.#wrap(site, 'test', ` new ${SAME}(`);
  }

  /** @param {Range} range @param {(typeof PURPOSES)[number]} purpose @param {string} open */
  #wrap({ start, end }, purpose, open, lastArgument = '') {
    const wrapper = { start, end, depth: PURPOSES.indexOf(purpose), open, close: `${lastArgument}).value` };
    this.#wrappers.set(`${purpose} ${rangeKey(wrapper)}`, wrapper);
  }

  /** Brings `edited` up to date, and returns whether it has changed. */
  apply() {
    if (this.#wrappers.size === this.#appliedCount) return false;
    this.#appliedCount = this.#wrappers.size;
    const outerFirst = [...this.#wrappers].sort(
      ([, a], [, b]) => a.start - b.start || b.end - a.end || a.depth - b.depth,
    );
    /** @type {(offset: number, text: string) => Edit} */
    const insertion = (offset, text) => ({ start: offset, end: offset, text });
    const closings = new Map(outerFirst.toReversed().map(([key, { end, close }]) => [insertion(end, close), key]));
    this.edited = new EditedText(this.edited.original, [
      ...closings.keys(),
      ...this.#semicolons.map((offset) => insertion(offset, ';')),
      ...outerFirst.map(([, { start, open }]) => insertion(start, open)),
    ]);
    for (const [index, edit] of this.edited.edits.entries()) {
      const key = closings.get(edit);
      if (key) this.#valueOffsets.set(key, this.edited.inserted[index].end - 'value'.length);
    }
    return true;
  }
}

module.exports = { CautiousCopy, WRAPPER_DECLARATIONS };
