// What the tests of the command line share.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { binary, output, run, scratch } from '../support.mjs';

/** A program that prints `label` only if its operator was rewritten. */
export const program = (label = 'overloaded') => `'use overloading';
class Box { [Symbol.plus]() { return '${label}'; } }
console.log(new Box() + new Box());
`;

/** The same in TypeScript. */
export const typed = (label) => program(label).replace('()', '(): string');

export const broken = "'use overloading';\nlet a = 1;\nlet b = a + ;\n";

/** A scratch folder with the means to work in it. */
export function project(files) {
  const cwd = scratch(files);
  const at = (name) => path.join(cwd, name);
  const env = {
    PATH: `${path.dirname(binary)}${path.delimiter}${process.env.PATH}`,
    NO_COLOR: undefined,
    TERM: 'xterm',
  };
  const cli = (args, options) => run(binary, args, { cwd, env, ...options });
  return {
    cwd,
    at,
    cli,
    /** Runs a command that must succeed without a word on stderr. Returns its stdout. */
    build(args, options) {
      const { status, stdout, stderr } = cli(args, options);
      assert.deepEqual({ status, stderr: String(stderr) }, { status: 0, stderr: '' });
      return stdout;
    },
    /** Runs a command that must end with the status and say what the pattern matches. */
    fails(args, status, pattern, options) {
      const result = cli(args, options);
      assert.match(result.stderr, pattern);
      assert.equal(result.status, status, result.stderr);
      return result;
    },
    shell: (script) => run('bash', ['-o', 'pipefail', '-c', script], { cwd, env }),
    /** Runs a shell command on a pseudo-terminal. */
    terminal: (command) => run('script', ['-qec', `stty cols 100 rows 30; ${command}`, '/dev/null'], { cwd, env }),
    node: (...args) => output(process.execPath, args, { cwd }).trim(),
    read: (name, encoding = 'utf8') => fs.readFileSync(at(name), encoding),
    exists: (name) => fs.existsSync(at(name)),
    link: (name, target) => fs.symlinkSync(target, at(name)),
    write(name, content) {
      fs.mkdirSync(path.dirname(at(name)), { recursive: true });
      fs.writeFileSync(at(name), content);
    },
    list: (name = '.') => fs.readdirSync(at(name), { recursive: true }).sort(),
  };
}
