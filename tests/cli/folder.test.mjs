// Mirroring a folder.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { forms } from '../support.mjs';
import { broken, program, project, typed } from './support.mjs';

const sources = {
  'src/package.json': '{ "type": "module" }',
  'src/main.ts': "import './lib/a.mts';\nimport './plain.js';\n",
  'src/plain.js': "import './lib/b.cts';\n",
  'src/lib/a.mts': typed('a'),
  'src/lib/b.cts': typed('b'),
  'src/lib/types.d.ts': 'export declare const plus: typeof Symbol.plus;\n',
  'src/View.TSX': 'export const view = <b>{1 as number}</b>;\n',
  'src/notes.txt': program(),
};

for (const [form, flags] of Object.entries(forms)) {
  test(`${form}: extensions and imports change to match, and other files are copied`, () => {
    const { build, list, node, read } = project(sources);
    build([...flags, 'src', '-o', 'dist']);
    assert.deepEqual(list('dist'), [
      'View.jsx',
      'lib',
      'lib/a.mjs',
      'lib/b.cjs',
      'lib/types.d.ts',
      'main.js',
      'notes.txt',
      'package.json',
      'plain.js',
    ]);
    assert.equal(node('dist/main.js'), 'a\nb');
    for (const name of ['lib/types.d.ts', 'notes.txt']) assert.equal(read(`dist/${name}`), read(`src/${name}`));
  });
}

test('--keep-types keeps names, imports and types', () => {
  const { build, list, read } = project(sources);
  build(['src', '-o', 'dist', '--keep-types']);
  assert.deepEqual(list('dist'), list('src'));
  for (const name of ['main.ts', 'plain.js', 'View.TSX']) assert.equal(read(`dist/${name}`), read(`src/${name}`));
  assert.match(read('dist/lib/a.mts'), /\(\): string[^]*Function\[Symbol\.plus\]/);
});

test('a file that needs no change is copied without being parsed', () => {
  const bytes = Buffer.from('this ( is not JavaScript \xe9\r\n', 'latin1');
  const { build, read } = project({ 'src/a.js': bytes });
  build(['src', '-o', 'dist', '--source-map']);
  assert.deepEqual(read('dist/a.js', null), bytes);
});

test('node_modules, .git and the output are skipped, and empty folders are kept', () => {
  const { build, list, at } = project({
    'a.js': '',
    '.env': '',
    '.git/HEAD': '',
    'node_modules/x/i.js': broken,
    'sub/node_modules/y.js': '',
  });
  fs.mkdirSync(at('empty'));
  for (const output of ['dist', './dist/', at('dist')]) {
    build(['.', '-o', output]);
    assert.deepEqual(list('dist'), ['.env', 'a.js', 'empty', 'sub']);
  }
  build(['sub/node_modules', '-o', 'asked']);
  assert.deepEqual(list('asked'), ['y.js']);
});

test('bad files are reported in order and the rest are built', () => {
  const { fails, node, read, list, write } = project({
    'src/a.js': broken,
    'src/b.js': program(),
    'src/c.js': broken,
    'dist/a.js': 'old',
  });
  fails(['src', '-o', 'dist'], 1, /src\/a\.js:3:13[^]*src\/c\.js:3:13[^]*2 of 3 files failed/);
  assert.deepEqual([list('dist'), read('dist/a.js'), node('dist/b.js')], [['a.js', 'b.js'], 'old', 'overloaded']);
  write('src/d.txt', '');
  write('dist/d.txt/in-the-way', '');
  fails(['src', '-o', 'dist'], 2, /cannot write dist\/d\.txt/);
});

test('inputs that would share an output are an error, and neither is written', () => {
  const { fails, list, build } = project({
    'src/a.js': '',
    'src/a.ts': '',
    'src/b.js/file': '',
    'src/b.ts': '',
    'src/c.js': '',
  });
  const { stderr } = fails(['src', '-o', 'dist'], 2, /src\/a\.js and src\/a\.ts would both be written to dist\/a\.js/);
  assert.match(stderr, /src\/b\.js and src\/b\.ts/);
  assert.deepEqual(list('dist'), ['b.js', 'b.js/file', 'c.js']);
  build(['src', '-o', 'typed', '--keep-types']);
});

