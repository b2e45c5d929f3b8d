// How `@operator` is printed in a module: the wrapper that lets bundlers drop a class, and classes that name each other.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import binding from '../node/binding/index.cjs';
import { forms, output, run, scratch, transpile } from './support.mjs';

for (const [form, flags] of Object.entries(forms)) {
  /** A folder with the output for each TypeScript module, as `NAME.mjs`. */
  const built = (modules) =>
    scratch(
      Object.fromEntries(
        Object.entries(modules).map(([name, source]) => [`${name}.mjs`, transpile(source, flags, `${name}.mts`)]),
      ),
    );

  test(`${form}: a wrapped class keeps its name and its binding`, () => {
    const plus = "@operator('+') plus(other) { return this.constructor.name; }";
    const cwd = built({
      named: `export
        default /* a comment */ class Named { ${plus} }
        export const replace = () => { Named = 'replaced'; }
        export abstract class Base<T> { ${plus} }
        ['it starts a statement'].length
        export const Constant = class { ${plus} @operator('*', Constant) times(other) { return Constant.name; } }
        export class Merged { ${plus} }
        export namespace Merged { export const extra = 1; }`,
      anonymous: `export default class { ${plus} }\n(() => {})()`,
      main: `'use overloading';
        import Named, { replace, Base, Constant, Merged } from './named.mjs';
        import Anonymous from './anonymous.mjs';
        const sums = [Named, Base, Constant, Merged, Anonymous].map((Type) => new Type() + new Type());
        replace();
        console.log(...sums, new Constant() * new Constant(), Named, Merged.extra);`,
    });
    assert.equal(
      output(process.execPath, ['main.mjs'], { cwd }),
      'Named Base Constant Merged default Constant replaced 1\n',
    );
  });

  test(`${form}: a module whose only operators are in its classes installs the runtime`, () => {
    const cwd = built({
      main: `export class Length {
          @operator('*', Number) times(k) { return k; }
          [Symbol.minus](other) { return 'minus'; }
          both() { 'use overloading'; return [2 * this, this - this]; }
        }
        console.log(...new Length().both());`,
    });
    assert.equal(output(process.execPath, ['main.mjs'], { cwd }), '2 minus\n');
  });

  test(`${form}: trustTypes finds the classes and the definitions of a built library`, () => {
    const source = `import { Vector } from './vector.js';
      export class Matrix { @operator('*', Vector) apply(vector) {} @operator('+', Matrix) plus(other) {} }
      @sealed export class Tensor { @operator('*', Matrix) times(matrix) {} }`;
    const { classes, definitions } = binding.call('definitionScan', transpile(source, flags), { filename: 'a.js' });
    assert.ok(classes.every((each) => each.isMadeOnce));
    const nameOf = (type) => (type.kind === 'class' ? classes[type.index].name : `${type.name} (${type.binding})`);
    assert.deepEqual(
      definitions.map(({ operator, types, mayBeReplaced }) => [types.map(nameOf).join(` ${operator} `), mayBeReplaced]),
      ['Matrix * Vector (import)', 'Matrix + Matrix', 'Tensor * Matrix (fixed)'].map((text) => [text, false]),
    );
  });

  test(`${form}: the error of two modules that name each other's classes leads to 'reversed'`, () => {
    const cwd = built({
      matrix: `import { Vector } from './vector.mjs';
        export class Matrix { @operator('*', Vector) times(vector) {} }`,
      vector: `import * as matrices from './matrix.mjs';
        export class Vector { @operator('*', matrices.Matrix) times(matrix) {} }`,
    });
    for (const [entry, missing, failing] of [
      ['vector', 'Vector', 'matrix'],
      ['matrix', 'Matrix', 'vector'],
    ]) {
      const { stderr } = run(process.execPath, [`${entry}.mjs`], { cwd });
      assert.match(stderr, new RegExp(`ReferenceError: .*${missing}.*{ reversed: true }\\n +at .*${failing}\\.mjs`));
    }
    // In CommonJS and in most bundles, the class is undefined instead.
    const unset = transpile("var Later; class Vector { @operator('*', Later) times(other) {} }", flags);
    assert.match(run(process.execPath, [], { input: unset }).stderr, /TypeError: .*undefined.*{ reversed: true }/);
  });
}
