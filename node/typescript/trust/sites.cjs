// Finds what serves each site of one file, from the types that a probing view gives the operands.
const families = require('../../../runtime-js/generated/families.cjs');
const { operandTypes } = require('../engine/lookups.cjs');
const { ANYTHING } = require('./lineage.cjs');
const { NATIVE, doubt, isProtected } = require('./lookup.cjs');
const { KEYED } = require('./table.cjs');

/**
 * @import { FullProgram } from '../compilers/types.cjs'
 * @import { Range } from '../engine/types.cjs'
 * @import { View } from '../engine/view.cjs'
 * @import { Classes } from './classes.cjs'
 * @import { Lookup } from './lookup.cjs'
 * @import { Reader } from './reader.cjs'
 * @import { Finding, Kind, Type } from './types.cjs'
 *
 * @typedef {object} Judge What is needed to judge the sites of one program.
 * @property {FullProgram} program
 * @property {Reader} reader
 * @property {Classes} classes
 * @property {Lookup} [lookup] Absent under `trustTypes: 'primitives'`, where the definitions are not known.
 * @property {boolean} checksNull Whether the project has `strictNullChecks`.
 *
 * @typedef {object} SiteTypes
 * @property {string[]} operators As the runtime's table spells them. Brackets have `[]`, `[]=` or both.
 * @property {(Type | undefined)[]} types Those of the operands. For brackets, `in` and `delete`, the object comes first.
 */

const WITH_ONE_OPERAND = [...families.unary, ...families.update, ...families.postfix, ...families.call];
const NAME = /^#?[\p{ID_Continue}$]+$/u;
/** The typed view leaves a site inside more than this many others as it is written. */
const DEEPEST = 98;

/** @param {FullProgram} program @param {string} file @param {View} view @returns {SiteTypes[]} By the index of the site. */
function siteTypes(program, file, view) {
  /** @type {SiteTypes[]} */
  const sites = view.sites.map(() => ({ operators: [], types: [] }));
  // A view may repeat a site, and the operands have the same types each time.
  const lookups = view.lookups.filter(({ site, operator }) => {
    const [{ operators }, plain] = [sites[site], operator.replace('?.', '')];
    return !operators.includes(plain) && operators.push(plain) === 1;
  });
  for (const [index, types] of operandTypes(program, file, lookups).entries()) {
    const site = sites[lookups[index].site];
    const operands = WITH_ONE_OPERAND.includes(site.operators[0]) ? types.slice(0, 1) : types;
    site.types = /** @type {SiteTypes['types']} */ (operands);
  }

  // A view leaves a call as it is written unless it is overloaded. Its callee has a type if it ends in a name.
  const calls = view.sites.flatMap(({ callee, end }, index) => {
    const isNamed =
      callee !== undefined && sites[index].types.length === 0 && NAME.test(view.source.slice(callee, end));
    const offset = isNamed ? view.toView(callee) : undefined;
    return offset === undefined ? [] : [{ index, offset }];
  });
  const offsets = calls.map(({ offset }) => offset);
  for (const [at, type] of program.typesAt(file, offsets).entries())
    sites[calls[at].index].types = [/** @type {Type | undefined} */ (type)];

  for (const [index, { operators }] of sites.entries())
    if (operators.length === 0) operators.push(view.sites[index].operator);
  return sites;
}

/** @param {string} operator @param {SiteTypes['types']} types @param {Judge} judge @returns {Finding} */
function findingOn(operator, types, { reader, classes, lookup, checksNull }) {
  const [lefts, rights] = types.map((type) => type && classes.kindsOf(type));
  const isKeyed = KEYED.includes(operator);
  if (!types[0]) return doubt('the checker gives no type for it');
  if (!lefts || (!rights && !isKeyed && types.length > 1))
    return doubt('an operand has the type any, unknown or never');

  if (!lookup) {
    const isNative = lefts.every(
      (a) => a.isPrimitive && (rights ?? [a]).every((b) => b.isPrimitive && isProtected(operator, a, b)),
    );
    return isNative ? NATIVE : doubt("'primitives' trusts only the operands that no definition can serve");
  }
  if (operator === '()' && reader.isFunction(types[0])) return NATIVE;

  const finding = lookup.find(operator, lefts, isKeyed ? undefined : rights);
  if (finding.kind === 'native' || finding.kind === 'doubt') return finding;
  if (!checksNull) return doubt('without strictNullChecks, an operand may be null');
  /** A symbol is a value of `{}` too. @param {Kind} kind */
  const mayBeSymbol = ({ chain, isAnything, type }) =>
    isAnything && type ? reader.namesOf(type).length === 0 : chain[0] === 'Symbol';
  const maySkipOverload = isKeyed && operator !== '()' && (rights?.some(mayBeSymbol) ?? true);
  return maySkipOverload ? doubt('the key may be a symbol, which skips the overload') : finding;
}

/**
 * Whether a definition may serve a site that dispatches, so that TypeScript's type for its result may be wrong.
 * Brackets on a plain record dispatch too, and without this question every value read from one would be in doubt.
 *
 * @param {string} operator @param {SiteTypes['types']} types @param {Judge} judge
 */
function mayBeOverloaded(operator, [object], { classes, lookup }) {
  // A callee that TypeScript accepts as it is written has the signatures that it is declared with.
  if (operator === '()') return false;
  if (!lookup || !KEYED.includes(operator)) return true;
  return lookup.mayDefine(operator, (object && classes.kindsOf(object)) ?? [ANYTHING]);
}

/**
 * The ranges of a source in which types say nothing, each with the reason.
 *
 * @param {View} view @param {Range[]} errors The file's type errors.
 * @returns {(Range & { reason: string })[]}
 */
function untypedRanges({ source, sites }, errors) {
  const mutedLines = Array.from(source.matchAll(/@ts-(?:ignore|expect-error).*(?:\s*\/\/.*)*\s*.*/g), (match) => ({
    start: match.index,
    end: match.index + match[0].length,
  }));
  /** @type {Range[]} */
  const enclosing = [];
  const deepest = sites.filter((site) => {
    while (enclosing.length > 0 && enclosing[enclosing.length - 1].end <= site.start) enclosing.pop();
    return enclosing.push(site) > DEEPEST;
  });
  /** @type {(ranges: Range[], reason: string) => (Range & { reason: string })[]} */
  const because = (ranges, reason) => ranges.map(({ start, end }) => ({ start, end, reason }));
  return [
    ...because(errors, 'it has a type error'),
    ...because(mutedLines, 'it is under @ts-expect-error or @ts-ignore'),
    ...because(deepest, `it holds sites that are nested more than ${DEEPEST} deep`),
  ];
}

module.exports = { findingOn, mayBeOverloaded, siteTypes, untypedRanges };
