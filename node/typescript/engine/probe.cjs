// Asks the checker which sites an overload applies to, and how each is called.
//
// One round of questions is enough where the probing view gives every site its true type. It does not for an
// overloaded call, for a site that it leaves native to keep narrowing, and where only the real call can type an
// operand. Such a site is written anew with its verdict, and what follows from it is found in the next round.
const families = require('../../../runtime-js/generated/families.cjs');
const { findingsOf, textIn } = require('./lookups.cjs');
const { isSameVerdict } = require('./source.cjs');

/**
 * @import { Keyed } from './scan.cjs'
 * @import { Source } from './source.cjs'
 * @import { DirectCall, Lookup, Program, Site, Verdict } from './types.cjs'
 * @import { View } from './view.cjs'
 */

const NOT_CALLABLE = 2349;
const COMPARISONS = [...families.equality, ...families.ordering];
/** A site whose type depends on itself could get another verdict in every round. It keeps the last of this many. */
const MAX_CHANGES = 6;

/** @type {Verdict} The view itself looks the site up. */
const LOOKED_UP = { inPlace: false, isAlwaysTrue: false, calls: [] };

/**
 * @param {string} description As `Described` in prelude.d.cts spells it. Only its last part can hold a bar.
 * @param {string | undefined} signature `SignatureKind` gives no one answer for some generic functions.
 * @param {Lookup} lookup
 * @param {Site} site
 * @returns {{ call: DirectCall, isNeeded: boolean }} `isNeeded` if the lookup alone may give the site a wrong type.
 */
function readCall(description, signature, lookup, { hasLiteral, hasCallback }) {
  const [receiver, passed, finish, ...key] = description.split('|');
  return {
    call: {
      site: lookup.site,
      operator: lookup.operator,
      callee: key.join('|'),
      receiver: receiver || undefined,
      passed: [...passed],
      givesBoolean: finish === 'boolean',
    },
    isNeeded: hasCallback || signature === 'overloaded' || (signature !== 'plain' && hasLiteral),
  };
}

/**
 * @param {Program} program It holds the probing view.
 * @param {string} file
 * @param {View} view
 * @returns {{ verdicts: Map<number, Verdict>, needed: Map<number, Verdict> }} `needed` is what a probing view
 *   must be told to give every site its true type.
 */
function ask(program, file, view) {
  /** @type {Map<number, Verdict>[]} */
  const [verdicts, needed] = [new Map(), new Map()];
  const afterErrors = [];
  for (const [index, findings] of findingsOf(program, file, view.lookups).entries()) {
    const lookup = view.lookups[index];
    const site = view.sites[lookup.site];
    const description = textIn(program, findings, 'directCall');
    // If the result is a type parameter, the prelude finds the call but cannot say what kind of result that is.
    const kind = textIn(program, findings, 'verdict') ?? (description && 'retyped');
    if (kind === 'afterError') afterErrors.push(lookup.site);
    if (kind === undefined || kind === 'afterError') continue;

    const inPlace = kind === 'inPlace';
    const isTested = site.isCondition && COMPARISONS.includes(site.operator);
    const direct = description && readCall(description, textIn(program, findings, 'signature'), lookup, site);
    /** @type {(earlier: Verdict | undefined) => DirectCall[]} Brackets that are read and written have two calls. */
    const callsAfter = (earlier) => [
      ...(earlier?.calls.filter(({ operator }) => operator !== lookup.operator) ?? []),
      ...(direct ? [direct.call] : []),
    ];
    verdicts.set(lookup.site, {
      inPlace,
      isAlwaysTrue: isTested && textIn(program, findings, 'givesObject') !== undefined,
      calls: callsAfter(verdicts.get(lookup.site)),
    });

    const isPostfix = inPlace && families.postfix.includes(lookup.operator);
    if (direct && direct.isNeeded)
      needed.set(lookup.site, { ...LOOKED_UP, inPlace, calls: callsAfter(needed.get(lookup.site)) });
    else if (kind === 'retyped' || site.narrows || site.callee !== undefined || isPostfix)
      needed.set(lookup.site, needed.get(lookup.site) ?? { ...LOOKED_UP, inPlace });
  }
  // Rewritten, they pass the error on in silence. A file without overloads keeps exactly the errors of `tsc`.
  if (verdicts.size > 0) for (const site of afterErrors) verdicts.set(site, LOOKED_UP);
  return { verdicts, needed };
}

