// Runs the project's own `tsc`, for its help, its errors about a command line, and reports such as `--listFiles`.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { Refusal } = require('../../base/refusal.cjs');
const { switchIn } = require('./arguments.cjs');

/** @import { Options, TypeScript } from '../compilers/types.cjs' */

const ABOUT_FILES = ['listFiles', 'explainFiles', 'traceResolution'];
const ABOUT_CHECKING = ['diagnostics', 'extendedDiagnostics', 'generateTrace', 'generateCpuProfile', 'pprofDir'];
/** An error, with the indented lines of its chain. */
const ERROR = /^(\S.*\(\d+,\d+\): )?error TS\d+: .*\r?\n( .*\r?\n)*/gm;

/** @type {(typescript: TypeScript, args: string[], output: 'inherit' | 'pipe') => { status: number, stdout: string }} */
function run({ command: [program, ...before] }, args, output) {
  const { status, signal, stdout, error } = spawnSync(program, [...before, ...args], {
    stdio: ['ignore', output, 'inherit'],
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (error) throw new Refusal(`cannot run ${program}: ${error.message}`);
  if (status === null) throw new Refusal(`tsc was ended by ${signal}`);
  return { status, stdout };
}

/** @type {(typescript: TypeScript, args: string[]) => number} Runs `tsc` in our place, and returns its exit status. */
const handOver = (typescript, args) => run(typescript, args, 'inherit').status;

/** @type {(typescript: TypeScript, args: string[]) => string} What `tsc --noEmit` prints. It leaves no file behind. */
function outputOfCheck(typescript, args) {
  // An incremental project writes its build information even under `--noEmit`.
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'ovl-tsc-'));
  try {
    const buildInfo = path.join(scratch, 'unused.tsbuildinfo');
    return run(typescript, [...args, '--noEmit', '--tsBuildInfoFile', buildInfo], 'pipe').stdout;
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}

/**
 * What `--listFiles`, `--diagnostics` and similar flags print, from a run of `tsc` on the sources as they are written.
 *
 * @param {TypeScript} typescript
 * @param {string[]} args They name the project.
 * @param {Options} options The project's compiler options.
 */
function reports(typescript, args, options) {
  const isOn = (/** @type {string} */ name) => switchIn(args, [name.toLowerCase()]) ?? !!options[name];
  if (![...ABOUT_FILES, ...ABOUT_CHECKING].some(isOn)) return '';
  const unchecked = ABOUT_CHECKING.some(isOn) ? [] : ['--noCheck'];
  return outputOfCheck(typescript, [...args, '--pretty', 'false', ...unchecked]).replace(ERROR, '');
}

module.exports = { handOver, outputOfCheck, reports };
