// One source of a project while its types are being judged: its cautious copy, and the findings on its sites so far.
const families = require('../../../runtime-js/generated/families.cjs');
const binding = require('../../binding/index.cjs');
const { CautiousCopy } = require('./cautious.cjs');
const { NATIVE, doubt } = require('./lookup.cjs');
const { findingOn, mayBeOverloaded, siteTypes } = require('./sites.cjs');

/**
 * @import { Range, Site } from '../engine/types.cjs'
 * @import { View } from '../engine/view.cjs'
 * @import { Judge, SiteTypes } from './sites.cjs'
 * @import { FileVerdicts, Finding, Narrowing, Position, Type } from './types.cjs'
 *
 * @typedef {object} SiteRecord
 * @property {Site} site In the source.
 * @property {string} [untyped] Why its types say nothing, if so.
 * @property {string[]} [operators] Those that the site applies. A wrapper turns a write into a read, so they are from the first round.
 * @property {Map<string, Finding>} findings By operator. A doubt is final.
 */

/** The prelude makes the result of these `any` if an operand is, so their sites need no wrapper. */
const PASSING_ANY = [...families.arithmetic, ...families.inPlace, ...families.unary, ...families.update];
const NARROWING = [...families.equality, 'in'];

const FOLLOWS_DOUBT =
  'the type of an operand is inferred from a site that dispatches, or from a narrowing that may not hold';

/** @type {Narrowing} Those of a file that does not parse. */
const NO_FACTS = {
  references: [],
  assignments: [],
  variables: [],
  holders: [],
  stores: [],
  semicolons: [],
  positions: [],
};

/**
 * Withdraws a direct call where it would mean something else than the site, or where the printer has no form for it.
 *
 * @param {Finding} finding @param {string} operator @param {(kind: Position['kind']) => boolean} isAt @returns {Finding}
 */
function inPosition(finding, operator, isAt) {
  if (operator === '()' && isAt('callOfLiteral')) return NATIVE;
  if (finding.kind === 'native' || finding.kind === 'doubt' || !['[]', '()'].includes(operator)) return finding;
  if (isAt('optional')) return doubt('it is in an optional chain');
  if (operator === '()')
    return finding.kind === 'table' && isAt('callWithReceiver') ? doubt('its definition needs a `this`') : finding;
  if (isAt('calledBrackets')) return doubt('its value is called, with the object as `this`');
  if (isAt('bracketsAfterNew')) return doubt('it follows `new`');
  return isAt('indirectTarget') ? doubt('it is the target of a pattern, a loop or a logical assignment') : finding;
}

/** @type {(site: Site) => string} */
const siteKey = ({ start, end, operator }) => `${start} ${end} ${operator}`;

class JudgedFile {
  /** @type {Map<string, SiteRecord>} */
  #records;
  #positions;

