// Runs a program in a worker, inside a frame without an origin. The worker keeps an endless loop off the page's
// thread. The frame keeps the program from the page and its storage, and its policy from the network.

/** @import { Report } from '../types.js' */

/** A frame that failed to download fires `load` too. It differs only in that it never answers. */
const ANSWER_MS = 3000;

export class Sandbox {
  #frame = Object.assign(document.createElement('iframe'), { title: 'Drawing', src: 'frame.html' });
  #port;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #timeout;

  /**
   * @param {HTMLElement} stage gets the frame, which shows what the program draws
   * @param {string} code an ES module
   * @param {(report: Report) => void} onReport
   */
  constructor(stage, code, onReport) {
    const { port1, port2 } = new MessageChannel();
    this.#port = port1;
    port1.onmessage = ({ data }) => {
      clearTimeout(this.#timeout);
      onReport(data);
    };
    this.#frame.sandbox.add('allow-scripts');
    this.#frame.onload = () => {
      this.#frame.onload = null;
      this.#frame.contentWindow?.postMessage({ code }, '*', [port2]);
      this.#timeout = setTimeout(() => onReport({ kind: 'unreachable' }), ANSWER_MS);
    };
    stage.append(this.#frame);
  }

  /** Ends the program. Its drawing stays. */
  stop() {
    clearTimeout(this.#timeout);
    this.#port.onmessage = this.#frame.onload = null;
    this.#port.close();
    this.#frame.contentWindow?.postMessage('stop', '*');
  }

  remove() {
    this.stop();
    this.#frame.remove();
  }
}
