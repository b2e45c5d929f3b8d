// The verdicts on one file's sites, from the types that its probing view gives their operands.
const families = require('../../../runtime-js/generated/families.cjs');
const { NULLISH } = require('./lineage.cjs');
const { KEYED } = require('./table.cjs');

/**
 * @import { FullProgram } from '../compilers/types.cjs'
 * @import { Range } from '../engine/types.cjs'
 * @import { View } from '../engine/view.cjs'
 * @import { Classes } from './classes.cjs'
 * @import { Lookup } from './lookup.cjs'
 * @import { Reader } from './reader.cjs'
 * @import { Kind, Service, TrustedSite, Type } from './types.cjs'
 *
 * @typedef {object} Application A site, as the probing view has it.
 * @property {number} site Its index.
 * @property {string} operator As the view spells it.
 * @property {number[]} operands The offsets of two names, which have the types of its operands.
 * @property {(number | undefined)[]} references Those of the operands that are a variable or a property that a call can change.
 *
 * @typedef {{ program: FullProgram, reader: Reader, classes: Classes, lookup: Lookup, checksNull: boolean }} Judge
 * @typedef {{ application: Application, sites: TrustedSite[], mayBeMistyped: boolean }} Ruling
 */

/** The typed view leaves a site inside more than this many others as it is written. */
const DEEPEST = 98;
const APPLICATION = /__ovl\.op\('([^']+)'|\)\)\.type\b/g;
const LAST_NAME = /(\.\s*)?(#?[\p{ID_Continue}$]+)([\s!]*)$/u;

/**
 * Reads each `__ovl.op('+', __ovl.of((a)).type, __ovl.of((b)).type, …)`. A site may be in the view several times.
 *
 * @param {View} view @param {Set<string>} unsteady @returns {Application[]}
 */
function applicationsIn(view, unsteady) {
  /** @param {number} end That of an operand. */
  function referenceBefore(end) {
    const [, dot, name, rest] = LAST_NAME.exec(view.code.slice(Math.max(0, end - 100), end)) ?? [];
    const offset = name && (dot || unsteady.has(name)) ? end - rest.length - name.length : undefined;
    return offset !== undefined && view.pieceAt(offset).copied ? offset : undefined;
  }
  /** @type {Map<number, Application>} */
  const found = new Map();
  for (const { 0: text, 1: operator, index } of view.code.matchAll(APPLICATION)) {
    const { copied, site } = view.pieceAt(index);
    if (copied || site === undefined) continue;
    const application = found.get(site);
    if (operator && !application)
      found.set(site, { site, operator: operator.replace('?.', ''), operands: [], references: [] });
    if (operator || !application || application.operands.length === 2) continue;
    application.operands.push(index + text.length - 1);
    application.references.push(referenceBefore(index));
  }
  // A call is left as it is written unless it is overloaded. Its callee has a type if it ends in a name.
  for (const [site, { callee, end }] of view.sites.entries()) {
    const isName = callee !== undefined && /^#?[\p{ID_Continue}$]+$/u.test(view.source.slice(callee, end));
    const offset = isName && !found.has(site) ? view.toView(callee) : undefined;
    if (offset !== undefined) found.set(site, { site, operator: '()', operands: [offset, offset], references: [] });
  }
  return [...found.values()].sort((a, b) => a.site - b.site);
}

/**
 * TypeScript keeps a narrowing across a call that may undo it, so such an operand counts as all that it is declared to be:
 *
 *     let size: number | Vector = 1;  grow();  size * 2
 *
 * @param {Type | undefined} type @param {Type | undefined} declared @param {Classes} classes
 */
function kindsOf(type, declared, classes) {
  const kinds = type && classes.kindsOf(type);
  if (!kinds || !declared || declared === type) return kinds;
  const others = classes.kindsOf(declared);
  return others && [...new Set([...kinds, ...others.filter((kind) => kind !== NULLISH)])];
}

/**
 * @param {string} operator @param {Kind[]} lefts @param {Kind[] | undefined} rights @param {Judge} judge
 * @returns {[operator: string | undefined, Service | undefined][]} Brackets have two, each with its operator.
 */
function servicesOf(operator, lefts, rights, { reader, lookup, checksNull }) {
  const isKeyed = KEYED.includes(operator);
  const isBinary = !isKeyed && ![...families.unary, ...families.update, ...families.postfix].includes(operator);
  if (isBinary && !rights) return [];
  /** A symbol as the key skips the overload, and is a value of `{}` too. @param {Kind} kind */
  const mayBeSymbol = ({ chain, isAnything, type }) =>
    isAnything && type ? reader.namesOf(type).length === 0 : chain[0] === 'Symbol';
  const maySkip = isKeyed && operator !== '()' && (rights?.some(mayBeSymbol) ?? true);
  /** @param {string} each */
  const serviceOf = (each) => {
    const service = lookup.serviceOf(each, lefts, isBinary ? rights : undefined);
    // Without `strictNullChecks`, `null` has every type, and no overload.
    return service?.kind === 'native' || (checksNull && !maySkip) ? service : undefined;
  };
  if (operator.startsWith('[]')) return ['[]', '[]='].map((each) => [each, serviceOf(each)]);
  return [[undefined, serviceOf(operator)]];
}

/** The lines that a comment keeps errors off, and the sites that hold others that the view does not list. @param {View} view */
function blindSpots({ source, sites }) {
  const muted = Array.from(
    source.matchAll(/@ts-(?:ignore|expect-error).*(?:\s*\/\/.*)*\s*.*/g),
    ({ 0: text, index }) => ({
      start: index,
      end: index + text.length,
    }),
  );
  /** @type {Range[]} */
  const around = [];
  const deep = sites.filter((site) => {
    while (around.length > 0 && around[around.length - 1].end <= site.start) around.pop();
    return around.push(site) > DEEPEST;
  });
  return [...muted, ...deep];
}

/**
 * @param {string} file
 * @param {View} view The probing view.
 * @param {{ errors: Range[], unsteady: string[], overloaded: ReadonlyMap<number, unknown> }} facts
 *   The file's type errors, the variables that a call can assign, and the sites to which the engine gave an overload's type.
 * @param {Judge} judge
 * @returns {Ruling[]}
 */
function rulingsOn(file, view, { errors, unsteady, overloaded }, judge) {
  const { program, reader, classes } = judge;
  const applications = applicationsIn(view, new Set(unsteady));
  const types = /** @type {(Type | undefined)[]} */ (
    program.typesAt(
      file,
      applications.flatMap((each) => each.operands),
    )
  );
  const references = applications.flatMap((each) => each.references).filter((offset) => offset !== undefined);
  const declaredTypes = /** @type {(Type | undefined)[]} */ (program.declaredTypesAt(file, references));
  const declared = new Map(
    references.map((offset, at) => [/** @type {number | undefined} */ (offset), declaredTypes[at]]),
  );
  const faulty = [...errors, ...blindSpots(view)];

  /** @type {Ruling[]} */
  const rulings = [];
  // A comparison that dispatches is a boolean in every view, so a site around it dispatches too. Those inside a site come after it.
  let firstDoubt = Infinity;
  for (const [at, application] of [...applications.entries()].reverse()) {
    const { operator } = application;
    const { start, end, operator: spelling } = view.sites[application.site];
    const [lefts, rights] = [0, 1].map((side) =>
      kindsOf(types[2 * at + side], declared.get(application.references[side]), classes),
    );
    const isKeyed = KEYED.includes(operator);
    const isSound =
      lefts && (isKeyed || firstDoubt >= end) && !faulty.some((each) => each.start < end && start < each.end);
    const isFunction = isSound && operator === '()' && reader.isFunction(/** @type {Type} */ (types[2 * at]));
    /** @type {ReturnType<typeof servicesOf>} */
    const services = isFunction
      ? [[undefined, { kind: 'native' }]]
      : isSound
        ? servicesOf(operator, lefts, rights, judge)
        : [];
    const sites = services.flatMap(([each = spelling, service]) =>
      service ? [{ start, end, operator: each, service }] : [],
    );

    const dispatches = !services[0]?.[1];
    const isEquality = families.equality.includes(operator);
    if (dispatches && (isEquality || operator === 'in')) firstDoubt = start;
    // The prelude has made all other results `any` already.
    const isPlain =
      !isKeyed && !isEquality && [lefts, rights].every((kinds) => kinds?.every((kind) => kind.isPrimitive));
    rulings.push({ application, sites, mayBeMistyped: dispatches && (overloaded.has(application.site) || isPlain) });
  }
  return rulings.reverse();
}

/** The text of a view in which each of these sites is of type `any`. No offset moves. @param {View} view @param {Set<number | undefined>} sites */
const withoutResults = (view, sites) =>
  view.code.replace(/__ovl\.op\(/g, (text, offset) => {
    const { copied, site } = view.pieceAt(offset);
    return !copied && sites.has(site) ? '__ovl.no(' : text;
  });

module.exports = { rulingsOn, withoutResults };
