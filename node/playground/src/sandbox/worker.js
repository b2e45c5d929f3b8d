// The worker in which a program runs. It gives the program the runtime, `console` and `canvas`.
import '../../../../runtime-js/index.js';
import { consoleFor, show } from './console.js';
import { placeOf, startNoting } from './errors.js';
import { PROGRAM_NAME } from './names.js';
import { watchTimers } from './timers.js';

/** @import { Report } from '../types.js' */

/** `for (;;) console.log(1)` would otherwise bury the page in messages. Each kind of line has a limit of its own. */
const MOST = { lines: 1000, errors: 100, 'uncaught errors': 20 };
const MOST_CHARACTERS = 10_000;

/** @param {MessagePort} port @returns {(report: Report) => void} */
function senderFor(port) {
  const sent = { lines: 0, errors: 0, 'uncaught errors': 0 };
  return (report) => {
    if (!('text' in report)) return port.postMessage(report);
    const kind = report.kind === 'uncaught' ? 'uncaught errors' : report.kind === 'error' ? 'errors' : 'lines';
    const count = ++sent[kind];
    if (count <= MOST[kind]) port.postMessage({ ...report, text: report.text.slice(0, MOST_CHARACTERS) });
    if (count === MOST[kind] + 1) port.postMessage({ kind: 'warning', text: `Only ${MOST[kind]} ${kind} are shown.` });
  };
}

/** @param {OffscreenCanvas} canvas @param {(report: Report) => void} send */
function offer(canvas, send) {
  Object.defineProperty(globalThis, 'canvas', {
    configurable: true,
    get() {
      Object.defineProperty(globalThis, 'canvas', { value: canvas });
      send({ kind: 'draws' });
      return canvas;
    },
  });
  addEventListener('message', ({ data: { x, y } }) => {
    canvas.dispatchEvent(Object.assign(new Event('click'), { offsetX: x * canvas.width, offsetY: y * canvas.height }));
  });
}

/** @param {MessageEvent<{ code: string, canvas: OffscreenCanvas }>} event */
async function run({ data: { code, canvas }, ports: [port] }) {
  const send = senderFor(port);
  send({ kind: 'running' });
  Object.assign(
    console,
    consoleFor((kind, text) => send({ kind, text })),
  );

  /** @param {string} prefix @param {unknown} thrown */
  const report = (prefix, thrown) =>
    send({ kind: 'uncaught', text: `${prefix} ${show(thrown)}`, place: placeOf(thrown) });
  addEventListener('error', (event) => {
    event.preventDefault();
    report('Uncaught', event.error ?? event.message);
  });
  addEventListener('unhandledrejection', (event) => {
    event.preventDefault();
    report('Uncaught (in promise)', event.reason);
  });
  startNoting();

  // The program's own messages would go to the frame, which may share the page's thread.
  Object.assign(globalThis, { postMessage: undefined });
  offer(canvas, send);
  const endModule = watchTimers((kind) => send({ kind }));
  try {
    await import(`data:text/javascript;charset=utf-8,${encodeURIComponent(`${code}\n//# sourceURL=${PROGRAM_NAME}`)}`);
  } catch (error) {
    report('Uncaught', error);
  }
  endModule();
}

addEventListener('message', run, { once: true });