/**
 * Wrapping a callee loses `this`, assertions and guards, so a call is left alone until the compiler refuses it.
 *
 * @type {(program: Program, file: string, view: View) => number[]}
 */
function refusedCalls(program, file, view) {
  if (!view.sites.some(({ callee }) => callee !== undefined)) return [];
  const failures = program.semanticDiagnostics(file).filter(({ code }) => code === NOT_CALLABLE);
  const callees = new Set(failures.map(({ start }) => view.toSource(start).start));
  return view.sites.flatMap(({ callee }, site) => (callee !== undefined && callees.has(callee) ? [site] : []));
}

/**
 * In `query(1)(2)(3)` or `table | first | second`, each round would find one more site. So once a second round has
 * found something, every site of those kinds is assumed to be overloaded too. The next round drops the wrong guesses.
 *
 * @type {(view: View, needed: ReadonlyMap<number, Verdict>, keyed: Keyed) => Map<number, Verdict>}
 */
function withGuesses({ sites }, needed, keyed) {
  const all = new Map(needed);
  /** @type {Map<string, Verdict>} By operator, the verdict of any site in the file that needs its real call. */
  const models = new Map();
  for (const [site, verdict] of needed) if (verdict.calls.length > 0) models.set(sites[site].operator, verdict);
  for (const [site, { operator, callee, narrows, hasLiteral }] of sites.entries()) {
    if (all.has(site)) continue;
    const model = hasLiteral ? models.get(operator) : undefined;
    const isKeptNative = callee === undefined ? keyed.index && (narrows || operator === 'in') : keyed.call;
    if (model) all.set(site, { ...model, calls: model.calls.map((call) => ({ ...call, site })) });
    else if (isKeptNative || families.equality.includes(operator)) all.set(site, LOOKED_UP);
  }
  return all;
}

/**
 * Finds the verdicts of these sources anew.
 *
 * @param {Source[]} sources
 * @param {Keyed} keyed
 * @param {() => Program} load Gives the program of the probing views as they are at the call.
 * @param {(changed: string[]) => { has(file: string): boolean } | undefined} [askedAfter] The files to ask about again
 *   when these have new probing views. Without an answer, all are.
 */
function probe(sources, keyed, load, askedAfter) {
  for (const source of sources) source.assume(new Map());
  const states = sources.map((source) => ({
    source,
    refused: /** @type {Set<number>} */ (new Set()),
    changes: /** @type {Map<number, number>} */ (new Map()),
  }));

  for (let round = 1, asked = states; ; round++) {
    const program = load();
    /** @type {Set<string>} */
    const changed = new Set();
    const answers = asked.flatMap(({ source, refused, changes }) => {
      const view = source.probingView;
      if (!view) return [];
      const { verdicts, needed } = ask(program, source.file, view);
      source.settle(verdicts);
      if (keyed.call) for (const site of refusedCalls(program, source.file, view)) refused.add(site);
      for (const site of refused) needed.set(site, LOOKED_UP);

      for (const site of new Set([...needed.keys(), ...view.verdicts.keys()])) {
        const [assumed, count] = [view.verdicts.get(site), changes.get(site) ?? 0];
        if (isSameVerdict(assumed, needed.get(site))) continue;
        changes.set(site, count + 1);
        if (count < MAX_CHANGES) changed.add(source.file);
        else if (assumed) needed.set(site, assumed);
        else needed.delete(site);
      }
      return [{ source, view, needed }];
    });
    if (changed.size === 0) return;
    const files = askedAfter?.([...changed]);
    asked = states.filter(({ source }) => files?.has(source.file) ?? true);
    for (const { source, view, needed } of answers.filter(({ source }) => files?.has(source.file) ?? true))
      source.assume(round === 2 ? withGuesses(view, needed, keyed) : needed);
  }
}

module.exports = { probe };
