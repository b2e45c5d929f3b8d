// The command line's requests about time, in milliseconds.

const now = () => Math.floor(performance.now());

/** @param {number} ms */
const sleep = (ms) => void Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);

module.exports = { now, sleep };
