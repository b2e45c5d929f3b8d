// Which of a project's TypeScripts `ovl-tsc` runs, and what it says about one that is too old.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { findTypeScript } from '../../node/typescript/compilers/index.cjs';
import { run, scratch } from '../support.mjs';
import { SILENT, config, errorsIn, installed, outcome, ovlTsc, project } from './support.mjs';
import { workspace } from './workspace.mjs';

/** A project in which each name is a link to one of the packages of these tests. */
function withPackages(packages, manifest = {}) {
  const cwd = scratch({
    'package.json': JSON.stringify(manifest),
    'tsconfig.json': config({ lib: ['es5'] }),
    'a.ts': 'export const a = 1;',
  });
  for (const [name, target] of Object.entries(packages)) {
    const link = path.join(cwd, 'node_modules', name);
    fs.mkdirSync(path.dirname(link), { recursive: true });
    fs.symlinkSync(installed(target), link);
  }
  return cwd;
}

const forwarding = { typescript: '@typescript/typescript6' };

test('with 6 and 7 side by side, it runs the one that provides tsc', () => {
  const cwd = withPackages({ ...forwarding, '@typescript/native': 'typescript-7' });
  assert.match(ovlTsc(cwd, ['--version']).stdout, /^Version 7\./);
  assert.match(ovlTsc(cwd, ['--strickt']).stdout, /^error TS5025/);
  assert.deepEqual(outcome(ovlTsc(cwd)), SILENT);
});

test('beside 7.0, which cannot emit, it emits with 6', () => {
  const cwd = withPackages({ ...forwarding, '@typescript/native': 'typescript-7.0' });
  assert.deepEqual(outcome(ovlTsc(cwd, ['--emit'])), SILENT);
  assert.ok(fs.existsSync(path.join(cwd, 'a.js')));
});

test('alone, the forwarding package leads to its compiler', () => {
  assert.match(ovlTsc(withPackages(forwarding), ['--version']).stdout, /^Version 6\./);
});

test('the language server finds a 7 under any alias, and the command stays with the package typescript', () => {
  const cwd = withPackages(
    { typescript: 'typescript-6', fast: 'typescript-7' },
    { devDependencies: { fast: 'npm:typescript@7' } },
  );
  assert.match(findTypeScript([cwd], 'native').version, /^7\./);
  assert.match(findTypeScript([cwd]).version, /^6\./);
});

test('a version that is too old is refused with the one that is needed', () => {
  const cwd = scratch({ 'node_modules/typescript/package.json': '{ "name": "typescript", "version": "5.7.3" }' });
  const { status, stderr } = ovlTsc(cwd);
  assert.match(stderr, /^ovl-tsc: TypeScript 5\.8 or later is needed, and this project has 5\.7\.3\..*\n$/);
  assert.equal(status, 1);
});

test('the oldest version that is accepted checks overloads', () => {
  const cwd = project('5.8', {
    'a.ts': `'use overloading';
export class Money { cents = 0; @operator('+') plus(other: Money) { return other; } }
export const wrong: string = new Money() + new Money();`,
  });
  assert.deepEqual(errorsIn(ovlTsc(cwd).stdout), [
    "a.ts(3,14): error TS2322: Type 'Money' is not assignable to type 'string'.",
  ]);
});

test('the oldest version that is accepted builds a workspace', () => {
  const cwd = workspace('5.8');
  assert.deepEqual(outcome(ovlTsc(cwd, ['-b', '--emit'])), SILENT);
  const script = "import('./packages/app/dist/main.js').then(({ x }) => console.log(x))";
  assert.equal(run(process.execPath, ['-e', script], { cwd }).stdout, '4\n');
});
