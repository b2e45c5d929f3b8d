// `ovl-transpile/babel` under real presets and in a real Metro bundle, with the result run.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { SourceMap, createRequire } from 'node:module';
import path from 'node:path';
import { describe, test } from 'node:test';
import vm from 'node:vm';
import { output, run } from '../support.mjs';
import { examples, money } from './samples.mjs';
import { installed, nodes, project, write } from './support.mjs';

const node = process.execPath;
const manual = examples('bundlers.md');
const cwd = project({ 'package.json': '{}' });
const require = createRequire(path.join(cwd, 'index.js'));
const babel = require('@babel/core');

const plugin = 'ovl-transpile/babel';
const settings = (filename, more) => ({ cwd, filename, configFile: false, plugins: [plugin], ...more });
const adds = `'use overloading';\nconst sum = (a, b) => a + b;\n`;

const app = {
  'money.ts': `export class Money {
  static free = Function[Symbol.minus](new Money(1), new Money(1));
  #unit = 'c';
  constructor(public cents: number) {}
  @operator('+') plus(other: Money) {
    if (other.cents < 0) throw new Error('negative');
    return new Money(this.cents + other.cents);
  }
  @operator('-') minus(other: Money) { return new Money(this.cents - other.cents); }
  @operator('*', Number) #times(k: number) { return new Money(this.cents * k); }
  @operator('[]') digit(index: number) { return String(this.cents)[index]; }
  toString() { return this.cents + this.#unit; }
}`,
  'twice.js': `'use overloading';\nmodule.exports = (a) => a + a;`,
  'main.tsx': `/** @jsxRuntime classic */ /** @jsx h */
'use overloading: index';
import { Money } from './money';
import twice from './twice';
const h = (tag: string, _: unknown, child: unknown) => \`<\${tag}>\${child}\`;
let total: Money = Money.free;
for (const cents of [10, 20]) total += 2 * new Money(cents);
console.log(<b>{twice(total)}</b>, total[0]);
try { const é = '😀'; total + new Money(-1); } catch (error) { console.error(error.stack); }`,
};

describe('with preset-env', () => {
  for (const [optimize, targets] of [
    [true, 'ie 11'],
    [false, 'node 20'],
  ]) {
    test(`for ${targets}, with optimize ${optimize}`, () => {
      const folder = project({ 'package.json': '{}' });
      const presets = [['@babel/preset-env', { targets }], '@babel/preset-typescript', '@babel/preset-react'];
      for (const [name, source] of Object.entries(app)) {
        const more = { cwd: folder, presets, plugins: [[plugin, { optimize }]], sourceMaps: 'inline' };
        const { code } = babel.transformSync(source, settings(name, more));
        if (name === 'twice.js') assert.equal(code.includes('Function[Symbol.plus](a, a)'), !optimize);
        write(folder, { [name.replace(/\.tsx?$/, '.js')]: code });
      }
      const { stdout, stderr } = run(node, ['--enable-source-maps', 'main.js'], { cwd: folder });
      assert.equal(stdout, '<b>120c 6\n', stderr);
      assert.match(stderr, /money\.ts:6:32\b[^]*main\.tsx:9:29\b/);
    });
  }
});

test('a tool that asks for an ESTree, as @babel/eslint-parser does, gets the source as it is written', () => {
  const { program } = babel.parseSync(adds, settings('a.js', { parserOpts: { plugins: ['estree'] } }));
  assert.equal(program.body[0].directive, 'use overloading');
  assert.equal(program.body[1].declarations[0].init.body.operator, '+');
});

test("the manual's configuration leaves types and JSX to the presets", () => {
  const folder = project({ 'babel.config.js': manual['babel.config.js'] });
  const script = `import babel from '@babel/core';
    const options = { filename: 'a.tsx', parserOpts: { plugins: ['typescript', 'jsx'] } };
    console.log((await babel.transformAsync("'use overloading'; let a: T = <b>{c + d}</b>;", options)).code);`;
  const code = output(node, ['--input-type=module', '-e', script], { cwd: folder });
  assert.match(code, /^import "ovl-transpile\/runtime";[^]*let a: T = <b>/);
  assert.doesNotMatch(code, /use overloading/);
});

test('other plugins see the places of the source', () => {
  const source = `'use overloading';\r\nlet total = price * 2 + tax; /* note */ report(total, 'é');`;
  const seen = [];
  const spy = { visitor: { 'VariableDeclaration|ExpressionStatement|StringLiteral': (path) => void seen.push(path) } };
  const { ast } = babel.transformSync(source, settings('a.mjs', { plugins: [spy, plugin], ast: true }));
  const texts = seen.map((path) => path.getSource());
  for (const text of ['let total = price * 2 + tax;', `report(total, 'é');`, `'é'`])
    assert.ok(texts.includes(text), texts);
  const { start, end } = ast.program.body.at(-1).loc;
  assert.deepEqual([start.line, start.column, end.line, end.column], [2, 40, 2, 59]);
  assert.equal(ast.comments[0].loc.start.column, 29);
});

