// Source maps, as `node --enable-source-maps` reads them.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { SourceMap } from 'node:module';
import path from 'node:path';
import { describe, test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { decode } from '@jridgewell/sourcemap-codec';
import { transformSync } from 'esbuild';
import api from '../node/entries/index.cjs';
import { binary, forms, output, root, run, scratch } from './support.mjs';

/**
 * A program in which each use of an operator throws, and the places that each stack should show.
 * In its text, `»` stands before the operator.
 */
function throwing({ typed = false, lineEnd = '\n' } = {}) {
  const type = typed ? ': any' : '';
  const uses = [
    'a »+ b',
    "'é😀ñ'.length * n »* a",
    '/* é 😀 */ n + n »- a',
    'a\n    »+\n    b',
    'n + n * n + (a »/ b) + n',
    '»-a',
    'a »< b',
    'a »>= b',
    'a »!= b',
    'a »+= b',
    'holder.a »*= 2',
    "holder['a'] »-= b",
    'a»++',
    '»--holder.a',
    '`😀\n${a »+ b}`',
    ...(typed ? ['(a as Box) »+ b!', '(a as any) »+= <any>b'] : []),
  ];
  const marked = `'use overloading'; // ¡olé! 😀
${typed ? 'interface Unused {\n  field: number;\n}\nenum Kind { A, B }' : ''}
class Box {}
function fail() { /* 😀 */ throw »new Error('no'); }
for (const op of ['+', '-', '/', '<', '<=', '==']) Function.defineOperator(op, [Box, Box], fail);
for (const op of ['*', '-']) Function.defineOperator(op, [Number, Box], fail);
for (const op of ['-', '++', '--']) Function.defineOperator(op, [Box], fail);
let a${type} = new Box(), b${type} = new Box(), n${type} = 1, holder${type} = { a };
const stacks${type} = [];
${uses.map((use) => `try { ${use}; } catch (error${type}) { stacks.push(error.stack); }`).join('\n')}
console.log(JSON.stringify(stacks));
`;
  const [thrown, ...operators] = marked
    .split('\n')
    .flatMap((line, index) => (line.includes('»') ? [`${index + 1}:${line.indexOf('»') + 1}`] : []));
  return {
    source: marked.replaceAll('»', '').replaceAll('\n', lineEnd),
    expected: operators.map((operator, index) => ({ use: uses[index], places: [thrown, operator] })),
  };
}

/** Runs an output. Every frame that leads to the original must be the `throw` or the operator. */
function assertStacks(cwd, built, original, expected) {
  const stacks = JSON.parse(output(process.execPath, ['--enable-source-maps', built], { cwd }));
  const placesIn = (stack) =>
    [...stack.matchAll(/^ +at (?:.*? \()?((?:file:|\/).*):(\d+:\d+)\)?$/gm)]
      .filter(([, file]) => (file.startsWith('file:') ? fileURLToPath(file) : file) === path.join(cwd, original))
      .map(([, , place]) => place);
  assert.deepEqual(
    stacks.map((stack, index) => ({ use: expected[index].use, places: placesIn(stack) })),
    expected,
  );
}

const read = (cwd, name) => fs.readFileSync(path.join(cwd, name), 'utf8');

for (const [form, flags] of Object.entries(forms)) {
  describe(form, () => {
    const build = (cwd, ...args) => {
      const { status, stderr } = run(binary, [...flags, ...args], { cwd });
      assert.deepEqual({ status, stderr }, { status: 0, stderr: '' });
    };

    for (const [input, built] of [
      ['in.js', 'out.js'],
      ['in.mjs', 'out.mjs'],
      ['in.ts', 'out.js'],
    ]) {
      const typed = input.endsWith('.ts');

      for (const [name, lineEnd, mark, flag] of [
        ['a map beside the output', '\n', '', '--source-map'],
        ['an inline map', '\n', '', '--source-map=inline'],
        ['CRLF and a byte-order mark', '\r\n', '\ufeff', '--source-map'],
      ]) {
        test(`${input}: a stack shows the operator, with ${name}`, () => {
          const { source, expected } = throwing({ typed, lineEnd });
          const cwd = scratch({ [`src/${input}`]: mark + source });
          build(cwd, `src/${input}`, '-o', `dist/${built}`, flag);
          assert.deepEqual(
            fs.readdirSync(path.join(cwd, 'dist')),
            flag === '--source-map' ? [built, `${built}.map`] : [built],
          );
          assertStacks(cwd, `dist/${built}`, `src/${input}`, expected);
        });
      }

      test(`${input}: the map holds the source, and the runtime maps to none of it`, () => {
        const source = `#!/usr/bin/env node\n'use strict';\n${throwing({ typed }).source}`;
        const cwd = scratch({ [input]: source });
        build(cwd, input, '-o', built, '--source-map');
        const json = JSON.parse(read(cwd, `${built}.map`));
        assert.equal(json.sourcesContent[json.sources.indexOf(input)], source);
        const lines = read(cwd, built).split('\n');
        const line = lines.findIndex((text) => text.includes('operator.'));
        assert.ok(lines[line].length > 1000, 'the runtime is on one line');
        const map = new SourceMap(json);
        for (let column = lines[line].indexOf('operator.'); column < lines[line].length - 200; column += 25) {
          assert.notEqual(map.findEntry(line, column).originalSource, input, `column ${column}`);
        }
      });
    }

    test('names that mean something in a URL', () => {
      const { source, expected } = throwing();
      for (const name of ['a b#c?d%41é😀.js', 'it\'s "a:b".js']) {
        const cwd = scratch({ [`s #%/${name}`]: source });
        build(cwd, 's #%', '-o', 'd ü', '--source-map');
        assertStacks(cwd, `d ü/${name}`, `s #%/${name}`, expected);
      }
    });

    test('an output folder behind a link', () => {
      const { source, expected } = throwing();
      const cwd = scratch({ 'in.js': source, 'far/away/keep': '' });
      fs.symlinkSync('far/away', path.join(cwd, 'dist'));
      build(cwd, 'in.js', '-o', 'dist/out.js', '--source-map');
      assertStacks(cwd, 'dist/out.js', 'in.js', expected);
    });

    describe("an input's own map is composed", () => {
      // An earlier tool moved every token two lines down and three columns to the right.
      const { source, expected } = throwing();
      const moved = `\n\n${source.replace(/^(?=.)/gm, '   ')}`;
      const mappings = `;;${source
        .split('\n')
        .map((line, index, lines) => lineOfMap(line.length, index, lines[index - 1]?.length))
        .join(';')}`;
      const map = (fields) => JSON.stringify({ version: 3, names: [], mappings, ...fields });
      const plain = map({ sources: ['../first/a.txt'] });

      for (const [name, url, files] of [
        ['embedded', `data:application/json;base64,${btoa(plain)}`, {}],
        ['beside it', 'in.js.map', { 'mid/in.js.map': plain }],
        [
          'in another folder',
          'my%20maps/in.map?v=1',
          { 'mid/my maps/in.map': map({ sources: ['../../first/a.txt'] }) },
        ],
        [
          'with a root',
          'in.js.map',
          { 'mid/in.js.map': `\ufeff)]}'\n${map({ sourceRoot: '../first', sources: ['a.txt'] })}` },
        ],
        [
          'in sections',
          'in.js.map',
          { 'mid/in.js.map': `{"version":3,"sections":[{"offset":{"line":0,"column":0},"map":${plain}}]}` },
        ],
      ]) {
        for (const input of ['mid/in.js', 'mid/in.ts']) {
          test(`${input}, ${name}`, () => {
            const text = `${moved}${input.endsWith('.ts') ? 'let typed: number;\n' : ''}//# sourceMappingURL=${url}\n`;
            const cwd = scratch({ [input]: text, 'first/a.txt': source, ...files });
            build(cwd, input, '-o', 'dist/deep/out.js', '--source-map');
            assert.equal(read(cwd, 'dist/deep/out.js').match(/sourceMappingURL/g).length, 1);
            assertStacks(cwd, 'dist/deep/out.js', 'first/a.txt', expected);
          });
        }
      }

      test('from esbuild', () => {
        const first =
          "'use overloading';\ntype T = any;\n\nconst a: T = { [Symbol.plus]() {\n\n  throw new Error('no'); } };\n\n\n  a + a;\n";
        const { code } = transformSync(first, {
          loader: 'ts',
          sourcefile: 'first.ts',
          sourcemap: 'inline',
          minifyWhitespace: true,
        });
        const cwd = scratch({ 'mid.js': code });
        build(cwd, 'mid.js', '-o', 'dist/out.js', '--source-map=inline');
        const { stderr } = run(process.execPath, ['--enable-source-maps', 'dist/out.js'], { cwd });
        assert.ok(stderr.includes(`${cwd}/first.ts:6:9`) && stderr.includes(`${cwd}/first.ts:9:`), stderr);
      });
    });
  });
}

/** The mappings of a line in which each column comes from three columns to the left. */
function lineOfMap(length, index, lengthBefore = 0) {
  const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
  const digits = (bits) => (bits < 32 ? DIGITS[bits] : DIGITS[32 | (bits & 31)] + digits(bits >> 5));
  const segment = (...fields) => fields.map((n) => digits(n < 0 ? (-n << 1) | 1 : n << 1)).join('');
  return [segment(3, 0, Math.min(index, 1), -lengthBefore), ...Array(length).fill(segment(1, 0, 0, 1))].join(',');
}

test("an input's map that cannot be used gets a warning, and the new map leads to the input", () => {
  const { source, expected } = throwing();
  for (const url of [
    'missing.map',
    'text.map',
    'other.map',
    'folder',
    'webpack://app/a.map',
    'data:application/json;base64,@@',
  ]) {
    const cwd = scratch({
      'in.js': `${source}//# sourceMappingURL=${url}\n`,
      'text.map': 'text',
      'other.map': '{"mappings":7}',
      'folder/keep': '',
    });
    const { status, stderr } = run(binary, ['in.js', '-o', 'out.js', '--source-map'], { cwd });
    assert.match(stderr, /^warning: in\.js.*map/, url);
    assert.equal(status, 0);
    assertStacks(cwd, 'out.js', 'in.js', expected);
  }
});

describe("an input's map, as ECMA-426 has it", () => {
  const given = { version: 3, sources: ['first.js'], names: ['longName'], ignoreList: [0], mappings: ';AAAA,SAASA' };
  const embed = (map) => `data:application/json;base64,${btoa(JSON.stringify(map))}`;
  const url = embed(given);

  /** The new map, and what it says of the places of some texts in the output. */
  function compose(comment, files = {}) {
    const cwd = scratch({ 'in.js': `'use overloading';\nfunction zz(b, c) { return b + c; }\n${comment}\n`, ...files });
    output(binary, ['in.js', '-o', 'out.js', '--source-map', '--runtime', 'none'], { cwd });
    const [code, map] = [read(cwd, 'out.js'), JSON.parse(read(cwd, 'out.js.map'))];
    const segments = decode(map.mappings)[1];
    const named = segments.filter((segment) => segment.length === 5);
    return { code, map, named: named.map(([column, , , , name]) => [column, map.names[name]]) };
  }

  test('every spelling of the comment is read, and removed', () => {
    for (const comment of [
      `//#sourceMappingURL=${url}`,
      `//#\t\u00a0 sourceMappingURL=${url} \t`,
      `//@ sourceMappingURL=${url}`,
      `/*#\n sourceMappingURL=${url}\n*/`,
      `/*@sourceMappingURL=${url}*/`,
      `//# sourceMappingURL=${url}\n//# debugId=1\n// See the sourceMappingURL= above.`,
      `//# sourceMappingURL=${url.replace('data', 'DATA').replace('base64', 'BASE64').replace(/=+$/, '')}`,
      `//# sourceMappingURL=data:application/json,${encodeURIComponent(JSON.stringify(given))}`,
    ]) {
      const { code, map } = compose(comment);
      assert.deepEqual(map.sources, ['first.js'], comment);
      assert.doesNotMatch(code, /data:/i, comment);
    }
  });

  test('a comment before more code, or inside a template, is not', () => {
    for (const text of [`//# sourceMappingURL=${url}\nzz();`, `\`\n//# sourceMappingURL=${url}\n//\``]) {
      const { code, map } = compose(text);
      assert.deepEqual(map.sources, ['in.js']);
      assert.ok(code.includes(text));
    }
  });

  test('a name stays on its own token, and an ignored source stays ignored', () => {
    const { ignoreList, ...rest } = given;
    const other = { version: 3, sources: ['other.js'], names: [], mappings: 'AAAA' };
    const sections = [other, given].map((map, column) => ({ offset: { line: 0, column }, map }));
    for (const each of [given, { ...rest, x_google_ignoreList: ignoreList }, { version: 3, sections }]) {
      const { map, named } = compose(`//# sourceMappingURL=${embed(each)}`);
      assert.deepEqual(named, [[9, 'longName']]);
      assert.deepEqual(map.ignoreList, [map.sources.indexOf('first.js')]);
    }
  });

  test('a byte-order mark is skipped however the map arrives, on the command line and in the loader', () => {
    const marked = `\ufeff${JSON.stringify({ ...given, sourceRoot: '..' })}`;
    const source = `'use overloading';\nthrow new Error(String(process.pid + 1));\n`;
    const { map } = api.transpile(source, { sourceMap: true, inputSourceMap: marked });
    assert.deepEqual(JSON.parse(map).sources, ['../first.js']);
    for (const [link, name] of [
      ['maps/deep/in.map', 'maps/first.js'],
      [`data:application/json;base64,${Buffer.from(marked).toString('base64')}`, '../first.js'],
    ]) {
      const [comment, files] = [`//# sourceMappingURL=${link}`, { 'maps/deep/in.map': marked }];
      assert.deepEqual(compose(comment, files).map.sources, [name]);
      const cwd = scratch({ 'in.mjs': source + comment, ...files });
      const { stderr } = run(process.execPath, ['--import', path.join(root, 'node/entries/register.cjs'), 'in.mjs'], {
        cwd,
      });
      assert.ok(stderr.includes(`${path.join(cwd, name)}:1:`), stderr);
    }
  });
});

test("an input's map is not written over", () => {
  const map = '{"version":3,"sources":["a.txt"],"names":[],"mappings":"AAAA"}';
  const cwd = scratch({ 'in.js': `${throwing().source}//# sourceMappingURL=out.js.map\n`, 'out.js.map': map });
  const { status, stderr } = run(binary, ['in.js', '-o', 'out.js', '--source-map'], { cwd });
  assert.match(stderr, /refusing to write over the input out\.js\.map/);
  assert.deepEqual([status, read(cwd, 'out.js.map')], [2, map]);
});

test('a file that is copied gets no map', () => {
  const cwd = scratch({ 'in.js': 'f(a + b);' });
  output(binary, ['in.js', '-o', 'out.js', '--source-map'], { cwd });
  assert.deepEqual([fs.readdirSync(cwd), read(cwd, 'out.js')], [['in.js', 'out.js'], 'f(a + b);']);
});
