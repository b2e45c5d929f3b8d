// The worker in which a program runs. It gives the program `console` and `canvas`.
import inspect from 'object-inspect';

/** @import { Report } from '../types.js' */

/** `for (;;) console.log(1)` would otherwise bury the page in messages. */
const MOST_LINES = 1000;
const MOST_CHARACTERS = 10_000;

/** @param {MessagePort} port @returns {(kind: 'log' | 'warning' | 'error', ...values: unknown[]) => void} */
function printerFor(port) {
  let lines = 0;
  /** @param {unknown} value */
  const show = (value) => (typeof value === 'string' || value instanceof Error ? String(value) : inspect(value));
  return (kind, ...values) => {
    if (++lines <= MOST_LINES) port.postMessage({ kind, text: values.map(show).join(' ').slice(0, MOST_CHARACTERS) });
    if (lines === MOST_LINES) port.postMessage({ kind: 'warning', text: `Only ${MOST_LINES} lines are shown.` });
  };
}

/** @param {OffscreenCanvas} canvas @param {MessagePort} port */
function offer(canvas, port) {
  Object.defineProperty(globalThis, 'canvas', {
    configurable: true,
    get() {
      Object.defineProperty(globalThis, 'canvas', { value: canvas });
      port.postMessage(/** @satisfies {Report} */ ({ kind: 'draws' }));
      return canvas;
    },
  });
  addEventListener('message', ({ data: { x, y } }) => {
    canvas.dispatchEvent(Object.assign(new Event('click'), { offsetX: x * canvas.width, offsetY: y * canvas.height }));
  });
}

/** @param {MessageEvent<{ code: string, canvas: OffscreenCanvas }>} event */
async function run({ data: { code, canvas }, ports: [port] }) {
  const print = printerFor(port);
  console.log = console.info = console.debug = print.bind(null, 'log');
  console.warn = print.bind(null, 'warning');
  console.error = print.bind(null, 'error');
  addEventListener('error', (event) => (event.preventDefault(), print('error', event.error ?? event.message)));
  addEventListener('unhandledrejection', (event) => (event.preventDefault(), print('error', event.reason)));
  // Its messages would go to the frame, which may share the page's thread.
  Object.assign(globalThis, { postMessage: undefined });
  offer(canvas, port);
  try {
    await import(`data:text/javascript;charset=utf-8,${encodeURIComponent(code)}`);
  } catch (error) {
    print('error', error);
  }
  port.postMessage(/** @satisfies {Report} */ ({ kind: 'finished' }));
}

addEventListener('message', run, { once: true });
