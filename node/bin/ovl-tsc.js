#!/usr/bin/env node
// `tsc` for code with overloaded operators.
import { check } from '../typecheck/command/index.js';
import { Refusal } from '../typecheck/refusal.cjs';

// A reader such as `head` may leave before the last error.
process.stdout.on('error', (/** @type {NodeJS.ErrnoException} */ error) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  process.exitCode = await check(process.argv.slice(2));
} catch (error) {
  const isExpected = error instanceof Refusal || (error instanceof Error && 'syscall' in error);
  if (!isExpected) throw error;
  console.error(`ovl-tsc: ${error.message}`);
  process.exitCode = 1;
}
