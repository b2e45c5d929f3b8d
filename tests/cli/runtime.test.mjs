// --runtime and --print-runtime.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { forms, root } from '../support.mjs';
import { program, project } from './support.mjs';

const esm = '{ "type": "module" }';
const loader = (code) => /\b(import|require)\W+ovl-transpile\/runtime/.exec(code)?.[1];

for (const [form, flags] of Object.entries(forms)) {
  test(`${form}: --runtime none runs after the printed runtime`, () => {
    const { build, write, node } = project({ 'in.js': program() });
    write('runtime.cjs', build(['--print-runtime']));
    build([...flags, 'in.js', '-o', 'out.js', '--runtime', 'none']);
    assert.throws(() => assert.equal(node('out.js'), 'overloaded'));
    assert.equal(node('--require', './runtime.cjs', 'out.js'), 'overloaded');
  });

  test(`${form}: --runtime import loads it as each file can`, () => {
    const expected = {
      'a.js': 'import',
      'b.cjs': 'require',
      'old/c.js': 'require',
      'old/d.mjs': 'import',
      'old/new/e.js': 'import',
    };
    const { build, read, node, at } = project({
      'package.json': esm,
      'src/old/package.json': '{}',
      'src/old/new/package.json': `\ufeff${esm}`,
      'node_modules/ovl-transpile/package.json': JSON.stringify({
        type: 'module',
        exports: { './runtime': { import: './runtime-js/index.js', require: './runtime-js/generated/index.cjs' } },
      }),
      ...Object.fromEntries(Object.keys(expected).map((name) => [`src/${name}`, program()])),
    });
    fs.cpSync(path.join(root, 'runtime-js'), at('node_modules/ovl-transpile/runtime-js'), { recursive: true });
    build([...flags, 'src', '-o', 'dist', '--runtime', 'import']);
    for (const [name, how] of Object.entries(expected)) {
      assert.equal(loader(read(`dist/${name}`)), how, name);
      assert.equal(node(`dist/${name}`), 'overloaded');
    }
  });
}

test('a file that would also run as CommonJS gets an import where it is an ES module', () => {
  const universal = `${program()}\nif (typeof module !== 'undefined') module.exports = {};`;
  const { build, read } = project({ 'package.json': esm, 'in.js': universal });
  build(['in.js', '-o', 'out.js', '--runtime', 'import']);
  assert.equal(loader(read('out.js')), 'import');
});

test('the place where a file will run decides before the place it came from', () => {
  const { build, read } = project({
    'new/package.json': esm,
    'new/in.js': program(),
    'old/package.json': '{}',
    'old/in.js': program(),
  });
  for (const [input, output, how] of [
    ['new/in.js', 'old/out.js', 'require'],
    ['old/in.js', 'new/deep/out.js', 'import'],
    ['new/in.js', 'new/out.cjs', 'require'],
    ['old/in.js', 'old/out.mjs', 'import'],
  ]) {
    build([input, '-o', output, '--runtime', 'import']);
    assert.equal(loader(read(output)), how, output);
  }
  assert.equal(loader(build(['new/in.js', '--runtime', 'import'])), 'import');
  assert.equal(loader(build(['--stdin-filename', 'new/a.js', '--runtime', 'import'], { input: program() })), 'import');
});
