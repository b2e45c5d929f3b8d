// The page's side of compiler-worker.js.

/** @import { Compiled, Draft } from './types.js' */

/** @type {{ worker: Worker, failure: Promise<null>, fail(): void } | undefined} */
let current;

function startWorker() {
  const worker = new Worker('compiler-worker.js');
  let fail = () => {};
  /** @type {Promise<null>} */
  const failure = new Promise((resolve) => (fail = () => resolve(null)));
  worker.onerror = fail;
  return { worker, failure, fail };
}

/**
 * @param {Draft} draft
 * @returns {Promise<Compiled | null>} Null if the transpiler could not be downloaded. The next call tries again.
 */
export async function compile(draft) {
  const used = (current ??= startWorker());
  const { port1, port2 } = new MessageChannel();
  used.worker.postMessage(draft, [port2]);
  /** @type {Promise<Compiled | null>} */
  const answer = new Promise((resolve) => (port1.onmessage = ({ data }) => resolve(data)));
  const compiled = await Promise.race([answer, used.failure]);
  port1.close();
  if (!compiled && current === used) {
    used.worker.terminate();
    used.fail();
    current = undefined;
  }
  return compiled;
}