test('names that differ in case are two outputs where the file system tells them apart', () => {
  const { build, fails, exists, list } = project({ 'src/Name.ts': '', 'src/name.js': '' });
  if (exists('SRC')) return void fails(['src', '-o', 'dist'], 2, /would both be written/);
  build(['src', '-o', 'dist']);
  assert.deepEqual(list('dist'), ['Name.js', 'name.js']);
});

test('no input is written over', () => {
  const { fails, link, read, build, node } = project({
    'src/a.js': program('a'),
    'src/src/a.js': program('inner'),
    'dist/keep': '',
  });
  link('alias', 'src');
  link('dist/src', '../src');
  for (const output of ['src', 'alias', 'new/../src', '.', 'dist'])
    fails(['src', '-o', output], 2, /refusing to write over the input/);
  assert.equal(read('src/a.js'), program('a'));
  build(['src/src', '-o', '.']);
  assert.equal(node('a.js'), 'inner');
});

test('links are followed; loops, broken links and pipes are skipped with a warning', () => {
  const { cli, link, list, node, shell } = project({
    'src/sub/a.js': program(),
    'shared/b.ts': typed('b'),
    'beside.txt': '',
  });
  const skipped = {
    'src/self': '.',
    'src/up': '..',
    'src/sub/back': '..',
    'src/broken.js': 'nothing',
    'src/ping': 'pong',
    'src/pong': 'ping',
    'shared/home': '../src',
  };
  for (const [name, target] of Object.entries({
    ...skipped,
    'src/lib': '../shared',
    'src/c.js': 'sub/a.js',
    'src/out': '../dist',
    'src/node_modules': 'nothing',
  }))
    link(name, target);
  shell('mkfifo src/pipe.js; mkdir dist');
  const { status, stderr } = cli(['src', '-o', 'dist']);
  const warned = [...stderr.matchAll(/^warning: skipped src\/(.*?):/gm)].map(([, name]) => name);
  assert.deepEqual(warned.sort(), ['broken.js', 'lib/home', 'ping', 'pipe.js', 'pong', 'self', 'sub/back', 'up']);
  assert.deepEqual([status, list('dist')], [0, ['c.js', 'lib', 'lib/b.js', 'sub', 'sub/a.js']]);
  assert.deepEqual([node('dist/c.js'), node('dist/lib/b.js')], ['overloaded', 'b']);
});

test('commands stay executable, and one for node is transpiled without an extension', () => {
  const script = "#!/bin/sh\necho 'use overloading'\n";
  const { build, shell, read } = project({ 'src/tool': `#!/usr/bin/env node\n${program()}`, 'src/script': script });
  build(['src', '-o', 'dist']);
  assert.equal(
    shell('chmod +x src/* && ovl-transpile src -o dist && dist/tool && dist/script').stdout,
    'overloaded\nuse overloading\n',
  );
  assert.equal(read('dist/script'), script);
});

test('an output that is right already is not touched', () => {
  const { build, at, write, read } = project({ 'src/a.js': program(), 'src/b.txt': 'same', 'src/c.txt': 'before' });
  const inodes = () => ['a.js', 'b.txt'].map((name) => fs.statSync(at(`dist/${name}`)).ino);
  build(['src', '-o', 'dist']);
  const before = inodes();
  write('src/c.txt', 'after!');
  build(['src', '-o', 'dist']);
  assert.deepEqual([inodes(), read('dist/c.txt')], [before, 'after!']);
});

test('a map beside a source is copied only while it holds', () => {
  const map = JSON.stringify({ version: 3, sources: ['first.txt'], names: [], mappings: 'AAAA;AACA;AACA' });
  const { build, list, read } = project({
    'src/changed.js': `${program()}//# sourceMappingURL=changed.js.map\n`,
    'src/changed.js.map': map,
    'src/same.js': '//# sourceMappingURL=same.js.map\n',
    'src/same.js.map': map,
    'src/style.css.map': map,
  });
  build(['src', '-o', 'bare']);
  assert.deepEqual(list('bare'), ['changed.js', 'same.js', 'same.js.map', 'style.css.map']);
  assert.doesNotMatch(read('bare/changed.js'), /sourceMappingURL/);
  build(['src', '-o', 'dist', '--source-map']);
  assert.equal(read('dist/same.js.map'), map);
  assert.deepEqual(JSON.parse(read('dist/changed.js.map')).sources, ['../src/first.txt']);
});
