// The two modes that write nothing.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { broken, program, project } from './support.mjs';

const changes = (diff) => diff.split(/\r?\n/).filter((line) => /^[-+](?![-+]{2} )\s*\S/.test(line));

test('--diff shows the rewrite, without the runtime, stripped types or reformatting', () => {
  const source =
    "\ufeffenum  E {A}\r\nfunction f( a:number,b:number ) {\r\n\t'use overloading';\r\n\treturn a * b // why\r\n}\r\nlet x = 1+y\r\n";
  const { build, list } = project({ 'in.ts': source });
  const diff = build(['in.ts', '--diff', '-o', 'out.js', '--source-map', '--runtime', 'import']);
  assert.match(diff, /^--- in\.ts\n\+\+\+ in\.ts\n@@ /);
  assert.deepEqual(changes(diff), [
    "-\t'use overloading';",
    '-\treturn a * b // why',
    '+\treturn Function[Symbol.times](a, b) // why',
  ]);
  assert.deepEqual(list(), ['in.ts']);
});

test('--diff prints nothing where nothing is rewritten', () => {
  const { build } = project({
    'src/types.ts': "import './a.ts';\nlet a: number = 1 + 2;\n",
    'src/defines.js': "Function.defineOperator('+', [Date, Date], () => 0);\n//# sourceMappingURL=defines.js.map\n",
  });
  assert.equal(build(['src', '--diff']), '');
});

test('--diff on a folder is a patch that gives the rewritten sources', () => {
  const { shell, build, read, list } = project({
    'src/a.js': program(),
    'src/sub/b.js': program().trim(),
    'src/c.txt': program(),
  });
  const expected = ['a.js', 'sub/b.js'].map((name) => build([`src/${name}`, '--runtime', 'none']));
  assert.equal(shell('ovl-transpile src --diff | git apply -p0').status, 0);
  assert.deepEqual([read('src/a.js'), read('src/sub/b.js')], expected);
  assert.deepEqual(list(), ['src', 'src/a.js', 'src/c.txt', 'src/sub', 'src/sub/b.js']);
});

test('--diff goes on after a bad file', () => {
  const { stdout } = project({ 'src/a.js': broken, 'src/b.js': program() }).fails(
    ['src', '--diff'],
    1,
    /src\/a\.js:3:13/,
  );
  assert.match(stdout, /^--- src\/b\.js/);
});

test('--check on a file', () => {
  const { build, fails, read, exists, write } = project({ 'in.js': program() });
  const args = ['in.js', '-o', 'out/a.js'];
  fails([...args, '--check'], 1, /out\/a\.js is missing/);
  assert.ok(!exists('out'));
  build(args);
  build([...args, '--check']);
  const built = read('out/a.js');
  fails([...args, '--check', '--runtime', 'none'], 1, /out\/a\.js is stale/);
  write('in.js', program('OVERLOADED'));
  fails([...args, '--check'], 1, /out\/a\.js is stale/);
  assert.equal(read('out/a.js'), built);
});

test('--check on a folder covers maps, copied files and the executable bit', () => {
  const { build, fails, write, at, exists } = project({ 'src/a.js': program(), 'src/sub/b.txt': 'b', 'src/c.sh': '' });
  const args = ['src', '-o', 'dist', '--source-map', '--check'];
  fails(args, 1, /3 of 3 files failed/);
  assert.ok(!exists('dist'));
  for (const [spoil, pattern] of [
    [() => fs.rmSync(at('dist/a.js.map')), /dist\/a\.js\.map is missing/],
    [() => write('dist/sub/b.txt', 'B'), /dist\/sub\/b\.txt is stale/],
    [() => fs.chmodSync(at('src/c.sh'), 0o755), /dist\/c\.sh is stale/],
  ]) {
    build(args.slice(0, -1));
    build(args);
    spoil();
    fails(args, 1, pattern);
  }
});
