// `@operator` in a class that has legacy decorators too. Below ES2022, tsc gives its static blocks no `this`.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { run } from '../support.mjs';
import { SILENT, config, emitting, outcome, ovlTsc, project, versions } from './support.mjs';

const files = {
  'src/globals.d.ts': 'declare const console: { log(...values: unknown[]): void };',
  'src/mark.ts': 'export const mark = (..._: unknown[]) => {};',
  'src/anonymous.ts': `import { mark } from './mark.js';
    @mark export default class { @operator('*', Number) times(k: number) { return k; } }`,
  'src/main.ts': `'use overloading';
    import Anonymous from './anonymous.js';
    import { mark } from './mark.js';
    class Money {
      constructor(@mark readonly cents: number) {}
      @operator('+') plus(other: Money) { return this.cents + other.cents; }
    }
    // A definition's own parameters are called a and b.
    @mark class a {
      static result = 7;
      isA = true;
      @operator('-') static minus(left: a, right: a) { return this.result; }
    }
    console.log(new Money(2) + new Money(3), new a() - new a(), new Anonymous() * 9);`,
};

for (const version of emitting(versions)) {
  test(`TypeScript ${version}: a decorated class keeps its operators below ES2022`, () => {
    const options = { experimentalDecorators: true, target: 'es2020', lib: ['es2020'], rootDir: 'src', outDir: 'dist' };
    const cwd = project(version, { ...files, 'tsconfig.json': config(options, { include: ['src'] }) });
    assert.deepEqual(outcome(ovlTsc(cwd, ['--emit'])), SILENT);
    assert.deepEqual(outcome(run(process.execPath, ['dist/main.js'], { cwd })), { ...SILENT, stdout: '5 7 9\n' });
  });
}
