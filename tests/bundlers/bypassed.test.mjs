// Tools that compile a file without our output. The operators in it are overloaded all the same, or there is a warning.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { run } from '../support.mjs';
import { examples, money, sum } from './samples.mjs';
import { bin, nodes, project } from './support.mjs';

/** All that a program prints. It must succeed. */
function printed(files, args, { node = process.execPath, ...options } = {}) {
  const { status, stdout, stderr } = run(node, args, { cwd: project(files), ...options });
  assert.equal(status, 0, stdout + stderr);
  return stdout + stderr;
}

const warnedFiles = (log) => log.match(/[\w.[\]]+:\d+:\d+(?=\)?:? .*this directive is not applied)/g) ?? [];

describe("a plugin that compiles from disk, as Angular's does", () => {
  const files = {
    'src/money.js': `export { Money } from './class.ts';`,
    'src/class.ts': money.replace("@operator('+') plus", '[Symbol.plus]'),
    'src/main.ts': `${sum['src/main.js']}import { add } from './first.ts';
      console.log(String(add(new Money(3), new Money(4))));
      export const square = (x: number) => x ** 2;`,
    'src/first.ts': `'use overloading';\nexport const add = (a, b) => a + b;`,
    // In a file that has imports, Angular puts one of its own above the directive.
    'from-disk.js': `import fs from 'node:fs'; import ts from 'typescript';
      const compile = (source, target) =>
        (source.includes('import') ? 'import "./class.ts";\\n' : '') + ts.transpile(source, { target, module: 'esnext', experimentalDecorators: true });
      export default (target) => ({
        name: 'from-disk',
        transform: (_, id) => id.endsWith('.ts') ? compile(fs.readFileSync(id, 'utf8'), target) : null,
      });`,
  };
  const onwarn = `({ loc, message }) => console.log(loc ? loc.file + ':' + loc.line + ':' + (loc.column + 1) + ' ' + message : '')`;
  const bundles = (
    name,
  ) => `const bundle = await (await import('${name}')).${name}({ input: 'src/main.ts', plugins, onwarn: ${onwarn} });
    await bundle.write({ dir: 'dist' }); await import('./dist/main.js');`;
  const builds = (name) => `await (await import('${name}')).build({
      configFile: false, logLevel: 'silent', plugins, build: { ssr: 'src/main.ts', rollupOptions: { onwarn: ${onwarn} } } });
    await import('./dist/main.js');`;
  const serves = `const server = await (await import('vite')).createServer({ configFile: false, plugins, server: { middlewareMode: true, ws: false } });
    await server.ssrLoadModule('/src/main.ts'); await server.close();`;
  const tools = {
    Rollup: ['rollup', bundles('rollup')],
    Rolldown: ['rolldown', bundles('rolldown')],
    'Vite 6': ['vite', builds('vite6')],
    'Vite 8': ['vite', builds('vite')],
    "Vite's dev server": ['vite', serves],
  };
  for (const [name, [entry, body]] of Object.entries(tools)) {
    const build = (target, more) => {
      const script = `import overloading from 'ovl-transpile/${entry}'; import fromDisk from './from-disk.js';
        const plugins = [overloading(), fromDisk('${target}')]; ${body}`;
      return printed({ ...files, ...more, 'build.js': script }, ['build.js']);
    };
    test(`${name} rewrites its output`, () => assert.equal(build('es2022').trim(), '3c\n7c'));
    if (name !== 'Rollup' && name !== "Vite's dev server") continue;
    test(`${name} gives the runtime back to a file without a directive`, () => {
      const main = `import { Money } from './class.ts'; console.log(Object.hasOwn(Money.prototype, Symbol.for('operator.plus')));`;
      assert.equal(build('es2022', { 'src/main.ts': main }).trim(), 'true');
    });
    test(`${name} warns if an operator has been compiled away`, () => {
      const log = build('es2015');
      assert.equal(log.match(/this directive is not applied: another plugin/g)?.length, 1, log);
      assert.match(log, /main\.ts:1:/);
    });
    test(`${name} warns of an @operator that it has compiled`, () => {
      const main = `export const make = () => {\nclass A { @operator('+') plus(other) {} }\nreturn A; };`;
      assert.match(build('es2022', { 'src/main.ts': main }), /this decorator is not applied/);
    });
  }
});

