import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { root, run, scratch } from '../support.mjs';
import { examples, money } from './samples.mjs';
import { bin, project, write } from './support.mjs';

/** Jest's report on a project, with the result of each test by its name. */
function jest(cwd, args = [], flags = []) {
  const { stdout, stderr } = run(
    process.execPath,
    [...flags, bin('jest'), '--json', '--no-watchman', '--cacheDirectory=.cache', ...args],
    { cwd },
  );
  assert.ok(stdout, stderr);
  const [{ assertionResults, message }] = JSON.parse(stdout).testResults;
  assert.notEqual(assertionResults.length, 0, message);
  return Object.fromEntries(
    assertionResults.map(({ title, status, failureMessages }) => [title, failureMessages[0] ?? status]),
  );
}

const babel = { presets: ['@babel/preset-typescript'], plugins: ['@babel/plugin-transform-modules-commonjs'] };
const configured = (options) =>
  `export default ${JSON.stringify({ transform: { '\\.[jt]s$': ['ovl-transpile/jest', options] } })};`;
const files = {
  'money.js': money,
  'add.ts': `'use overloading';\ninterface Gone {}\nexport const add = (a: any, b: any) => a + b;\nexport const unused = () => 1;\n`,
  'money.test.js': `import { add } from './add.ts';\nimport { Money } from './money.js';
    test('adds', () => expect(add(new Money(1), new Money(2))).toEqual(new Money(3)));
    test('throws', () => add(new Money(1), new Money(-1)));`,
};

function check({ adds, throws }) {
  assert.equal(adds, 'passed');
  assert.match(throws, /money\.js:4:[^]*add\.ts:3:42\b/);
}

test('runs before babel-jest, and notices an edit', () => {
  const cwd = project({
    ...files,
    'package.json': '{}',
    'jest.config.mjs': examples('bundlers.md')['jest.config.js'],
    'babel.config.json': JSON.stringify(babel),
  });
  check(jest(cwd));
  write(cwd, { 'add.ts': files['add.ts'].replace('a + b', 'a + a') });
  assert.match(jest(cwd).adds, /toEqual/);
});

test('passes options on, and coverage counts only the branches of the source', () => {
  const cwd = project({
    ...files,
    'package.json': '{}',
    'jest.config.mjs': configured({ next: ['babel-jest', babel] }),
  });
  assert.equal(jest(cwd, ['--coverage', '--coverageReporters=json']).adds, 'passed');
  const coverage = JSON.parse(fs.readFileSync(path.join(cwd, 'coverage/coverage-final.json')));
  const { branchMap, fnMap, f } = coverage[path.join(cwd, 'add.ts')];
  assert.deepEqual(branchMap, {});
  assert.deepEqual(
    Object.keys(fnMap).map((key) => [fnMap[key].loc.start.line, f[key]]),
    [
      [3, 2],
      [4, 0],
    ],
  );
});

test('a mock is hoisted, and its factory can use operators', () => {
  const cwd = project({
    'package.json': '{}',
    'jest.config.mjs': configured({ next: ['babel-jest', babel] }),
    'rate.js': 'export const rate = 1;',
    'rate.test.js': `'use overloading';\nimport { rate } from './rate.js';\njest.mock('./rate.js', () => ({ rate: Number('2') * Number('3') }));
      test('mocks', () => expect(rate).toBe(6));`,
  });
  assert.deepEqual(jest(cwd), { mocks: 'passed' });
});

test('runs before ts-jest, and refuses to when that would compile from disk', () => {
  const tsconfig = (isolatedModules) =>
    JSON.stringify({ compilerOptions: { isolatedModules, target: 'es2022', module: 'commonjs', types: [] } });
  const cwd = project({
    'package.json': '{}',
    'jest.config.mjs': configured({ next: ['ts-jest', { diagnostics: false }] }),
    'tsconfig.json': tsconfig(true),
    'money.ts': money,
    'money.test.ts': `'use overloading';\nimport { Money } from './money';\ntest('adds', () => expect(new Money(1) + new Money(2)).toEqual(new Money(3)));`,
  });
  assert.equal(jest(cwd).adds, 'passed');
  write(cwd, { 'tsconfig.json': tsconfig(false) });
  assert.throws(() => jest(cwd, ['--no-cache']), /ts-jest compiled this file from disk/);
});

test('stands alone, on ES modules', () => {
  const cwd = project({
    ...files,
    'jest.config.js': configured({ next: false }).replace('{', '{ extensionsToTreatAsEsm: [".ts"],'),
  });
  check(jest(cwd, [], ['--experimental-vm-modules']));
});

test("finds babel-jest where a project sees only what it lists, as under Plug'n'Play and pnpm", () => {
  const cwd = scratch({
    'package.json': '{}',
    'jest.config.mjs': examples('bundlers.md')['jest.config.js'],
    'money.test.js': `'use overloading';\n${money.replace('export ', '')}
      test('adds', () => expect(new Money(1) + new Money(2)).toEqual(new Money(3)));`,
    'node_modules/.keep': '',
  });
  fs.symlinkSync(path.join(import.meta.dirname, 'node_modules/jest'), path.join(cwd, 'node_modules/jest'));
  fs.symlinkSync(root, path.join(cwd, 'node_modules/ovl-transpile'));
  assert.deepEqual(jest(cwd), { adds: 'passed' });
});