test("Babel still follows the source's own map", () => {
  const first = { version: 3, sources: ['first.js'], names: [], mappings: ';AAUA' };
  const source = `${adds}//# sourceMappingURL=data:application/json;base64,${btoa(JSON.stringify(first))}`;
  const { code, map } = babel.transformSync(source, settings('a.js', { sourceMaps: true }));
  const line = code.split('\n').findIndex((text) => text.includes('const sum'));
  const { originalSource, originalLine } = new SourceMap(map).findEntry(line, 0);
  assert.deepEqual([originalSource, originalLine], ['first.js', 10]);
});

test('a tree that was parsed elsewhere is rewritten, with or without its text', () => {
  const tree = babel.parseSync(adds, settings('a.js', { plugins: [] }));
  for (const text of [adds, undefined]) {
    const { code } = babel.transformFromAstSync(
      tree,
      text,
      settings('a.js', { plugins: [[plugin, { optimize: false }]] }),
    );
    assert.equal(code, 'require("ovl-transpile/runtime");\nconst sum = (a, b) => Function[Symbol.plus](a, b);');
  }
});

test('the runtime is loaded as the caller can serve it', () => {
  const header = (source, more) => babel.transformSync(source, settings('a.js', more)).code.split(/[ (]/)[0];
  const caller = { name: 'bundler', supportsStaticESM: true };
  assert.equal(header(adds), 'require');
  assert.equal(header(adds, { caller }), 'import');
  assert.equal(header(adds, { caller, sourceType: 'script' }), 'require');
  assert.equal(header(`${adds}module.exports = sum;`, { caller }), 'require');
});

test('Flow is left to Babel, unless the file asks for overloading', () => {
  const flow = settings('a.js', { parserOpts: { plugins: ['flow'] } });
  assert.match(babel.transformSync('let a: ?T; const { iterator } = Symbol;', flow).code, /^let a: \?T;/);
  assert.throws(() => babel.transformSync(`'use overloading';\nlet a: ?T;`, flow), /a\.js:2:\d+: /);
});

test('a fault has its place, and an unknown option is refused', () => {
  assert.throws(
    () => babel.transformSync(`class A {\n  @operator('&&') and() {}\n}`, settings('a.js')),
    /a\.js:2:13: /,
  );
  const misspelt = settings('a.js', { plugins: [[plugin, { optimise: true }]] });
  assert.throws(() => babel.transformSync('', misspelt), /ovl-transpile\/babel: unknown option 'optimise'/);
});

const recentNode = nodes['Node 26'];

test('Babel 8', { skip: !recentNode && 'there is no recent Node for this platform' }, () => {
  const source = `'use overloading';\n${money.replace('export ', '')}console.log(String(new Money(1) + new Money(2)));`;
  const script = `const { code } = require('babel8').transformSync(${JSON.stringify(source)}, { filename: 'a.js', plugins: ['${plugin}'] }); eval(code);`;
  assert.equal(output(recentNode, ['-e', script], { cwd }), '3c\n');
});

describe("Metro, under React Native's preset", () => {
  // One profile compiles classes away and the other keeps them. Hermes's parser takes the `.js` files from Babel's.
  for (const [profile, hermesParser] of [
    ['default', false],
    ['hermes-stable', true],
  ]) {
    test(`a bundle runs, with the profile ${profile}`, () => {
      const folder = project({
        ...app,
        'package.json': '{}',
        'babel.config.json': JSON.stringify({ presets: ['module:@react-native/babel-preset'], plugins: [plugin] }),
        'main.tsx': app['main.tsx'].replace('import twice', `import 'built';\nimport twice`),
        // What the command line makes of `@operator`.
        'node_modules/built/index.js': require('ovl-transpile').transpile(money, { runtime: 'import' }).code,
      });
      fs.copyFileSync(path.join(import.meta.dirname, 'projects/metro.cjs'), path.join(folder, 'metro.cjs'));
      output(node, ['metro.cjs', JSON.stringify({ installed, profile, hermesParser })], { cwd: folder });

      const printed = [];
      const console = { log: (...values) => printed.push(values.join(' ')), error: (stack) => printed.push(stack) };
      vm.runInNewContext(fs.readFileSync(path.join(folder, 'bundle.js'), 'utf8'), { console }, 'bundle.js');
      assert.equal(printed[0], '<b>120c 6');
      const [, line, column] = /bundle\.js:(\d+):(\d+)/.exec(printed[1]);
      const map = new SourceMap(JSON.parse(fs.readFileSync(path.join(folder, 'bundle.map'), 'utf8')));
      const { originalSource, originalLine } = map.findEntry(line - 1, column - 1);
      assert.deepEqual([path.basename(originalSource), originalLine + 1], ['money.ts', 6]);
    });
  }
});
