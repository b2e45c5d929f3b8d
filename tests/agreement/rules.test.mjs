// Rules that two parts of the package apply, on inputs that could set them apart. The checker's side
// of each is in ../typecheck/projects/definitions/agreement.ts.
import assert from 'node:assert/strict';
import path from 'node:path';
import { test } from 'node:test';
import { transformSync } from 'esbuild';
import { forms, output, root, scratch, transpile } from '../support.mjs';

const printedBy = (code) => output(process.execPath, ['main.mjs'], { cwd: scratch({ 'main.mjs': code }) });

for (const [form, flags] of Object.entries(forms)) {
  test(`the path of an asset is native, and any other sum is not, ${form} form`, () => {
    const source = `'use overloading';
      class Name { toString() { return 'native'; } }
      Function.defineOperator(String + Name, () => './overloaded');
      const last = (url) => url.pathname.split('/').at(-1);
      console.log(last(new URL('./' + new Name(), import.meta.url)), last(new URL('./' + new Name(), 'file:///')));`;
    assert.equal(printedBy(transpile(source, flags)), 'native overloaded\n');
  });

  test(`a parenthesized decorator needs no import and no directive, ${form} form`, () => {
    const source = `class Sum { @(operator('+')) plus(other) { return 'sum'; } }
      function add(a, b) { 'use overloading'; return a + b; }
      console.log(add(new Sum(), new Sum()));`;
    assert.equal(printedBy(transpile(source, flags)), 'sum\n');
    assert.doesNotMatch(transpile(source.split('\n')[0], [...flags, '--runtime', 'none']), /@/);
  });
}

test('a parameter with a default makes a sign binary, though `length` cannot tell the standard decorator so', () => {
  const source = (module) => `import { operator } from ${JSON.stringify(module)};
    class Length {
      @operator('-') minus(other = 0) { return other ? 'binary' : 'unary'; }
      @operator('+', Object) plus(other = 0) { return other ? 'binary' : 'unary'; }
    }
    const a = new Length(), apply = (name, ...operands) => Function[Symbol[name]](...operands);
    console.log(apply('minus', a, a), apply('unaryMinus', a), apply('plus', a, a));`;
  assert.equal(printedBy(transpile(source('ovl-transpile/runtime'))), 'binary NaN binary\n');
  const standard = transformSync(source(path.join(root, 'runtime-js/index.js')), { target: 'es2022' });
  assert.equal(printedBy(standard.code), 'NaN unary binary\n');
});

test('a call that a test runner hoists stays as written, and reaches nothing that the file declares', () => {
  for (const callee of ['jest.mock', 'vi.mock', 'vitest.mock', 'vitest.hoisted']) {
    const source = `'use overloading: call'; import { a, b } from './rates.js'; ${callee}('./rate.js', () => a * b);`;
    for (const flags of Object.values(forms)) {
      const code = transpile(source, [...flags, '--runtime', 'none']);
      assert.ok(code.includes(`${callee}('./rate.js', () => Function[Symbol.times](a, b));`), code);
    }
  }
});
