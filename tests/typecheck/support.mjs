// Projects with one of the two compilers installed, and the errors that their comments expect.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { root, run, scratch } from '../support.mjs';

export const here = fileURLToPath(new URL('.', import.meta.url));
export const bin = path.join(root, 'node/bin/ovl-tsc.cjs');
/** The installed compilers. `OVL_TYPESCRIPT=6,7.0` runs every test on those instead. */
export const allVersions = process.env.OVL_TYPESCRIPT?.split(',') ?? ['5', '6', '7.0', '7'];
/** One for each back end. */
export const versions = process.env.OVL_TYPESCRIPT?.split(',') ?? ['5', '7'];

/** Those that can write files. */
export const emitting = (list) => list.filter((version) => version !== '7.0');

export const installed = (name) => path.join(here, 'node_modules', name);

export const options = {
  strict: true,
  target: 'es2022',
  module: 'nodenext',
  lib: ['es2023'],
  types: [],
  skipDefaultLibCheck: true,
};
export const config = (compilerOptions = {}, rest = {}) =>
  JSON.stringify({ compilerOptions: { ...options, ...compilerOptions }, ...rest });

/** The files under a folder and outside node_modules, by their relative paths. */
export function filesIn(folder, prefix = '') {
  const entries = fs.readdirSync(folder, { withFileTypes: true }).filter(({ name }) => name !== 'node_modules');
  return Object.assign(
    {},
    ...entries.map((entry) => {
      const [file, name] = [path.join(folder, entry.name), prefix + entry.name];
      return entry.isDirectory() ? filesIn(file, `${name}/`) : { [name]: fs.readFileSync(file, 'utf8') };
    }),
  );
}

/** A folder with the files, this package, a compiler and the given libraries. */
export function project(version, files, libraries = []) {
  const folder = scratch({ 'package.json': '{ "type": "module" }', 'tsconfig.json': config(), ...files });
  const links = { 'ovl-transpile': root, typescript: installed(`typescript-${version}`) };
  for (const name of libraries) links[name] = installed(name);
  for (const [name, target] of Object.entries(links)) {
    const link = path.join(folder, 'node_modules', name);
    fs.mkdirSync(path.dirname(link), { recursive: true });
    fs.symlinkSync(target, link);
  }
  return folder;
}

export const ovlTsc = (cwd, args = [], env = {}) => run(process.execPath, [bin, ...args], { cwd, env });

/** The project's own compiler, which writes its outputs. */
export const plainTsc = (cwd, args = []) =>
  run(process.execPath, [path.join(cwd, 'node_modules/typescript/bin/tsc'), ...args], { cwd });

export const tsc = (cwd, args = []) => plainTsc(cwd, ['--noEmit', ...args]);

/** What a user sees of a run. */
export const outcome = ({ status, stdout, stderr }) => ({ status, stdout, stderr });
export const SILENT = { status: 0, stdout: '', stderr: '' };

/** The first line of each error. */
export const errorsIn = (stdout) => stdout.split('\n').filter((line) => /^\S/.test(line));

/** The errors that comments such as `//   ^ TS2322: …` expect at the caret, in the line above them. */
export function expectedErrors(files) {
  return Object.keys(files)
    .sort()
    .flatMap((name) => {
      let line = 0;
      return files[name].split('\n').flatMap((text, index) => {
        const [, before, error] = /^(\s*\/\/\s*)\^ (TS\d+: .*)/.exec(text) ?? [];
        if (!error) line = index + 1;
        return error ? [`${name}(${line},${before.length + 1}): error ${error}`] : [];
      });
    });
}

const vector = `'use overloading';
export class Vector {
  constructor(readonly x: number) {}
  @operator('+') plus(other: Vector) { return new Vector(this.x + other.x); }
}
export const sum: Vector = new Vector(1) + new Vector(2);
`;

/**
 * A library's sources as three projects: as they are, with the directive at the top of each file,
 * and with an overload as well, which has every site probed. The options are stricter than the
 * library's own, so that there are errors to compare.
 */
export function libraryProjects(version, name, directive = 'use overloading: assign, index, call') {
  const sources = Object.entries(filesIn(installed(`${name}/src`))).filter(([file]) => file.endsWith('.ts'));
  const tsconfig = config({
    module: 'preserve',
    lib: ['esnext', 'dom'],
    skipDefaultLibCheck: false,
    noUnusedLocals: true,
    noUncheckedIndexedAccess: true,
  });
  // A line of its own in all three, so that the errors have the same places. `/// <reference>` counts only above it.
  const withFirstLine = (line, extra) => {
    const files = sources.map(([file, text]) => [
      `src/${file}`,
      file.endsWith('.d.ts') ? text : text.replace(/^([^]*^\/\/\/ <reference.*\n)?/m, `$1${line}\n`),
    ]);
    return project(version, { ...Object.fromEntries(files), ...extra, 'tsconfig.json': tsconfig });
  };
  return {
    plain: withFirstLine(''),
    directed: withFirstLine(`'${directive}';`),
    overloaded: withFirstLine(`'${directive}';`, { 'src/vector.ts': vector }),
  };
}