  /**
   * @param {string} file @param {string} source @param {Site[]} sites
   * @param {(Range & { reason: string })[]} untyped The ranges in which types say nothing.
   */
  constructor(file, source, sites, untyped) {
    this.file = file;
    /** @type {Narrowing} */
    const facts = binding.call('narrowing', source, { filename: file }) ?? NO_FACTS;
    this.copy = new CautiousCopy(source, facts);
    this.holders = facts.holders;
    this.stores = facts.stores;
    this.#positions = new Set(facts.positions.map(({ start, end, kind }) => `${start} ${end} ${kind}`));
    this.#records = new Map(
      sites.map((site) => {
        const range = untyped.find(({ start, end }) => start < site.end && site.start < end);
        return [siteKey(site), { site, untyped: range?.reason, findings: new Map() }];
      }),
    );
  }

  /**
   * Where a name of the source is in the text that the compiler has.
   *
   * @param {number} offset @param {View | undefined} view The probing view of the copy, if the file has views.
   */
  toChecked(offset, view) {
    const inCopy = /** @type {number} */ (this.copy.edited.toEdited(offset));
    return view ? view.toView(inCopy) : inCopy;
  }

  /** Where a stored value has a name in the text that the compiler has. @param {Range} value @param {View | undefined} view */
  offsetOfValue(value, view) {
    const inCopy = this.copy.offsetOfValue(value);
    return view && inCopy !== undefined ? view.toView(inCopy) : inCopy;
  }

  /** Wraps each reference that is narrowed in the judge's program. @param {View | undefined} view @param {Judge} judge */
  widenReferences(view, { program, reader }) {
    const named = [...this.copy.references].flatMap((reference) => {
      const offset = reference.name === null ? undefined : this.toChecked(reference.name, view);
      // An element has no name at which to ask, and a wrapper does no harm.
      if (offset === undefined) this.copy.widen(reference);
      return offset === undefined ? [] : [{ reference, offset }];
    });
    const offsets = named.map(({ offset }) => offset);
    const types = program.typesAt(this.file, offsets);
    const declaredTypes = /** @type {(Type | undefined)[]} */ (program.declaredTypesAt(this.file, offsets));
    for (const [index, { reference }] of named.entries()) {
      const declared = declaredTypes[index];
      // For a target, the compiler tells the type that may be written, and not the one that is read.
      const mayBeNarrowed = reference.modified || types[index] !== declared;
      if (mayBeNarrowed && !(declared && reader.isOnePrimitive(declared))) this.copy.widen(reference);
    }
  }

  /**
   * Takes the inferred type from each variable that is given a value which may not have it.
   *
   * @param {View | undefined} view @param {Judge} judge
   */
  checkVariables(view, { program, reader }) {
    const writes = [...this.copy.variables.values()].flatMap((variable) =>
      variable.values.flatMap((value) => {
        const offset = this.offsetOfValue(value, view);
        const name = this.toChecked(variable.name, view);
        return offset === undefined || name === undefined ? [] : [{ variable, offsets: [offset, name] }];
      }),
    );
    const offsets = writes.flatMap((write) => write.offsets);
    const types = /** @type {(Type | undefined)[]} */ (program.typesAt(this.file, offsets));
    for (const [index, { variable }] of writes.entries()) {
      const [value, inferred] = types.slice(2 * index, 2 * index + 2);
      if (!value || !inferred || value === inferred) continue;
      if (!reader.isSureToBe(value, inferred)) this.copy.forgetVariable(variable);
    }
  }

  /**
   * Judges each site in the judge's program, and wraps those whose type or narrowing may be wrong.
   *
   * @param {View | undefined} view The probing view of the copy.
   * @param {{ has(site: number): boolean }} overloaded The sites to which the checker has given the type of an overload.
   * @param {Judge} judge
   */
  judgeSites(view, overloaded, judge) {
    const unseen = new Map(this.#records);
    for (const [index, typed] of view ? siteTypes(judge.program, this.file, view).entries() : []) {
      const site = /** @type {View} */ (view).sites[index];
      const key = siteKey({ ...site, ...this.copy.edited.rangeToOriginal(site) });
      const record = this.#records.get(key);
      unseen.delete(key);
      if (record) this.#judgeSite(record, typed, overloaded.has(index), judge);
    }
    if (unseen.size > 0) throw new Error(`trustTypes lost track of the sites in ${this.file}. Please report this.`);
  }

  /** @param {SiteRecord} record @param {SiteTypes} typed @param {boolean} isTypedAsOverload @param {Judge} judge */
  #judgeSite(record, { types, ...typed }, isTypedAsOverload, judge) {
    const { site, untyped, findings } = record;
    const operators = (record.operators ??= typed.operators);
    const hasAny = types.some((type) => type && judge.reader.is(type, 'Any'));
    // The printer leaves brackets as they are written only if it has a verdict on both reading and writing.
    for (const operator of site.operator === '[]' ? ['[]', '[]='] : operators) {
      const before = findings.get(operator);
      if (before?.kind === 'doubt') continue;
      const finding = untyped ? doubt(untyped) : findingOn(operator, types, judge);
      if (finding.kind !== 'doubt' || !before) findings.set(operator, finding);
      else if (hasAny) findings.set(operator, doubt(FOLLOWS_DOUBT));
      else findings.set(operator, doubt(`a narrowing of an operand may not hold, and without it ${finding.reason}`));
    }

    for (const operator of operators) {
      const { kind } = /** @type {Finding} */ (findings.get(operator));
      if (operator === '[]=') continue;
      if (hasAny && PASSING_ANY.includes(operator)) {
        this.copy.forgetTarget(site);
        continue;
      }
      const mayBeMistyped =
        kind === 'doubt'
          ? isTypedAsOverload || mayBeOverloaded(operator, types, judge)
          : (kind !== 'native' && !isTypedAsOverload) || judge.lookup?.mayMisleadChecker(operator, types);
      if (mayBeMistyped) this.copy.forgetResult(site);
      else if (kind !== 'native' && NARROWING.includes(operator)) this.copy.forgetTest(site);
    }
  }

  /** @returns {FileVerdicts} */
  verdicts() {
    /** @type {FileVerdicts} */
    const verdicts = { text: this.copy.edited.original, sites: [], dispatching: [], native: 0, direct: 0 };
    for (const { site, operators = [], findings } of this.#records.values()) {
      const { start, end } = site;
      const isAt = (/** @type {string} */ kind) => this.#positions.has(`${start} ${end} ${kind}`);
      const final = new Map([...findings].map(([each, found]) => [each, inPosition(found, site.operator, isAt)]));
      for (const [each, service] of final) {
        const operator = each.startsWith('[]') ? each : site.operator;
        if (service.kind !== 'doubt') verdicts.sites.push({ start, end, operator, service });
      }
      // Brackets that are only read dispatch too if reading is native and writing is not, and the other way round.
      const used = operators.flatMap((operator) => final.get(operator) ?? []);
      const isMixed =
        used.some(({ kind }) => kind === 'native') && [...final.values()].some(({ kind }) => kind !== 'native');
      const all = isMixed ? [...used, doubt('only one of reading and writing these brackets is native')] : used;
      const reason = all.find((finding) => finding.kind === 'doubt')?.reason;
      if (reason) verdicts.dispatching.push({ start, operator: site.operator, reason });
      else verdicts[all.every(({ kind }) => kind === 'native') ? 'native' : 'direct']++;
    }
    return verdicts;
  }
}

module.exports = { JudgedFile };
