// Turns what the compiler says about a view into what it would say about the source.
const families = require('../../../runtime-js/generated/families.cjs');
const { hasGeneratedName, undefinedOperatorIn, withoutStandIns } = require('./generated.cjs');
const { isGenerated } = require('./source.cjs');

/**
 * @import { Diagnostic } from './types.cjs'
 * @import { View } from './view.cjs'
 * @typedef {(file: string) => View | undefined} ViewOf
 */

const ONE_OPERAND = [...families.unary, ...families.update, ...families.postfix, ...families.call];
const OPERATOR_NOT_APPLICABLE = 2365;

/** @type {(diagnostic: Diagnostic, view: View) => { code: number, message: string }} */
function reword({ code, message, start }, view) {
  const { generated, site } = view.toSource(start);
  if (!generated || !hasGeneratedName(message)) return { code, message };

  const types = undefinedOperatorIn(message);
  if (types === undefined || site === undefined)
    return { code, message: 'The type of this operator depends on itself. Give its definition a return type.' };
  const [lookedUp, left, right = '...'] = types;
  // Square brackets are two operators, and only the lookup knows which one failed.
  const operator = lookedUp === '"[]="' ? '[]=' : view.sites[site].operator;
  const isUnary = ONE_OPERAND.includes(lookedUp.slice(1, -1).replace('?.', ''));
  const operands = isUnary ? [left] : operator === 'in' ? [right, left] : [left, right];
  return {
    code: OPERATOR_NOT_APPLICABLE,
    message: `Operator '${operator}' is not defined for '${operands.join("' and '")}'.`,
  };
}

/**
 * @template {Diagnostic} Each
 * @param {Each} diagnostic
 * @param {string | undefined} file
 * @param {ViewOf} viewOf
 * @returns {Each}
 */
function relocate(diagnostic, file, viewOf) {
  const related = diagnostic.related
    ?.filter((each) => each.file === undefined || !isGenerated(each.file))
    .map((each) => relocate(each, each.file, viewOf));
  const view = file === undefined ? undefined : viewOf(file);
  const moved = { ...diagnostic, ...(related && { related }), ...(view && reword(diagnostic, view)) };
  moved.message = withoutStandIns(moved.message);
  if (!view) return moved;
  const { start, end, site } = view.toSource(diagnostic.start, diagnostic.end);
  return { ...moved, start, end: site === undefined ? end : Math.max(end, view.sites[site].end) };
}

/** @type {(a: string, b: string) => number} */
const compareText = (a, b) => (a < b ? -1 : a > b ? 1 : 0);

/** @type {(a: Diagnostic, b: Diagnostic) => number} The compiler's order. */
const compare = (a, b) =>
  compareText(a.file ?? '', b.file ?? '') ||
  a.start - b.start ||
  a.end - b.end ||
  a.code - b.code ||
  compareText(a.message, b.message);

/**
 * A view repeats and moves parts of its source, so errors may come twice or out of order.
 *
 * @template {Diagnostic} Each
 * @param {Each[]} diagnostics
 */
function inOrder(diagnostics) {
  return diagnostics.toSorted(compare).filter((each, index, all) => index === 0 || compare(all[index - 1], each) !== 0);
}

module.exports = { inOrder, relocate };
