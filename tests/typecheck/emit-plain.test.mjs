// In a project that defines no operator, `--emit` gives a program that behaves as that of `tsc` does.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { describe, test } from 'node:test';
import { run } from '../support.mjs';
import { SILENT, config, emitting, outcome, ovlTsc, project, versions } from './support.mjs';

const directive = "'use overloading: assign, index, call';\n";
const globals = { 'src/globals.d.ts': 'declare const console: { log(...values: unknown[]): void };' };
const configured = (options) =>
  config({ lib: ['es5'], rootDir: 'src', outDir: 'dist', ...options }, { include: ['src'] });
const printed = (cwd, file) => outcome(run(process.execPath, [`dist/${file}`], { cwd }));

const enums = {
  'src/flags.ts': `${directive}export const READ = 1, WRITE = 2, PREFIX = 'app';
    export const enum Key { 'page-up' = 33, 'page-down' }
    export enum Size { 'x-large' = 10 }
    export namespace Keys { export const enum Inner { 'a-b' = 7 } }`,
  'src/derived.ts': `${directive}import * as flags from './flags.js';
    import { PREFIX, Size, WRITE } from './flags.js';
    export const BOTH = flags.READ | WRITE, /* é😀 */ OTHERS = ~BOTH & 15, LARGER = -(-Size['x-large']) + 1;
    export const TOPIC = PREFIX + '/' + \`\${WRITE * 2}\`;`,
  'src/barrel.ts': "export { OTHERS as REST } from './derived.js';",
  'src/ambient.d.ts': "import { BOTH } from './derived.js';\nexport declare const enum Ambient { 'a-b' = BOTH << 4 }",
  'src/main.ts': `${directive}import { Ambient } from './ambient.js';
    import { REST } from './barrel.js';
    import { BOTH, LARGER, TOPIC } from './derived.js';
    import { Key, Keys } from './flags.js';
    const NEXT = BOTH + 1;
    enum Mode { Edit = NEXT, Admin, Rest = REST, Last, Larger = LARGER, Largest }
    enum Topic { Main = TOPIC }
    const enum Local { 'a-b' = Key['page-down'] + 1 }
    console.log(Mode.Admin, Mode.Last, Mode.Largest, JSON.stringify(Topic));
    console.log(Key['page-up'], Key[\`page-down\`].toString(16), Keys.Inner['a-b'], Local['a-b'], Ambient['a-b']);`,
};
const ENUM_VALUES = '5 13 12 {"Main":"app/4"}\n33 22 7 35 48\n';

const double = 'const double = (n: number) => n + n;\nconsole.log(double(3));';
const [ESM, CJS] = ['{ "type": "module" }', '{}'];
/** For each setting of `module` and each type of package: the files, and how each gets the runtime. */
const LOADING = [
  [{ module: 'esnext', moduleResolution: 'bundler' }, ESM, { 'script.ts': [double, 'inline'] }],
  [
    { module: 'preserve' },
    CJS,
    {
      'assigned.cts': [`${double}\nexport = 1;`, 'require'],
      'assigned.ts': [`${double}\nexport = 1;`, 'inline'],
      'exporting.mts': [`${double}\nexport {};`, 'import'],
    },
  ],
  [{ module: 'commonjs' }, CJS, { 'script.ts': [double, 'require'] }],
  [
    { module: 'nodenext', allowJs: true },
    ESM,
    { 'forced.ts': [double, 'import'], 'old.cjs': ['exports.a = 3;\nconsole.log(exports.a * 2);', 'require'] },
  ],
  [
    { module: 'nodenext', allowJs: true },
    CJS,
    { 'old.js': ['exports.a = 3;\nconsole.log(exports.__esModule ?? exports.a * 2);', 'require'] },
  ],
];

