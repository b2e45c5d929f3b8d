// `--emit` writes what `tsc` writes, with the operators rewritten and with maps that lead to the source.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { SourceMap } from 'node:module';
import path from 'node:path';
import { describe, test } from 'node:test';
import { run } from '../support.mjs';
import {
  SILENT,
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

const sources = {
  'src/vector.ts': `'use overloading';
import { operator } from 'ovl-transpile/runtime';
import { Axis } from './plain.js';

export class Vector {
  static readonly axis = Axis.Y;
  constructor(readonly x: number) {}
  @operator('+') plus(other: Vector) { return new Vector(this.x + other.x); }
  @operator('*', Number) times(k: number) { return new Vector(this.x * k); }
}
export const twice = (v: Vector) => v * 2; export function fail(v: Vector): never { v + v; throw new Error('here'); }
`,
  'src/plain.ts': `// No operator is overloaded here.
import data from './data.json' with { type: 'json' };
export const enum Axis { X, Y }
export const half = async (n = data.n) => n / 2;
`,
  'src/data.json': '{ "n": 1 }',
  'src/main.ts': `'use overloading';
import { Vector, fail, twice } from './vector.js';
export const sum = twice(new Vector(1)) + 3 * new Vector(Vector.axis);
if (sum.x === 5) fail(sum);
`,
};
const layout = { rootDir: 'src', outDir: 'dist', declaration: true, declarationMap: true, resolveJsonModule: true };
const CONFIGURATIONS = {
  'ES modules with map files': {
    'tsconfig.json': config({ ...layout, sourceMap: true, verbatimModuleSyntax: true }, { include: ['src'] }),
  },
  'older CommonJS with inline maps': {
    'package.json': '{}',
    'src/plain.ts': sources['src/plain.ts'].replace(/ with .*/, ';'),
    'tsconfig.json': config(
      { ...layout, target: 'es2016', inlineSourceMap: true, inlineSources: true, newLine: 'crlf', emitBOM: true },
      { include: ['src'] },
    ),
  },
};

/** The line and the column of some text, counted from 0. */
function placeOf(text, wanted) {
  const lines = text.slice(0, text.indexOf(wanted)).split('\n');
  return [lines.length - 1, lines.at(-1).length];
}

for (const version of emitting(versions)) {
  describe(`TypeScript ${version}`, () => {
    for (const [name, files] of Object.entries(CONFIGURATIONS)) {
      test(name, () => {
        const cwd = project(version, { ...sources, ...files });
        const dist = path.join(cwd, 'dist');
        plainTsc(cwd);
        const theirs = filesIn(dist);
        fs.rmSync(dist, { recursive: true });
        assert.deepEqual(outcome(ovlTsc(cwd, ['--emit'])), SILENT);
        const ours = filesIn(dist);

        assert.deepEqual(Object.keys(ours), Object.keys(theirs));
        for (const file of Object.keys(ours).filter((each) => /^(plain|data)/.test(each)))
          assert.equal(ours[file], theirs[file], file);
        assert.match(ours['main.d.ts'], /export declare const sum: Vector;/);
        assert.match(ours['vector.d.ts'], /twice: \(v: Vector\) => Vector;/);
        assert.doesNotMatch(Object.values(ours).join(), /__ovl|ovl-transpile\//);

        // The output needs nothing installed.
        fs.rmSync(path.join(cwd, 'node_modules'), { recursive: true });
        const [line, column] = placeOf(sources['src/vector.ts'], 'new Error');
        const { stderr } = run(process.execPath, ['--enable-source-maps', 'dist/main.js'], { cwd });
        assert.match(stderr, new RegExp(`at .*src/vector\\.ts:${line + 1}:${column + 1}\\)\n.*src/main\\.ts:4:`));

        const map = new SourceMap(JSON.parse(ours['vector.d.ts.map']));
        for (const name of ['times(', 'fail(']) {
          const { originalLine, originalColumn } = map.findEntry(...placeOf(ours['vector.d.ts'], name));
          assert.deepEqual([originalLine, originalColumn], placeOf(sources['src/vector.ts'], name));
        }
        const [, inline] = /base64,(.*)/.exec(ours['vector.js']) ?? [];
        if (inline) assert.deepEqual(JSON.parse(atob(inline)).sourcesContent, [sources['src/vector.ts']]);
      });
    }

    test('an error is reported beside the outputs, or in their place under noEmitOnError', () => {
      const cwd = project(version, {
        ...sources,
        ...CONFIGURATIONS['ES modules with map files'],
        'src/wrong.ts': 'export const text: string = 1;',
      });
      const stdout = "src/wrong.ts(1,14): error TS2322: Type 'number' is not assignable to type 'string'.\n";
      assert.deepEqual(outcome(ovlTsc(cwd, ['--emit', '--noEmitOnError'])), { status: 1, stdout, stderr: '' });
      assert.ok(!fs.existsSync(path.join(cwd, 'dist')));
      assert.equal(ovlTsc(cwd, ['--emitDeclarationOnly']).stdout, stdout);
      const written = Object.keys(filesIn(path.join(cwd, 'dist')));
      assert.deepEqual(
        written,
        ['main', 'plain', 'vector', 'wrong'].flatMap((name) => [`${name}.d.ts`, `${name}.d.ts.map`]),
      );
    });
  });
}

test('isolatedDeclarations judges the source, and stripInternal takes a definition with its method', () => {
  const cwd = project('7', {
    'tsconfig.json': config({ outDir: 'dist', declaration: true, isolatedDeclarations: true, stripInternal: true }),
    'weight.ts': `export class Weight {
      grams: number = 1;
      /** @internal */
      @operator('+') plus(other: Weight): Weight { return other; }
    }
    /** @internal */
    export class Secret { @operator('*') times(other: Secret): Secret { return other; } }
    Function.defineOperator('-', [Weight, Weight], (a, b) => a.grams - b.grams);`,
    'wrong.ts': 'export const wrong = Math.random();',
  });
  const { status, stdout } = ovlTsc(cwd, ['--emit']);
  assert.match(errorsIn(stdout).join(), /^wrong\.ts\(1,14\): error TS9010: [^,]*$/);
  assert.equal(status, 1);
  const written = filesIn(path.join(cwd, 'dist'));
  assert.deepEqual(Object.keys(written), ['weight.d.ts', 'weight.js', 'wrong.js']);
  assert.deepEqual(written['weight.d.ts'].match(/op: "."/g), ['op: "-"']);
});

test('--runtime import leaves the runtime to the package', () => {
  const cwd = project('7', { ...sources, ...CONFIGURATIONS['older CommonJS with inline maps'] });
  assert.deepEqual(outcome(ovlTsc(cwd, ['--emit', '--runtime', 'import'])), SILENT);
  assert.match(filesIn(cwd)['dist/main.js'], /require\("ovl-transpile\/runtime"\)/);
  assert.match(run(process.execPath, ['dist/main.js'], { cwd }).stderr, /Error: here/);
});

test('what the transpiler refuses is an error at its place, and nothing is written', () => {
  const files = { 'a.ts': 'export const a = 1;', 'b.ts': "'use overloading: indx';\nexport {};" };
  const cwd = project('7', files);
  const { status, stdout } = ovlTsc(cwd, ['--emit']);
  assert.match(stdout, /^b\.ts\(1,19\): error TS1012: unknown word 'indx'.*\n$/);
  assert.equal(status, 1);
  assert.ok(!fs.existsSync(path.join(cwd, 'a.js')));
});

test('it says why it writes nothing: under noEmit, and with TypeScript 7.0', () => {
  const files = { 'a.ts': 'export const a = 1;' };
  assert.match(
    ovlTsc(project('7', { ...files, 'tsconfig.json': config({ noEmit: true }) }), ['--emit']).stderr,
    /sets noEmit/,
  );
  const { status, stderr } = ovlTsc(project('7.0', files), ['--emit']);
  assert.match(stderr, /^ovl-tsc: writing files needs TypeScript .*7\.1 or later, and this project has 7\.0/);
  assert.equal(status, 1);
});
