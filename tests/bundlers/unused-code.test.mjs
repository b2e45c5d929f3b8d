// A bundler drops a class that nothing uses, with its definitions, and the runtime if nothing else needs it.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { minify } from 'terser';
import { forms, output, transpile } from '../support.mjs';
import { project } from './support.mjs';

const script = path.join(import.meta.dirname, 'projects/bundle.mjs');

/** `$` stands for a type annotation. */
const shapes = `import { operator } from 'ovl-transpile/runtime';
export const clamp = (n$) => Math.max(0, n);
export class Vector {
  static kind = 'VECTOR';
  @operator('+') plus(other$) { return 'sum'; }
  @operator('*', Number) times(k$) { 'use overloading'; return this + this + k; }
}
export default class Matrix extends Vector {
  @operator('*', Vector) apply(other$) { return 'MATRIX'; }
}
export const Tensor = class {
  @operator('-') negated() { return 'TENSOR'; }
};`;
const sources = { js: shapes.replaceAll('$', ''), ts: shapes.replaceAll('$', ': any') };

const entries = {
  'function.js': "import { clamp } from './shapes.EXTENSION'; console.log(clamp(-1));",
  // It does not mention the runtime in a way that the plugin could see.
  'class.js': `import { Vector } from './shapes.EXTENSION';
    console.log(Object.constructor[Symbol.for('operator' + '.times')](2, new Vector()));`,
};

/** Which classes are left in the bundle of an entry, whether the runtime is, and what it prints when minified. */
async function bundled(tool, entry, name, text) {
  const cwd = project({
    [name]: text,
    [entry]: entries[entry].replace('shapes.EXTENSION', name),
    'tsconfig.json': '{}',
  });
  fs.copyFileSync(script, path.join(cwd, 'bundle.mjs'));
  const log = JSON.parse(
    output(process.execPath, ['bundle.mjs', tool, JSON.stringify({ entry, transpileOnly: true })], { cwd }),
  );
  assert.deepEqual(log, { warnings: [], errors: [] });
  // webpack leaves the removal to its minifier.
  const file = path.join(cwd, 'dist/main.js');
  const { code } = await minify(fs.readFileSync(file, 'utf8'), { module: true, compress: { passes: 2 } });
  fs.writeFileSync(file, code);
  const left = code.match(/MATRIX|TENSOR|"sum"|operator\.shared/g) ?? [];
  return [...new Set(left)].sort().concat(output(process.execPath, [file]).trim());
}

const ONLY_VECTOR = ['"sum"', 'operator.shared', 'sum2'];

for (const tool of ['rollup', 'rolldown', 'esbuild', 'webpack']) {
  for (const [extension, source] of Object.entries(sources)) {
    test(`${tool}: unused classes of a .${extension} file go, and the runtime with the last`, async () => {
      assert.deepEqual(await bundled(tool, 'function.js', `shapes.${extension}`, source), ['0']);
      assert.deepEqual(await bundled(tool, 'class.js', `shapes.${extension}`, source), ONLY_VECTOR);
    });
  }
}

for (const [form, flags] of Object.entries(forms)) {
  test(`${form}: so do those of a library that the command line has built`, async () => {
    const built = transpile(sources.ts, flags, 'shapes.ts');
    // The plugin leaves a package alone.
    const name = 'node_modules/shapes/index.mjs';
    assert.deepEqual(await bundled('esbuild', 'function.js', name, built), ['0']);
    assert.deepEqual(await bundled('esbuild', 'class.js', name, built), ONLY_VECTOR);
  });
}

test('a class whose definition has another effect stays', async () => {
  const plus = "@operator('+') plus(other) {}";
  const source = `export const clamp = () => seen.join();
    const seen = [], note = (text, value) => (seen.push(text), value);
    class Block { static { note('block'); } ${plus} }
    class Field { static one = [note('field')]; ${plus} }
    class Key { [note('key')]() {} ${plus} }
    class Child extends note('parent', Object) { ${plus} }
    class Other { @operator('+', note('type', Number)) plus(k) {} }`;
  assert.deepEqual(await bundled('esbuild', 'function.js', 'shapes.js', source), [
    'operator.shared',
    'block,field,key,parent,type',
  ]);
});

test('a class that could be dropped keeps its name', async () => {
  const plus = "@operator('+') plus(other) {}";
  const source = `export class Vector { static label = Vector.name; ${plus} copy() { return new Vector(); } }
    export default class Matrix { ${plus} }
    const Tensor = class { ${plus} };
    const Outer = class Inner { ${plus} };
    class Getter { static get name() { return 'got'; } ${plus} }
    class Field { static name = 'set'; ${plus} }
    class Object { ${plus} }
    export const clamp = () => [Vector.label, ...[Vector, Matrix, Tensor, Getter, Field, Object].map((it) => it.name), Outer.name === 'Outer'].join();`;
  const printed = await bundled('esbuild', 'function.js', 'shapes.js', source);
  assert.equal(printed.at(-1), 'Vector,Vector,Matrix,Tensor,got,set,Object,false');
});