for (const version of emitting(versions)) {
  describe(`TypeScript ${version}`, () => {
    test('enums have the values that tsc computes, through any import', () => {
      const cwd = project(version, { ...globals, ...enums, 'tsconfig.json': configured() });
      assert.deepEqual(outcome(ovlTsc(cwd, ['--emit'])), SILENT);
      assert.deepEqual(printed(cwd, 'main.js'), { ...SILENT, stdout: ENUM_VALUES });
    });

    test('they keep them beside an overload, which an enum member may read too', () => {
      const cwd = project(version, {
        ...globals,
        ...enums,
        'src/dot.ts': `${directive}import './main.js';
          class Vector { x = 3; @operator('*') dot(other: Vector) { return this.x * other.x; } }
          const vector = new Vector(), square = vector * vector;
          enum Computed { Square = square }
          console.log(Computed.Square);`,
        'tsconfig.json': configured(),
      });
      assert.deepEqual(outcome(ovlTsc(cwd, ['--emit'])), SILENT);
      assert.deepEqual(printed(cwd, 'dot.js'), { ...SILENT, stdout: `${ENUM_VALUES}9\n` });
    });

    test('decorators before export stay on their class when their arguments are rewritten', () => {
      const cwd = project(version, {
        ...globals,
        'src/main.ts': `${directive}const [a, b] = JSON.parse('[1, 2]');
          function logged(value: unknown) { return (type: any) => console.log(type.name, value); }
          @logged(a + b)
          export class First {}
          @logged(String(b)) export default class Second {}`,
        'tsconfig.json': configured({ experimentalDecorators: true, target: 'es2015' }),
      });
      assert.deepEqual(outcome(ovlTsc(cwd, ['--emit'])), SILENT);
      assert.deepEqual(printed(cwd, 'main.js'), { ...SILENT, stdout: 'First 3\nSecond 2\n' });
    });

    test('a function of a namespace gets the this that tsc gives it', () => {
      const cwd = project(version, {
        ...globals,
        'src/main.ts': `${directive}namespace Shapes { export function area(this: any) { return this.side ** 2; } }
          namespace Shapes {
            export const side = 3, girth = function (this: any) { return this.side * 4; };
            console.log(area(), girth());
          }`,
        'tsconfig.json': configured(),
      });
      assert.deepEqual(outcome(ovlTsc(cwd, ['--emit'])), SILENT);
      assert.deepEqual(printed(cwd, 'main.js'), { ...SILENT, stdout: '9 12\n' });
    });

    test('decorator metadata has the types that are inferred from rewritten expressions', () => {
      const cwd = project(version, {
        ...globals,
        'package.json': CJS,
        'src/types.ts': `${directive}const same = <T>(value: T) => value;
          const label = same('a') + same(1), count = same(1) * 2;
          export type Label = typeof label;
          export type Count = typeof count;
          export const Model = same(class Model {});
          export type Model = InstanceType<typeof Model>;`,
        'src/main.ts': `${directive}import { type Count, type Label, Model } from './types.js';
          declare const Reflect: { metadata: unknown };
          Reflect.metadata = (key: string, value: any) => () => console.log(key, [].concat(value).map((type: any) => type.name).join(' '));
          const column = (...args: unknown[]) => {};
          class User {
            @column label?: Label;
            @column find(model: Model,
              other: object): Count { return 1; }
          }`,
        'tsconfig.json': configured({
          experimentalDecorators: true,
          emitDecoratorMetadata: true,
          strict: false,
          emitBOM: true,
        }),
      });
      assert.deepEqual(outcome(ovlTsc(cwd, ['--emit'])), SILENT);
      const stdout =
        'design:type String\ndesign:returntype Number\ndesign:paramtypes Model Object\ndesign:type Function\n';
      assert.deepEqual(printed(cwd, 'main.js'), { ...SILENT, stdout });
    });

    for (const [options, manifest, files] of LOADING) {
      test(`--runtime import with module ${options.module} and the manifest ${manifest}`, () => {
        const sources = Object.entries(files).map(([name, [text]]) => [`src/${name}`, directive + text]);
        const cwd = project(version, {
          ...globals,
          ...Object.fromEntries(sources),
          'package.json': manifest,
          'tsconfig.json': configured(options),
        });
        assert.deepEqual(outcome(ovlTsc(cwd, ['--emit', '--runtime', 'import'])), SILENT);
        for (const [name, [, expected]] of Object.entries(files)) {
          const output = name.replace(/ts$/, 'js');
          const text = fs.readFileSync(path.join(cwd, 'dist', output), 'utf8');
          assert.equal(/(import|require)[ (]"ovl-transpile\/runtime"/.exec(text)?.[1] ?? 'inline', expected, name);
          assert.deepEqual(printed(cwd, output), { ...SILENT, stdout: '6\n' }, name);
        }
      });
    }

    test('a file whose only import is that of operator stays a module', () => {
      const cwd = project(version, {
        'src/a.ts': `import { operator } from 'ovl-transpile/runtime';
          // It has no other import, and no export.
          class A { @operator('+') plus(other: A) { return other; } }`,
        'tsconfig.json': configured({ module: 'esnext', moduleResolution: 'bundler' }),
      });
      assert.deepEqual(outcome(ovlTsc(cwd, ['--emit'])), SILENT);
      assert.match(fs.readFileSync(path.join(cwd, 'dist/a.js'), 'utf8'), /^export \{\};$/m);
    });
  });
}
