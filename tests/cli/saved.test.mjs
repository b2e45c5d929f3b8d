// Files as people save and name them.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { forms } from '../support.mjs';
import { program, project, typed } from './support.mjs';

const LABEL = 'café 😀';
const utf16le = (text) => Buffer.from(text, 'utf16le');
const utf32le = (text) => Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer);
const ways = {
  'UTF-8 with a mark': (text) => `\ufeff${text}`,
  'UTF-16 LE': (text) => utf16le(`\ufeff${text}`),
  'UTF-16 BE': (text) => utf16le(`\ufeff${text}`).swap16(),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'line separators': (text) => text.replaceAll('\n', '\u2028'),
  'no final newline': (text) => `${text}// the end`,
};

for (const [way, save] of Object.entries(ways)) {
  test(way, () => {
    const plain = Buffer.from(save(`// a comment\nconsole.log('${LABEL}');\n`));
    const { build, node, read, fails } = project({
      'src/a.js': save(`#!/usr/bin/env node\n// a comment\n${program(LABEL)}`),
      'src/b.ts': save(`// a comment\n${typed(LABEL)}`),
      'src/untyped.ts': plain,
      'src/plain.js': plain,
      'bad.js': save(`'use overloading';\n\nf('${LABEL}' + );\n`),
    });
    for (const flags of Object.values(forms)) {
      build([...flags, 'src', '-o', 'dist', '--source-map']);
      for (const name of ['a.js', 'b.js', 'untyped.js']) assert.equal(node(`dist/${name}`), LABEL, name);
    }
    assert.deepEqual(read('dist/plain.js', null), plain);
    assert.equal(build([], { input: read('src/a.js', null) }), build(['src/a.js']));
    fails(['bad.js'], 1, /bad\.js:3:15: /);
  });
}

test('a line break may follow a top-level await', () => {
  const source =
    "'use overloading';\nconst a = { [Symbol.unaryMinus]: async () => 1 };\nconsole.log([await // é\n-a], await\n-a);\nawait\n-a;\nexport {}; // once";
  const { build, node, read } = project({ 'a.mjs': source, 'a.js': source, 'a.mts': source });
  for (const name of ['a.mjs', 'a.js', 'a.mts']) {
    build([name, '-o', 'out.mjs']);
    assert.equal(node('out.mjs'), '[ 1 ] 1');
    assert.ok(read('out.mjs').split('// once').length <= 2, 'no comment is doubled');
  }
});

test('in TypeScript, a modifier at the end of a line is a name, except in a type', () => {
  const names = ['abstract', 'out', 'override', 'private', 'protected', 'public', 'readonly'];
  const { build, node } = project({
    'a.ts': `'use overloading'
      class Paper { ${names.map((name) => `${name} // a field\n after_${name}: number = 1 + 1`).join('\n')} }
      type List = readonly\n string[]
      type Maker = abstract\n new () => Paper
      type Frozen = { readonly\n [Key in 'a']: 1 }
      const abstract = 2, sum = 1 + abstract\n console.log(Object.keys(new Paper()).join(), sum)`,
  });
  build(['a.ts', '-o', 'a.js']);
  assert.equal(node('a.js'), `${names.flatMap((name) => [name, `after_${name}`])} 3`);
});

test('empty files give empty files', () => {
  const { build, read } = project({ 'src/a.js': '', 'src/b.ts': '' });
  build(['src', '-o', 'dist']);
  assert.deepEqual([read('dist/a.js'), read('dist/b.js'), build([], { input: '' })], ['', '', '']);
});

test('a file that needs rewriting and is not Unicode gets its line and the likely cause', () => {
  const { fails, write, exists } = project();
  for (const [bytes, pattern] of [
    [Buffer.from(program('café'), 'latin1'), /in\.js:2:42: .*0xE9.*Windows-1252/],
    [Buffer.from(`${program()}// 😀`).subarray(0, -1), /in\.js:4:4: .*cut short/],
    [utf16le(program()), /in\.js:1:1: .*UTF-16 without a byte-order mark/],
    [utf16le(program()).swap16(), /in\.js:1:1: .*UTF-16 without a byte-order mark/],
    [utf16le(`\ufeff${program('\ud83d')}`), /in\.js:2:39: .*surrogate/],
    [utf16le(`\ufeff${program()} `).subarray(0, -1), /in\.js:4:1: .*cut short/],
    [utf32le(`\ufeff${program()}`), /in\.js:1:1: .*UTF-32/],
    [utf32le(`\ufeff${program()}`).swap32(), /in\.js:1:1: .*UTF-32/],
  ]) {
    write('in.js', bytes);
    assert.match(fails(['in.js', '-o', 'out.js'], 1, pattern).stderr, /help: save the file as UTF-8/);
    assert.ok(!exists('out.js'));
  }
});

test('a file that is not Unicode is copied if it only seems to need rewriting', () => {
  const bytes = Buffer.from("// café: no need to say 'use overloading' here\nf(a + b);\n", 'latin1');
  assert.deepEqual(project({ 'in.js': bytes }).build(['in.js'], { encoding: 'buffer' }), bytes);
});

test('upper-case extensions, spaces and any characters in paths', () => {
  const { build, node, at } = project({
    'mön src/A.JS': program('A'),
    'mön src/日本 語/B.TS': typed('B'),
    'mön src/a.b.c.Mts': typed('C'),
    '-dash.js': program('D'),
  });
  const latin1 = (folder, extension) =>
    Buffer.concat([Buffer.from(at(`${folder}/`)), Buffer.from(`caf\xe9.${extension}`, 'latin1')]);
  fs.writeFileSync(latin1('mön src', 'ts'), typed('E'));
  build(['mön src', '-o', 'ö ut', '--source-map']);
  build(['-o', 'dash.js', '--', '-dash.js']);
  fs.renameSync(latin1('ö ut', 'js'), at('latin1.js'));
  const outputs = ['ö ut/A.JS', 'ö ut/日本 語/B.js', 'ö ut/a.b.c.mjs', 'dash.js', 'latin1.js'];
  assert.deepEqual(
    outputs.map((name) => node(name)),
    [...'ABCDE'],
  );
});

test('a file name stays text in the output and in messages', () => {
  const name = 'a\nconsole.log(1)\u2028console.log(2)\x1b[2J.js';
  const { build, node, fails } = project({ [`src/${name}`]: program() });
  build(['src', '-o', 'dist', '--source-map']);
  assert.equal(node(`dist/${name}`), 'overloaded');
  fails(['src', '-o', 'other', '--check'], 1, /other\/a\\nconsole.*\u2028.*\\u\{1b\}\[2J\.js is missing/);
});
