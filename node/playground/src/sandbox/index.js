// Runs a program in a worker, inside a frame without an origin. The worker keeps an endless loop off the page's
// thread. The frame keeps the program from the page and its storage, and its policy from the network.

/** @import { Report } from '../types.js' */

/**
 * @param {HTMLElement} stage gets the frame, which shows what the program draws
 * @param {string} code an ES module
 * @param {(report: Report) => void} onReport
 * @returns {() => void} ends the program
 */
export function start(stage, code, onReport) {
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = ({ data }) => onReport(data);

  const frame = Object.assign(document.createElement('iframe'), { title: 'Drawing', src: 'frame.html' });
  frame.sandbox.add('allow-scripts');
  frame.addEventListener('load', () => frame.contentWindow?.postMessage(code, '*', [port2]), { once: true });
  stage.append(frame);

  return () => {
    port1.close();
    // A worker ends with the document that owns it.
    frame.remove();
  };
}
