#!/usr/bin/env node
// The command line of the cargo binary, run inside the binding.
import { createRequire } from 'node:module';

try {
  const binding = createRequire(import.meta.url)('../binding/index.cjs');
  process.exitCode = binding.runCli(['ovl-transpile', ...process.argv.slice(2)]);
} catch (error) {
  console.error(`error: ${/** @type {Error} */ (error).message}`);
  process.exitCode = 2;
}
