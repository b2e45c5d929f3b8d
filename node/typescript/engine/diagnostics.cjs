// Turns the compiler's diagnostics about a view into diagnostics about the source.
const families = require('../../../runtime-js/generated/families.cjs');
const { hasGeneratedName, mistakeIn, withoutStandIns } = require('./generated.cjs');
const { isGenerated } = require('./source.cjs');

/**
 * @import { Description, Diagnostic, Range } from './types.cjs'
 * @import { View } from './view.cjs'
 * @typedef {(file: string) => View | undefined} ViewOf
 * @typedef {{ viewOf: ViewOf, describe: (file: string, site: number) => Description }} Project
 */

const ONE_OPERAND = [...families.unary, ...families.update, ...families.postfix, ...families.call];
const [WRONG_ARGUMENT, OPERATOR_NOT_APPLICABLE, ALWAYS_TRUTHY] = [2345, 2365, 2872];
/** An argument does not fit its parameter, lacks properties, or fits none of several overload signatures. */
const ABOUT_ARGUMENT = [WRONG_ARGUMENT, 2379, 2739, 2740, 2741, 2769];
const MAX_PAIRS = 8;
const CIRCULAR = 'The type of this operator depends on itself. Give its definition a return type.';

/** @type {(types: string[]) => string} */
const listed = (types) => `'${types.join("' and '")}'`;

/** @type {(operator: string, lookedUp: string, types: string[]) => string} */
function notDefined(operator, lookedUp, [left, right = '...']) {
  const isUnary = ONE_OPERAND.includes(lookedUp.replace('?.', ''));
  const operands = isUnary ? [left] : operator === 'in' ? [right, left] : [left, right];
  // Square brackets are two operators, and only the lookup knows which one failed.
  return `Operator '${lookedUp === '[]=' ? lookedUp : operator}' is not defined for ${listed(operands)}.`;
}

/** @type {(pairs: string[][]) => string} Lines for the chain of a message. */
function definedFor(pairs) {
  const lines = [...new Set(pairs.map((pair) => `It is defined for ${listed(pair)}.`))].sort();
  const rest = lines.length > MAX_PAIRS ? lines.splice(MAX_PAIRS - 1).length : 0;
  return [...lines, ...(rest > 0 ? [`It is defined for ${rest} more pairs.`] : [])]
    .map((line) => `\n  ${line}`)
    .join('');
}

/** @type {(combiners: string, result?: string) => string} `combiners` is a union of those of `&` and `|` that the result has. */
function alwaysTrue(combiners, result = '...') {
  const operators = ['&', '|'].filter((operator) => combiners.includes(`"${operator}"`));
  const advice = `\n  To combine comparisons, use ${listed(operators)}, as in (a < b) ${operators[0]} (c < d).`;
  return `This condition is always true, because the comparison gives '${result}', which is an object.${operators.length > 0 ? advice : ''}`;
}

/** @type {(other: string, parameter?: string) => string} */
const mismatch = (other, parameter = '...') =>
  `This operator is defined for '${other}', but the method takes '${parameter}'.\n` +
  "  Name the other operand's class after the operator, as in @operator('*', Number).";

/** @type {(view: View, diagnostic: Diagnostic) => number | undefined} The site whose definition refuses a whole operand. */
function refusingSite({ code: text, arguments: passed }, { code, start, end }) {
  if (!ABOUT_ARGUMENT.includes(code)) return undefined;
  const around = passed.find((each) => each.start <= start && end <= each.end);
  const rest = around && text.slice(around.start, start) + text.slice(end, around.end);
  return rest !== undefined && /^[\s()]*$/.test(rest) ? around?.site : undefined;
}

/** @type {(view: View, range: Range) => Range} An error in generated text covers its whole site. */
function inSource(view, range) {
  const { start, end, site } = view.toSource(range.start, range.end);
  return { start, end: site === undefined ? end : Math.max(end, view.sites[site].end) };
}

/**
 * @param {Diagnostic} diagnostic About the view.
 * @param {View} view
 * @param {(site: number) => Description} describe
 * @returns {Range & { code: number, message: string }}
 */
function reword(diagnostic, view, describe) {
  const { code, message } = diagnostic;
  const range = inSource(view, diagnostic);
  const { generated, site } = view.toSource(diagnostic.start);
  const { mistake, types = [] } = mistakeIn(message) ?? {};
  if (mistake === 'Mismatch') return { ...range, code: WRONG_ARGUMENT, message: mismatch(types[0], types[1]) };
  if (mistake === 'Condition') return { ...range, code: ALWAYS_TRUTHY, message: alwaysTrue(types[0], types[1]) };
  if (mistake === 'Undefined' && site !== undefined) {
    const head = notDefined(view.sites[site].operator, types[0].slice(1, -1), types.slice(1));
    return { ...range, code: OPERATOR_NOT_APPLICABLE, message: head + definedFor(describe(site).pairs) };
  }

  const refusing = refusingSite(view, diagnostic);
  if (refusing !== undefined) {
    const { start, end, operator } = view.sites[refusing];
    const calls = view.verdicts.get(refusing)?.calls ?? [];
    const head = notDefined(operator, calls.length === 1 ? calls[0].operator : operator, describe(refusing).operands);
    // A `@ts-expect-error` works only above the line that the compiler chose.
    const isOnFirstLine = !view.source.slice(start, range.start).includes('\n');
    const whole = `${head}\n${message}`.replaceAll('\n', '\n  ');
    return { ...(isOnFirstLine ? { start, end } : range), code: OPERATOR_NOT_APPLICABLE, message: whole };
  }

  const quoting = hasGeneratedName(message) ? view.withSourceIn(message) : message;
  // A generated name that is left is that of a definition whose type could not be inferred.
  return { ...range, code, message: generated && hasGeneratedName(quoting) ? CIRCULAR : quoting };
}

/**
 * @template {Diagnostic} Each
 * @param {Each} diagnostic
 * @param {string | undefined} file
 * @param {Project} project
 * @returns {Each}
 */
function relocate(diagnostic, file, project) {
  const related = diagnostic.related
    ?.filter((each) => each.file === undefined || !isGenerated(each.file))
    .map((each) => relocate(each, each.file, project));
  const view = file === undefined ? undefined : project.viewOf(file);
  const reworded = view && reword(diagnostic, view, (site) => project.describe(file ?? '', site));
  const moved = { ...diagnostic, ...(related && { related }), ...reworded };
  return { ...moved, message: withoutStandIns(moved.message) };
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
