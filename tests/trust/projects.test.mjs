// Each folder under projects/ prints the same with its types trusted, on both compilers. A comment at the end of a line
// says what became of it: `direct` if nothing there dispatches, `dispatches`, or `->` and a part of its output.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { transformSync } from 'esbuild';
import ts from 'typescript';
import { output } from '../support.mjs';
import { config, filesIn, project, versions } from '../typecheck/support.mjs';
import { buildForms, dispatches, runForms } from './support.mjs';

const folder = path.join(import.meta.dirname, 'projects');
const libraries = ['decimal.js', 'big.js', '@types/big.js', 'fraction.js'];
const shared = {
  'tsconfig.json': config({ skipLibCheck: true }),
  'show.ts': fs.readFileSync(path.join(folder, 'show.ts'), 'utf8'),
  'node_modules/repeats/package.json': '{ "name": "repeats" }',
  'node_modules/repeats/index.js': "String.prototype[Symbol.for('operator.lessThan')] = () => 'from a package';",
};

function unmetComments(name, text) {
  return text.split('\n').flatMap((line, index) => {
    const [, code = '', expected, part] = /^(.*) \/\/ (direct|dispatches|-> (.*))$/.exec(line) ?? [];
    const isMet = part ? code.includes(part) : dispatches(code) === (expected === 'dispatches');
    return expected && !isMet ? [`${name}:${index + 1}: ${line}`] : [];
  });
}

for (const entry of fs.readdirSync(folder, { withFileTypes: true }).filter((each) => each.isDirectory())) {
  for (const version of versions) {
    test(`${entry.name}, TypeScript ${version}`, async () => {
      const cwd = project(version, { ...shared, ...filesIn(path.join(folder, entry.name)) }, libraries);
      const texts = await buildForms(cwd);
      const { dispatching, trusting, optimized } = runForms(cwd, 'main.js');
      assert.ok(dispatching.length > 1);
      assert.deepEqual(trusting, dispatching);
      assert.deepEqual(optimized, dispatching);
      assert.deepEqual(
        Object.entries(texts).flatMap(([name, text]) => unmetComments(name, text)),
        [],
      );
    });
  }
}

test('trusted output that keeps its types means the same to esbuild and to TypeScript', async () => {
  const cwd = project(versions[0], { ...shared, ...filesIn(path.join(folder, 'direct')) }, libraries);
  const texts = await buildForms(cwd);
  const compilers = {
    esbuild: (text) => transformSync(text, { loader: 'ts' }).code,
    typescript: (text) => ts.transpile(text, { target: 'es2022', module: 'esnext' }),
  };
  const prints = (form) => output(process.execPath, [path.join(form, 'main.js')], { cwd });
  for (const [compiler, compile] of Object.entries(compilers)) {
    fs.mkdirSync(path.join(cwd, compiler));
    for (const [name, text] of Object.entries(texts))
      fs.writeFileSync(path.join(cwd, compiler, name.replace(/ts$/, 'js')), compile(text));
    assert.equal(prints(compiler), prints('dispatching'), compiler);
  }
});

test('a key that is declared as a tuple is read by index, and any other is iterated', async () => {
  const cwd = project(versions[0], { ...shared, ...filesIn(path.join(folder, 'direct')) }, libraries);
  await buildForms(cwd);
  const code = fs.readFileSync(path.join(cwd, 'optimized/words.js'), 'utf8');
  assert.match(code, /at\(_\$pattern\) \{ var \{ 0: row, 1: column \} = _\$pattern;/);
  assert.match(code, /put\(_\$pattern, value\) \{ var \{ 0: row, 1: column \} = _\$pattern;/);
  assert.match(code, /has\(_\$pattern\) .* = _\$elements\(_\$pattern, 1\);/);
});
