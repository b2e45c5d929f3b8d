// `--watch`: reports again whenever a change on disk matters to one of the projects.
const { Refusal } = require('../../base/refusal.cjs');
const { Watcher } = require('../../base/watcher.cjs');
const { applyWatchOptions } = require('../watching.cjs');
const { errorCount, errorsAmong } = require('./output.cjs');

/** @import { Session } from './session.cjs' */

/**
 * @param {Session} session
 * @param {{ clear: boolean, args: string[] }} options `args` are the flags for `tsc`.
 */
function watch(session, { clear, args }) {
  const watcher = new Watcher(afterEvents);

  function watchInputs() {
    for (const { inputs, config } of session.projects()) if (inputs) applyWatchOptions(inputs, config, args);
    watcher.watch(session.projects().flatMap(({ inputs }) => inputs ?? []));
  }

  /** @param {string} heading */
  function report(heading) {
    session.output.status(heading, { clear });
    const { diagnostics } = session.run();
    if (diagnostics.length > 0) session.output.write('\n');
    session.output.status(`Found ${errorCount(errorsAmong(diagnostics).length)}. Watching for file changes.`);
  }

  function afterEvents() {
    try {
      const outcomes = session.projects().map((project) => project.refresh());
      if (outcomes.every((outcome) => outcome === 'unchanged')) return;
      if (outcomes.includes('affected')) report('File change detected. Starting incremental compilation...');
    } catch (error) {
      // The next edit may put it right.
      if (!(error instanceof Refusal)) throw error;
      console.error(`ovl-tsc: ${error.message}`);
    }
    watchInputs();
  }

  report('Starting compilation in watch mode...');
  watchInputs();
}

module.exports = { watch };
