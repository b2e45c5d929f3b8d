// Asks the checker which sites an overload applies to.

/**
 * @import { Keyed } from './scan.cjs'
 * @import { Source } from './source.cjs'
 * @import { Program, Type, Verdict } from './types.cjs'
 * @import { View } from './view.cjs'
 */

const NOT_CALLABLE = 2349;

/** @type {(program: Program, type: Type | undefined) => string | undefined} */
function verdictIn(program, type) {
  // A union of verdicts is a lookup that waits on a type parameter. It is no literal.
  return type && program.literal(type);
}

/**
 * @param {Program} program It holds the source's probing view.
 * @param {string} file
 * @param {View} view
 * @param {Keyed} keyed
 * @returns {{ verdicts: Map<number, Verdict>, misjudged: number[] }} The view gave the sites in
 *   `misjudged` their native types, so what follows from them is not known yet.
 */
function ask(program, file, view, keyed) {
  /** @type {Map<number, Verdict>} */
  const verdicts = new Map();
  const misjudged = [];

  // Wrapping a callee loses `this`, assertions and guards, so a call is left alone until it fails.
  if (keyed.call && view.sites.some((site) => site.callee !== undefined)) {
    const failures = program.semanticDiagnostics(file).filter(({ code }) => code === NOT_CALLABLE);
    const callees = new Set(failures.map(({ start }) => view.toSource(start).start));
    for (const [site, { callee }] of view.sites.entries())
      if (callee !== undefined && callees.has(callee)) misjudged.push(site);
  }

  const { lookups } = view;
  const types = program.typesAt(
    file,
    lookups.map(({ offset }) => offset + 's.'.length),
  );
  const afterErrors = [];
  for (const [index, { site }] of lookups.entries()) {
    const verdict = verdictIn(program, types[index]);
    if (verdict === 'afterError') afterErrors.push(site);
    if (verdict === undefined || verdict === 'afterError') continue;
    verdicts.set(site, verdict === 'inPlace' ? verdict : 'overloaded');
    if (verdict === 'retyped' || view.sites[site].narrows) misjudged.push(site);
  }
  // Rewritten, they pass the error on in silence. A file without overloads keeps exactly the errors of `tsc`.
  if (verdicts.size > 0) for (const site of afterErrors) verdicts.set(site, 'overloaded');
  return { verdicts, misjudged: misjudged.filter((site) => !view.verdicts.has(site)) };
}

/**
 * Finds the verdicts of these sources anew.
 *
 * @param {Source[]} sources
 * @param {Keyed} keyed
 * @param {() => Program} load Gives the program of the probing views as they are at the call.
 */
function probe(sources, keyed, load) {
  for (const source of sources) source.assume(new Map());

  // Each further round rewrites at least one more site, so this ends.
  for (let again = true; again;) {
    again = false;
    const program = load();
    for (const source of sources) {
      const view = source.probingView;
      if (!view) continue;
      const { verdicts, misjudged } = ask(program, source.file, view, keyed);
      source.settle(verdicts);
      if (misjudged.length === 0) continue;
      const suspected = misjudged.map((site) => /** @type {const} */ ([site, 'overloaded']));
      source.assume(new Map([...view.verdicts, ...suspected, ...verdicts]));
      again = true;
    }
  }
}

module.exports = { probe };
