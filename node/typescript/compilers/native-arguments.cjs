// Parses a command line for TypeScript 7, whose API could not do so in 7.0, by running `tsc --showConfig` on it.
const { spawnSync } = require('node:child_process');
const { absolute } = require('../../base/files.cjs');

/** @import { Options, TypeScript } from './types.cjs' */

/** @type {Record<string, string>} */
const SHORT_NAMES = { d: 'declaration', i: 'incremental', m: 'module', t: 'target' };
const PATHS = ['declarationDir', 'outDir', 'outFile', 'rootDir', 'rootDirs', 'tsBuildInfoFile', 'typeRoots'];
/** Switches that `--showConfig` leaves out, though the API obeys them. */
const UNSHOWN = ['listEmittedFiles', 'noErrorTruncation'];
/** Without a file, `tsc` would look for a project. */
const PLACEHOLDER = 'ovl-tsc-placeholder.ts';

/** @type {(value: unknown) => unknown} */
const resolved = (value) => (Array.isArray(value) ? value.map(resolved) : absolute(String(value)));

/** @type {(executable: string, args: string[]) => ReturnType<TypeScript['parseArguments']>} */
function parseArguments(executable, given) {
  // With `--pprofDir`, this run would write profiles too, and print their names after the configuration.
  const args = given.filter((arg, at) => ![arg, given[at - 1]].some((each) => /^--?pprofdir$/i.test(each)));
  if (args.length === 0) return { files: [], options: {} };
  const shown = spawnSync(executable, [PLACEHOLDER, ...args, '--showConfig', '--ignoreConfig'], {
    encoding: 'utf8',
  });
  if (shown.status !== 0) return undefined;
  /** @type {{ compilerOptions?: Options, files: string[] }} */
  const { compilerOptions = {}, files } = JSON.parse(shown.stdout);

  /** @type {Options} */
  const options = {};
  // `--showConfig` also prints implied options, which must not override the project's. So only those named are taken.
  for (const [index, arg] of args.entries()) {
    const flag = /^--?(.+)/.exec(arg)?.[1];
    if (flag === undefined) continue;
    const wanted = SHORT_NAMES[flag] ?? flag.toLowerCase();
    const name = Object.keys(compilerOptions).find((each) => each.toLowerCase() === wanted);
    const unshown = UNSHOWN.find((each) => each.toLowerCase() === wanted);
    if (unshown) options[unshown] = !['false', 'null'].includes(args[index + 1]);
    else if (name) options[name] = PATHS.includes(name) ? resolved(compilerOptions[name]) : compilerOptions[name];
    else if (args[index + 1] === 'null') options[flag] = null;
  }
  return { files: files.slice(1), options };
}

module.exports = { parseArguments };
