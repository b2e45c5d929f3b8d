// The WebAssembly module under Node, with the functions that the addon has.
const fs = require('node:fs');
const path = require('node:path');
const { wasmFile } = require('../platform.cjs');
const { createCall } = require('./core.cjs');

/** @import { Thread } from './thread.cjs' */

/** Node's own stack holds about 500 nested classes, and a chain may have 150,000 parts. */
const STACK_MB = 512;

const compiled = new WebAssembly.Module(fs.readFileSync(wasmFile));

/** @type {Thread | undefined} */
let current;

function thread() {
  if (current === undefined || current.hasEnded) {
    const { Thread } = require('./thread.cjs');
    current = new Thread(path.join(__dirname, 'worker.cjs'), compiled, { stackSizeMb: STACK_MB });
  }
  return current;
}

const call = createCall(compiled, (name, source, options) =>
  // A view would be sent with all of its buffer, which may be the memory of the command line.
  thread().askAndWait('call', name, typeof source === 'string' ? source : new Uint8Array(source), options),
);

/** @type {import('../index.cjs').Carrier} */
module.exports = {
  kind: 'wasm',
  call,
  callAsync: (...args) => thread().ask('call', ...args),
  runCli: (args) => require('../command/index.cjs').runCli(compiled, call, args),
};
