#!/usr/bin/env node
// `tsc` for code with overloaded operators.
const { Refusal } = require('../base/refusal.cjs');

// A reader such as `head` may close the pipe before the last error is written.
process.stdout.on('error', (/** @type {NodeJS.ErrnoException} */ error) => {
  if (error.code !== 'EPIPE') throw error;
});

/** @param {string[]} args */
async function main(args) {
  try {
    // Each is loaded only when it is asked for, so that the language server can start even where the core cannot load.
    if (args[0] === '--lsp') process.exitCode = await require('../editor/lsp/index.cjs').serve(args);
    else process.exitCode = await require('../typescript/command/index.cjs').check(args);
  } catch (error) {
    const isExpected = error instanceof Refusal || (error instanceof Error && 'syscall' in error);
    if (!isExpected) throw error;
    console.error(`ovl-tsc: ${error.message}`);
    process.exitCode = 1;
  }
}

void main(process.argv.slice(2));
