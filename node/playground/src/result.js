// The pane that shows what the program prints and draws, and its status.
import { page } from './page.js';
import { placeInSource } from './places.js';
import { problemButton } from './problems.js';
import { Sandbox } from './sandbox/index.js';

/** @import { Level, Output, Place, Problem } from './types.js' */

/** @type {Sandbox | undefined} */
let sandbox;

/** @param {string} status It starts with `loading`, `ready`, `running`, `finished`, `stopped` or `failed`. */
export function showStatus(status) {
  page.status.textContent = status;
  page.status.classList.toggle('failed', status.startsWith('failed'));
}

/** Ends the program, and keeps what it printed and drew. */
export function stop() {
  sandbox?.stop();
  page.stop.disabled = true;
  showStatus('stopped');
}

/** @param {string} status */
export function clear(status) {
  sandbox?.remove();
  sandbox = undefined;
  page.stop.disabled = page.stage.hidden = page.oldResult.hidden = true;
  page.printed.replaceChildren();
  showStatus(status);
}

/** Says whether what is shown comes from an earlier draft. @param {boolean} isOld */
export function markAsOld(isOld) {
  page.oldResult.hidden = !(isOld && sandbox);
}

let isScrollPending = false;

/** Adds a line, and keeps the newest in view unless the reader has scrolled up. @param {HTMLElement} line */
function append(line) {
  const { printed } = page;
  // Measuring the pane forces a layout, so it is done once for all the lines of a frame.
  if (!isScrollPending && printed.scrollHeight - printed.scrollTop - printed.clientHeight < 30) {
    isScrollPending = true;
    requestAnimationFrame(() => {
      isScrollPending = false;
      printed.scrollTop = printed.scrollHeight;
    });
  }
  printed.append(line);
}

/** @param {Level} level @param {string} text */
const textLine = (level, text) => Object.assign(document.createElement('div'), { className: level, textContent: text });

/**
 * @param {Output} output
 * @param {{ onError(problem: Problem): void, goTo(place: Place): void }} source The editor's part in an uncaught error.
 */
export function run({ runnable, map }, { onError, goTo }) {
  clear('loading');
  page.stop.disabled = false;
  let hasFailed = false;

  /** @param {string} message @param {Place | undefined} place */
  function showUncaught(message, place) {
    hasFailed = true;
    showStatus('failed');
    /** @type {Problem | undefined} */
    const problem = place && { severity: 'error', message, help: null, ...placeInSource(place, map) };
    page.printed.append(problem ? problemButton(problem, goTo) : textLine('error', message));
    page.printed.scrollTop = page.printed.scrollHeight;
    if (problem) onError(problem);
  }

  sandbox = new Sandbox(page.stage, runnable, (report) => {
    if ('text' in report) {
      if (report.kind === 'uncaught') showUncaught(report.text, report.place);
      else append(textLine(report.kind, report.text));
    } else if (report.kind === 'draws') {
      page.stage.hidden = false;
    } else if (report.kind === 'unreachable') {
      showStatus('failed: a part of the page did not download. Press Run to try again.');
    } else if (!hasFailed) {
      showStatus(report.kind);
    }
  });
}
