// `ovl-tsc` as a stand-in for `tsc --noEmit`: configuration, flags, output, exit status and traces.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { describe, test } from 'node:test';
import { scratch } from '../support.mjs';
import { config, errorsIn, filesIn, here, options, outcome, ovlTsc, project, tsc, versions } from './support.mjs';

const money = `export class Money {
  constructor(readonly cents: number) {}
  @operator('+') plus(other: Money): Money { return new Money(this.cents + other.cents); }
}
`;
const sum = (from) =>
  `'use overloading';\nimport { Money } from '${from}';\nexport const wrong: string = new Money(1) + new Money(2);\n`;
const wrongIn = (file) => `${file}(3,14): error TS2322: Type 'Money' is not assignable to type 'string'.`;

/** Code that `tsc` can check too, in a project where every site is probed. */
const ordinary = filesIn(path.join(here, 'cases'));

function assertSameAsTsc(cwd, args) {
  const expected = outcome(tsc(cwd, args));
  assert.deepEqual(outcome(ovlTsc(cwd, args)), expected);
  return expected;
}

for (const version of versions) {
  describe(`TypeScript ${version}`, () => {
    for (const pretty of ['false', 'true']) {
      test(`code without overloads gets the output of tsc, with --pretty ${pretty}`, () => {
        const { stdout } = assertSameAsTsc(project(version, ordinary), ['--pretty', pretty, '--noUnusedLocals']);
        for (const code of [2322, 2345, 2362, 2365, 2367, 2578, 2588, 6133, 18048])
          assert.match(stdout, new RegExp(`TS${code}`));
      });
    }

    test('follows extends and paths from another folder, and leaves nothing behind', () => {
      const files = {
        'base.json': config({
          paths: { '#lib/*': ['./shared lib/*'] },
          incremental: true,
          outDir: 'dist',
          rootDir: '.',
          declaration: true,
        }),
        'app/build.json': '{ "extends": "../base.json", /* a comment */ "include": ["."] }',
        'app/é.ts': sum('#lib/money.js'),
        'shared lib/money.ts': money,
        'elsewhere/unchecked.ts': 'let a: string = 1;',
      };
      const [cwd, TMPDIR] = [project(version, files), scratch()];
      const before = filesIn(cwd);
      const { status, stdout } = ovlTsc(path.join(cwd, 'elsewhere'), ['-p', path.join(cwd, 'app/build.json')], {
        TMPDIR,
      });
      assert.equal(stdout, `${wrongIn('../app/é.ts')}\n`);
      assert.notEqual(status, 0);
      assert.deepEqual(filesIn(cwd), before);
      assert.deepEqual(fs.readdirSync(TMPDIR), []);
    });

    test('reads operators from a workspace and from the sources of a dependency', () => {
      const manifest = '{ "type": "module", "exports": "./index.ts" }';
      const library = (folder) => ({
        [`${folder}/package.json`]: manifest,
        [`${folder}/index.ts`]: "export * from './money.js';",
      });
      const cwd = project(version, {
        ...library('packages/linked'),
        ...library('node_modules/@scope/installed'),
        'packages/linked/money.ts': money,
        'node_modules/@scope/installed/money.ts': money.replaceAll('cents', 'pence'),
        'app/tsconfig.json': config(),
        'app/a.ts': sum('linked'),
        'app/b.ts': sum('@scope/installed'),
      });
      fs.symlinkSync('../packages/linked', path.join(cwd, 'node_modules/linked'));
      assert.deepEqual(errorsIn(ovlTsc(path.join(cwd, 'app')).stdout), [wrongIn('a.ts'), wrongIn('b.ts')]);
    });

    test('takes files on the command line, in every encoding that tsc reads', () => {
      const source = `\ufeff${sum('./money.js').replaceAll('\n', '\r\n')}`;
      const cwd = project(version, {
        'money.ts': money,
        'a.ts': source,
        'b.ts': Buffer.from(source, 'utf16le'),
        'c.ts': Buffer.from(source, 'utf16le').swap16(),
      });
      fs.rmSync(path.join(cwd, 'tsconfig.json'));
      const { stdout } = ovlTsc(cwd, [
        '--module',
        options.module,
        '--lib',
        'es2023',
        '--skipLibCheck',
        'a.ts',
        'b.ts',
        'c.ts',
      ]);
      assert.deepEqual(errorsIn(stdout), ['a.ts', 'b.ts', 'c.ts'].map(wrongIn));
    });

    test('flags have the effect that they have on tsc', () => {
      const members = Array.from({ length: 80 }, (_, index) => `member${index}: 1`);
      const cwd = project(version, {
        'tsconfig.json': config({ lib: ['es5'], types: ['build'] }, { files: ['a.ts'] }),
        'typings/build/index.d.ts': 'declare const VERSION: string;',
        'a.ts': `export const long: typeof VERSION = { ${members} };`,
      });
      const same = (...flags) => assertSameAsTsc(cwd, ['--typeRoots', 'typings,missing', ...flags]).stdout;
      assert.match(same('--noErrorTruncation', '--locale', 'de', '--pretty'), /Der Typ .*member70.*member79/);
      assert.match(same('--emitDecoratorMetadata'), /^tsconfig\.json\(1,2\): error TS5052/);
      assert.match(same('--quiet'), version.startsWith('7') ? /^$/ : /TS5023/);
    });

    test('a class that only a definition names adds no error to the declarations', () => {
      const cwd = project(version, {
        'tsconfig.json': config({ declaration: true }),
        'a.ts': `import { defineOperator } from 'ovl-transpile/runtime';
          const Hidden = class { private n = 1; }, Listed = class { private n = 1; };
          defineOperator('+', [Hidden, Listed], () => new Hidden());
          export { Listed };`,
      });
      assert.match(assertSameAsTsc(cwd, []).stdout, /^a\.ts\(2,52\): error TS4094: .*\n$/);
    });

    test('says what tsc says about a bad flag, a missing project and a syntax error', () => {
      const cwd = project(version, { 'money.ts': money, 'broken.ts': "'use overloading';\nlet a = 1 +;" });
      for (const args of [['--nonsense'], ['-p', 'missing.json'], []])
        assert.notEqual(assertSameAsTsc(cwd, args).status, 0);
      assert.match(assertSameAsTsc(cwd, ['--version']).stdout, new RegExp(`^Version ${version}`));
    });
  });
}

