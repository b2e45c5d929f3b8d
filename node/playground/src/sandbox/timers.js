// Counts the program's timers, since a program that animates has not finished when its last line has run.

/** Each function that starts a timer, and the one that cancels it. */
const KINDS = {
  setTimeout: 'clearTimeout',
  setInterval: 'clearInterval',
  requestAnimationFrame: 'cancelAnimationFrame',
};

/**
 * @param {(status: 'running' | 'finished') => void} onChange
 * @returns {() => void} Call this when the program's last line has run.
 */
export function watchTimers(onChange) {
  const scope = /** @type {Record<string, any>} */ (globalThis);
  const { setTimeout: later } = scope;
  const pending = new Set(['module']);
  let status = 'running';

  // It looks a moment later, since a promise that a timer has resolved may start the next timer.
  const check = () =>
    later(() => {
      const now = pending.size > 0 ? 'running' : 'finished';
      if (now !== status) onChange((status = now));
    });
  /** @param {string} timer */
  const end = (timer) => void (pending.delete(timer) && pending.size === 0 && check());

  for (const [startName, cancelName] of Object.entries(KINDS)) {
    const [start, cancel] = [scope[startName], scope[cancelName]];
    // Timeouts and intervals share their numbers, and either function cancels both.
    const nameOf = (/** @type {number} */ id) => `${startName === 'requestAnimationFrame' ? 'frame' : 'timer'} ${id}`;
    scope[startName] = (/** @type {Function} */ callback, /** @type {unknown[]} */ ...rest) => {
      const fire = (/** @type {unknown[]} */ ...values) => {
        if (startName !== 'setInterval') end(nameOf(id));
        callback(...values);
      };
      const id = start(fire, ...rest);
      pending.add(nameOf(id));
      if (status === 'finished') check();
      return id;
    };
    scope[cancelName] = (/** @type {number} */ id) => {
      cancel(id);
      end(nameOf(id));
    };
  }
  return () => end('module');
}
