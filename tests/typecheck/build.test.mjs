// `-b`: project references, across a workspace.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { stripVTControlCharacters } from 'node:util';
import {
  SILENT,
  allVersions,
  config,
  emitting,
  errorsIn,
  filesIn,
  outcome,
  ovlTsc,
  plainTsc,
  project,
  versions,
} from './support.mjs';
import { main, vector, workspace } from './workspace.mjs';

for (const version of allVersions) {
  test(`checks each project once and in order, and writes nothing, TypeScript ${version}`, () => {
    const cwd = workspace(version, {
      'packages/vectors/src/index.ts': `${vector}export const text: string = twice(new Vector(1));\n`,
      'packages/app/src/main.ts': `${main}export const product = new Vector(1) * 2;\n`,
    });
    const before = filesIn(cwd);
    const { status, stdout } = ovlTsc(cwd, ['-b']);
    assert.deepEqual(errorsIn(stdout), [
      "packages/vectors/src/index.ts(7,14): error TS2322: Type 'Vector' is not assignable to type 'string'.",
      "packages/app/src/main.ts(4,24): error TS2365: Operator '*' is not defined for 'Vector' and 'number'.",
    ]);
    assert.notEqual(status, 0);
    assert.deepEqual(filesIn(cwd), before);
  });
}

for (const version of emitting(allVersions)) {
  test(`--emit builds each project on the declarations of the last, TypeScript ${version}`, async () => {
    const cwd = workspace(version);
    assert.deepEqual(outcome(ovlTsc(cwd, ['-b', '--emit'])), SILENT);
    assert.equal((await import(pathToFileURL(path.join(cwd, 'packages/app/dist/main.js')))).x, 4);
  });
}

for (const version of emitting(versions)) {
  test(`a reference has the types that its own options give it, TypeScript ${version}`, () => {
    const cwd = workspace(version, {
      'packages/vectors/tsconfig.json': config(
        { composite: true, rootDir: 'src', outDir: 'dist', strict: false, isolatedModules: true },
        { include: ['src'] },
      ),
      'packages/vectors/src/index.ts': `${vector}export const loose = (a) => (a ? null : 1);\nexport const enum Axis { X }`,
      'packages/app/src/more.ts':
        "import { Axis, loose } from 'vectors';\nexport const n: number = loose(Axis.X), m = loose();",
      'packages/app/tsconfig.json': config(
        { noEmit: true, isolatedModules: true },
        { references: [{ path: '../vectors' }] },
      ),
    });
    const stdout = stripVTControlCharacters(ovlTsc(cwd, ['-b', '--pretty']).stdout);
    assert.deepEqual(stdout.match(/TS\d+/g), ['TS2554']);
    assert.match(stdout, /vectors\/dist\/index\.d\.ts:\d+:30\b.*\n.*export declare const loose: \(a: any\) => number;/);
  });
}

for (const version of emitting(versions)) {
  test(`isolatedModules allows the const enums that a reference preserves, TypeScript ${version}`, () => {
    const library = (name, options) => ({
      [`${name}/tsconfig.json`]: config({ composite: true, outDir: 'dist', ...options }),
      [`${name}/index.ts`]:
        'export const enum Level { Low }\nexport namespace Inner { export const enum Level { Low } }',
    });
    const cwd = project(version, {
      ...library('erased', {}),
      ...library('kept', { preserveConstEnums: true }),
      'app/tsconfig.json': config(
        { isolatedModules: true },
        { references: [{ path: '../erased' }, { path: '../kept' }] },
      ),
      'app/main.ts': `import * as erased from '../erased/index.js';
        import { Inner, Level as Renamed } from '../kept/index.js';
        export const allowed = [Renamed.Low, Inner.Level.Low];
        export const refused = [erased.Level.Low, erased.Inner.Level.Low];`,
    });
    const { stdout } = ovlTsc(cwd, ['-b', 'app']);
    assert.match(stdout, /^(app\/main\.ts\(4,\d+\): error TS2748: .*\n){2}$/);
    assert.equal(stdout, plainTsc(cwd, ['-b', 'app']).stdout);
  });
}

test("checks both projects of Vite's template, with the TypeScript that it pins", () => {
  const part = (include) =>
    config(
      { noEmit: true, allowImportingTsExtensions: true, tsBuildInfoFile: `${include}.tsbuildinfo` },
      { include: [include] },
    );
  const cwd = project('7.0', {
    'tsconfig.json':
      '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }, { "path": "./tsconfig.node.json" }] }',
    'tsconfig.app.json': part('src'),
    'tsconfig.node.json': part('vite.config.ts'),
    'src/vector.ts': vector,
    'src/main.ts': main.replace("'vectors'", "'./vector.ts'"),
    'vite.config.ts': 'export default {};',
  });
  assert.deepEqual(outcome(ovlTsc(cwd, ['-b'])), SILENT);
  for (const file of ['src/main.ts', 'vite.config.ts'])
    fs.appendFileSync(path.join(cwd, file), 'const bad: string = 5;');
  const { status, stdout } = ovlTsc(cwd, ['-b']);
  assert.match(stdout, /^src\/main\.ts.*TS2322.*\nvite\.config\.ts.*TS2322.*\n$/);
  assert.notEqual(status, 0);
});

test('-p on a configuration with references and no files names -b', () => {
  const { status, stderr } = ovlTsc(workspace('7'), ['-p', 'tsconfig.json']);
  assert.match(stderr, /^ovl-tsc: tsconfig\.json has references and no files.*`ovl-tsc -b`/);
  assert.equal(status, 1);
});

test('says what tsc says about a cycle, a missing project and one that is stopped by an error', () => {
  const referring = (...paths) =>
    config({ composite: true, outDir: 'dist' }, { references: paths.map((each) => ({ path: each })) });
  const cwd = project('7', {
    'a/tsconfig.json': referring('../b'),
    'b/tsconfig.json': referring('../a'),
    'c/tsconfig.json': referring('../d'),
    'd/tsconfig.json': referring(),
    ...Object.fromEntries([...'abcd'].map((name) => [`${name}/index.ts`, 'export const text: string = 1;'])),
  });
  for (const args of [['a'], ['missing'], ['c', '--stopBuildOnErrors'], ['c']])
    assert.deepEqual(
      outcome(ovlTsc(cwd, ['-b', '--emit', ...args])),
      outcome(plainTsc(cwd, ['-b', '--force', ...args])),
      args.join(' '),
    );
});
