// The pane that shows what the program prints and draws.
import { page } from './page.js';
import { start } from './sandbox/index.js';

/** @type {(() => void) | undefined} */
let endProgram;

/** Ends the program, if one runs, and keeps what it printed. @param {string} status */
export function stop(status) {
  endProgram?.();
  endProgram = undefined;
  page.stop.disabled = page.stage.hidden = true;
  page.status.textContent = status;
}

/** @param {string} status */
export function clear(status) {
  stop(status);
  page.printed.replaceChildren();
}

/** @param {string} code */
export function run(code) {
  clear('running');
  page.stop.disabled = false;
  endProgram = start(page.stage, code, (report) => {
    if (report.kind === 'draws') page.stage.hidden = false;
    // Its timers may go on, so Stop stays.
    else if (report.kind === 'finished') page.status.textContent = '';
    else
      page.printed.append(
        Object.assign(document.createElement('div'), { className: report.kind, textContent: report.text }),
      );
  });
}
