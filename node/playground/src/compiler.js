// The page's side of compiler-worker.js.

/** @import { Compiled, Draft } from './types.js' */

const worker = new Worker('compiler-worker.js');

/** @param {Draft} draft @returns {Promise<Compiled>} */
export function compile(draft) {
  const { port1, port2 } = new MessageChannel();
  worker.postMessage(draft, [port2]);
  return new Promise((resolve) => {
    port1.onmessage = ({ data }) => {
      port1.close();
      resolve(data);
    };
  });
}