describe('vanilla-extract', () => {
  const files = {
    'package.json': '{ "name": "card", "type": "module" }',
    'length.js': `const px = (n) => ({ [Symbol.for('operator.times')]: (k) => n * k + 'px' });
      export function gap() { 'use overloading'; return px(4) * 2; }
      export { px };`,
    'card.css.js': `'use overloading';\nimport { style } from '@vanilla-extract/css'; import { gap, px } from './length.js';
      export const card = style({ top: px(4) * 3, left: gap() });`,
  };
  const build = (config, inline) => {
    const script = `import { build } from 'vite'; import config from './config.js';
      const { output } = await build({ ${inline ? '...config, configFile: false' : "configFile: 'config.js'"}, logLevel: 'warn', build: { write: false, rollupOptions: { input: 'card.css.js' } } });
      console.log(output.find(({ fileName }) => fileName.endsWith('.css')).source);`;
    return printed({ ...files, 'config.js': config, 'build.js': script }, ['build.js']);
  };
  const configured = examples('tools.md')['vite.config.js'];

  test('by default, a style file and the file that it imports each get a warning', () => {
    const log = build(configured.replace('{ unstable_pluginFilter }', ''));
    assert.deepEqual(warnedFiles(log), ['card.css.js:1:1', 'length.js:2:31']);
  });
  for (const inline of [false, true]) {
    test(`with the manual's option, ${inline ? 'given inline' : 'in a file'}, both are overloaded`, () => {
      const log = build(configured, inline);
      assert.match(log, /\{top:12px;left:8px\}/);
      assert.doesNotMatch(log, /not applied/);
    });
  }
});

// Node 20 has only hooks on a thread, 22.15 gives Playwright's the other kind than ours, and on 26 both are synchronous.
for (const [name, node] of Object.entries(nodes).filter(([name]) => !/20\.6\.0|22\.22\.3/.test(name))) {
  describe(name, { skip: !node && 'there is no such Node for this platform' }, () => {
    test('Playwright Test runs a spec and a class with @operator, as ES modules and as CommonJS', () => {
      const spec = `'use overloading';\nimport { expect, test } from '@playwright/test'; import { Money } from './money.js';
        test('adds', () => expect(String(new Money(1) + new Money(2))).toBe('3c'));`;
      const files = { 'playwright.config.js': 'export default {};', 'common/package.json': '{}' };
      for (const folder of ['module', 'common']) {
        Object.assign(files, { [`${folder}/money.ts`]: money, [`${folder}/a.spec.ts`]: spec });
      }
      const env = { NODE_OPTIONS: '--import ovl-transpile/register', PWTEST_CACHE_DIR: project() };
      const args = [bin('@playwright/test', 'playwright'), 'test', '--workers=1', '--reporter=line'];
      assert.match(printed(files, args, { node, env }), /2 passed/);
    });

    test('a later loader that reads a file in another way has its output rewritten', () => {
      const files = {
        ...sum,
        'hooks.js': `import { readFile } from 'node:fs/promises';
          export const load = async (url, context, next) =>
            url.endsWith('main.js') ? { format: 'module', source: await readFile(new URL(url)), shortCircuit: true } : next(url, context);`,
        'later.js': `import { register } from 'node:module'; register('./hooks.js', import.meta.url);`,
      };
      const args = ['--no-deprecation', '--import=ovl-transpile/register', '--import=./later.js', 'src/main.js'];
      assert.equal(printed(files, args, { node }), '3c\n');
    });

    test('--eval and standard input get a warning, but not for a directive in a string', () => {
      const code = `'use overloading'; console.log(1);`;
      const warned = (args, input) => warnedFiles(printed({}, args, { node, input }));
      const register = '--import=ovl-transpile/register';
      assert.deepEqual(warned([register, '--input-type=module', '--eval', code]), ['[eval]:1:1']);
      assert.deepEqual(warned([register, '-p', code]), ['[eval]:1:1']);
      assert.deepEqual(warned([register], code), ['[stdin]:1:1']);
      assert.deepEqual(warned(['--require=ovl-transpile/register', '-'], code), ['[stdin]:1:1']);
      assert.deepEqual(warned([register, '-e', `\`\n${code}\``]), []);
    });
  });
}