test('pretty output underlines the source, not the view', () => {
  const cwd = project('7', {
    'money.ts': money,
    'a.ts': sum('./money.js').replace('new Money(2)', "'x' * new Money(2)"),
  });
  const lines = ovlTsc(cwd, ['--pretty'])
    .stdout.replace(/\p{Cc}\[\d+m/gu, '')
    .split('\n');
  assert.deepEqual(lines.slice(0, 4), [
    "a.ts:3:45 - error TS2365: Operator '*' is not defined for 'string' and 'Money'.",
    '',
    "3 export const wrong: string = new Money(1) + 'x' * new Money(2);",
    '                                              ~~~~~~~~~~~~~~~~~~',
  ]);
});

test('a directive or a decorator that the transpiler refuses is an error at its place', () => {
  const { status, stdout } = ovlTsc(
    project('7', { 'a.ts': "'use overloading: indx';", 'money.ts': money.replace("'+'", "'!='") }),
  );
  assert.match(
    stdout,
    /^a\.ts\(1,19\): error TS1012: unknown word 'indx'.*\nmoney\.ts\(3,13\): error TS1012: .*define '==' instead\n$/,
  );
  assert.equal(status, 1);
});

test('absolute paths are followed, in the configuration and in an import', () => {
  const cwd = project('7', { 'money.ts': money, 'a.ts': sum('#money') });
  fs.writeFileSync(
    path.join(cwd, 'tsconfig.json'),
    config({ paths: { '#money': [path.join(cwd, 'money.ts')] } }, { include: [cwd] }),
  );
  assert.deepEqual(errorsIn(ovlTsc(cwd).stdout), [wrongIn('a.ts')]);

  fs.writeFileSync(path.join(cwd, 'a.ts'), sum(path.join(cwd, 'money.js')));
  assert.deepEqual(errorsIn(ovlTsc(cwd).stdout), [wrongIn('a.ts')]);
});

test('--help names our own flags before those of tsc', () => {
  const { status, stdout } = ovlTsc(project('7', {}), ['--help']);
  const flags = stdout.match(/^--\w+/gm).slice(0, 6);
  assert.deepEqual(flags, ['--emit', '--runtime', '--trustTypes', '--explainTrust', '--lsp', '--help']);
  assert.equal(status, 0);
});

test('--runExternalCode starts the content mappers, beside overloads too', () => {
  // It makes a module of a note, which exports the note's text.
  const mapper = `const rpc = require(${JSON.stringify(createRequire(import.meta.url).resolve('vscode-jsonrpc/node'))});
    const connection = rpc.createMessageConnection(process.stdin, process.stdout);
    connection.onRequest((method, params) => ({
      initialize: { positionEncoding: 'utf-16', diagnosticSource: 'note' },
      openProject: {},
      transform: { text: 'export default ' + JSON.stringify(params?.content), extension: '.ts', mappings: [] },
    })[method] ?? null);
    connection.listen();`;
  const manifest = { name: 'notes', version: '1.0.0', typescript: { contentMapper: { exec: ['node', 'mapper.cjs'] } } };
  const cwd = project('7', {
    'tsconfig.json': config({ module: 'preserve' }, { contentMappers: [{ package: 'notes', extensions: ['.note'] }] }),
    'node_modules/notes/package.json': JSON.stringify(manifest),
    'node_modules/notes/mapper.cjs': mapper,
    'hello.note': "Put 'use overloading' above @operator('+').",
    'money.ts': money,
    'a.ts': `${sum('./money.js')}import hello from './hello.note';\nexport const count: number = hello;`,
  });
  for (const emit of [[], ['--emit']])
    assert.deepEqual(errorsIn(ovlTsc(cwd, ['--runExternalCode', ...emit]).stdout), [
      wrongIn('a.ts'),
      "a.ts(5,14): error TS2322: Type 'string' is not assignable to type 'number'.",
    ]);
});

test('--runtime without a separate value says what it takes', () => {
  const cwd = project(versions[0], { 'tsconfig.json': config(), 'main.ts': '' });
  for (const flag of ['--runtime', '--runtime=import']) {
    const { status, stdout, stderr } = ovlTsc(cwd, ['--emit', flag]);
    assert.equal(status, 1);
    assert.match(stdout + stderr, /--runtime needs a value after a space/);
  }
});
