// `-b`: runs each project after those that it references.
const fs = require('node:fs');
const { FileMap } = require('../../base/files.cjs');
const { STATUS, errorsAmong, generalError, shownAs } = require('./output.cjs');

/**
 * @import { Diagnostic } from '../engine/types.cjs'
 * @import { Arguments } from './arguments.cjs'
 * @import { Outcome, Session } from './session.cjs'
 * @typedef {Exclude<Arguments['build'], false>} Flags
 */

const [CANNOT_READ, NOT_FOUND, CYCLE] = [5083, 6053, 6202];
/** @type {Outcome} */
const NOT_BUILT = { diagnostics: [], status: STATUS.success };

/**
 * Opens the named projects and all that they reference.
 *
 * @param {Session} session
 * @param {string[]} named
 * @returns {{ order: string[], referrers: FileMap<string[]>, cycle?: Diagnostic }} The tsconfig files, each after those
 *   that it references, and for each of them the ones that reference it.
 */
function buildOrder(session, named) {
  /** @type {FileMap<true>} */
  const done = new FileMap();
  /** @type {FileMap<string[]>} */
  const referrers = new FileMap();
  /** @type {Diagnostic | undefined} */
  let cycle;
  /** @type {(config: string, trail: string[]) => void} */
  const visit = (config, trail) => {
    if (done.has(config) || cycle) return;
    if (new FileMap(trail.map((each) => [each, true])).has(config)) {
      cycle = generalError(
        CYCLE,
        `Project references may not form a circular graph. Cycle detected: ${trail.join('\n')}`,
      );
      return;
    }
    for (const reference of fs.existsSync(config) ? session.open(config).compiler.references() : []) {
      referrers.ensure(reference, () => []).push(config);
      visit(reference, [...trail, config]);
    }
    done.set(config, true);
  };
  for (const config of named) visit(config, []);
  return { order: done.keys(), referrers, cycle };
}

/** @type {(session: Session, diagnostics: Diagnostic[], failure?: number) => Outcome} */
function reported({ output }, diagnostics, failure = STATUS.outputsSkipped) {
  output.diagnostics(diagnostics);
  return { diagnostics, status: diagnostics.length > 0 ? failure : STATUS.success };
}

/** @type {(session: Session, config: string, referrers: string[], flags: Flags) => Outcome & { isBuilt?: true }} */
function buildOne(session, config, referrers, { verbose, dry }) {
  if (!fs.existsSync(config)) {
    const missing = session.isNative
      ? generalError(NOT_FOUND, `File '${config}' not found.`)
      : generalError(CANNOT_READ, `Cannot read file '${config}'.`);
    return reported(session, [missing]);
  }
  const project = session.open(config);
  // A solution, like the root of Vite's template, may reference projects that are not `composite`. A full check would
  // report that, and `tsc -b` does not.
  if (project.isSolution()) return reported(session, project.engine.probed().configDiagnostics());

  if (dry) {
    session.output.buildStatus(`A non-dry build would build project '${config}'`);
    return NOT_BUILT;
  }
  if (verbose) session.output.buildStatus(`Building project '${shownAs(config)}'...`);
  const { references } = session;
  references?.provide(config, project);
  const outcome = session.runOne(project);
  if (references && referrers.some((each) => !session.open(each).isSolution())) references.declare(config, project);
  return { ...outcome, isBuilt: true };
}

/** @type {(session: Session, named: string[], flags: Flags) => Outcome} */
function build(session, named, flags) {
  const { order, referrers, cycle } = buildOrder(session, named);
  if (cycle) return reported(session, [cycle], STATUS.cycle);
  if (flags.verbose)
    session.output.buildStatus(`Projects in this build: ${order.map((each) => `\r\n    * ${shownAs(each)}`).join('')}`);

  /** @type {FileMap<true>} */
  const failed = new FileMap();
  const outcomes = order.map((config) => {
    const mayStop = flags.stopOnErrors && fs.existsSync(config);
    const blocker =
      mayStop &&
      session
        .open(config)
        .compiler.references()
        .find((each) => failed.has(each));
    if (blocker && flags.verbose)
      session.output.buildStatus(
        `Skipping build of project '${shownAs(config)}' because its dependency '${shownAs(blocker)}' has errors`,
      );
    /** @type {ReturnType<typeof buildOne>} */
    const outcome = blocker ? NOT_BUILT : buildOne(session, config, referrers.get(config) ?? [], flags);
    if (blocker || errorsAmong(outcome.diagnostics).length > 0) failed.set(config, true);
    session.release(config);
    return outcome;
  });

  const diagnostics = outcomes.flatMap((each) => each.diagnostics);
  if (session.isNative || failed.size === 0)
    return { diagnostics, status: Math.max(...outcomes.map(({ status }) => status)) };
  const hasSuccess = outcomes.some(({ isBuilt, status }) => isBuilt && status === STATUS.success);
  return { diagnostics, status: hasSuccess ? STATUS.outputsWritten : STATUS.outputsSkipped };
}

module.exports = { build };
