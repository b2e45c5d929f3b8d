// Finds the project's own TypeScript and runs its `tsc`.
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import module from 'node:module';
import path from 'node:path';
import url from 'node:url';
import { Refusal } from './refusal.js';

/** @typedef {{ status: number, stdout: string }} Run */

export class Compiler {
  /** @type {import('node:child_process').ChildProcess | undefined} */
  #running;
  #command;

  /** @param {string[]} command */
  constructor(command) {
    this.#command = command;
  }

  /** @param {string[]} folders Where to look, in order. */
  static async find(folders) {
    const require = module.createRequire(import.meta.url);
    let manifest;
    try {
      manifest = require.resolve('typescript/package.json', {
        paths: [...folders, path.dirname(url.fileURLToPath(import.meta.url))],
      });
    } catch {
      throw new Refusal(
        'TypeScript is not installed in this project. Add it with `npm install --save-dev typescript`.',
      );
    }
    const folder = path.dirname(manifest);
    const native = await nativeProgram(folder);
    return new Compiler(native ? [native] : [process.execPath, ...process.execArgv, path.join(folder, 'bin/tsc')]);
  }

  /**
   * @param {string[]} args
   * @param {{ cwd?: string, show?: boolean }} [options] With `show`, the output goes straight to ours.
   * @returns {Promise<Run>}
   */
  run(args, { cwd = process.cwd(), show = false } = {}) {
    const [program, ...before] = this.#command;
    // Go takes the working directory from PWD when that names the same folder through a link.
    const env = { ...process.env, PWD: cwd };
    const child = spawn(program, [...before, ...args], {
      cwd,
      env,
      stdio: ['ignore', show ? 'inherit' : 'pipe', 'inherit'],
    });
    this.#running = child;
    let stdout = '';
    child.stdout?.setEncoding('utf8').on('data', (text) => (stdout += text));
    return new Promise((resolve, reject) => {
      child.on('error', (error) => reject(new Refusal(`cannot run ${program}: ${error.message}`)));
      child.on('close', (status, signal) => {
        if (status === null) reject(new Refusal(`tsc was ended by ${signal}`));
        else resolve({ status, stdout });
      });
    });
  }

  stop() {
    this.#running?.kill();
  }
}

/**
 * The `tsc` of TypeScript 7 is a script that starts a native program. Starting Node for it again
 * takes as long as checking a small project.
 *
 * @param {string} folder
 * @returns {Promise<string | undefined>}
 */
async function nativeProgram(folder) {
  const finder = path.join(folder, 'lib/getExePath.js');
  if (!fs.existsSync(finder)) return undefined;
  try {
    return (await import(url.pathToFileURL(finder).href)).default({ fs, module, path, url });
  } catch {
    // The script will meet the same problem, and report it in its own words.
    return undefined;
  }
}

/**
 * @param {string} stdout Of a run with `--listFiles`. Any errors are among the files.
 * @param {string} cwd That of the run.
 */
export function listedFiles(stdout, cwd) {
  const names = stdout.split(/\r?\n/).filter((line) => /\.([cm]?[jt]sx?|json)$/i.test(line));
  return names.map((name) => path.resolve(cwd, name)).filter((file) => fs.existsSync(file));
}
