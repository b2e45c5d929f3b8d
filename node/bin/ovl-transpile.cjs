#!/usr/bin/env node
// The command line of the cargo binary, run inside the binding.
try {
  process.exitCode = require('../binding/index.cjs').runCli(['ovl-transpile', ...process.argv.slice(2)]);
} catch (error) {
  console.error(`error: ${/** @type {Error} */ (error).message}`);
  process.exitCode = 2;
}
