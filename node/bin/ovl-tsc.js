#!/usr/bin/env node
// `tsc` for code with overloaded operators.
import { Refusal } from '../base/refusal.cjs';

// A reader such as `head` may leave before the last error.
process.stdout.on('error', (/** @type {NodeJS.ErrnoException} */ error) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  const args = process.argv.slice(2);
  // The language server goes on as the plain one where the core does not load.
  if (args[0] === '--lsp') process.exitCode = await (await import('../editor/lsp/index.cjs')).serve(args);
  else process.exitCode = await (await import('../typescript/command/index.cjs')).check(args);
} catch (error) {
  const isExpected = error instanceof Refusal || (error instanceof Error && 'syscall' in error);
  if (!isExpected) throw error;
  console.error(`ovl-tsc: ${error.message}`);
  process.exitCode = 1;
}
