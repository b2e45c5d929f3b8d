// A file without `import` or `export` gets the runtime in a way that its bundler can serve.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { output } from '../support.mjs';
import { bun, project } from './support.mjs';

const script = (name, rest) =>
  `'use overloading';\nconst a = { [Symbol.for('operator.plus')]: () => '${name}' };\nconsole.log(a + a);\n${rest}`;
const scripts = {
  'package.json': '{}',
  'plain.js': script('plain', ''),
  'asks.js': script('asks', `globalThis.inNode = typeof require === 'function';`),
  'universal.js': script('universal', `if (typeof module !== 'undefined') module.exports = a;`),
  'local.js': script('local', `for (const module of [a]) globalThis.last = module;`),
  'main.js': `import './plain.js'; import './asks.js'; import './universal.js'; import './local.js';`,
};
const all = 'plain\nasks\nuniversal\nlocal\n';

/** Runs a script that builds with `overloading`. A bundle that it passes to `inBrowser` runs without Node's globals. */
function build(files, entry, code, engine = process.execPath) {
  const prelude = `import overloading from 'ovl-transpile/${entry}'; import vm from 'node:vm';
    const inBrowser = (code) => vm.runInNewContext(code, { console });`;
  const cwd = project({ ...scripts, ...files, 'build.mjs': `${prelude}\n${code}` });
  const printed = output(engine, ['build.mjs'], { cwd });
  return { printed, run: (file) => output(process.execPath, [file], { cwd }) };
}

test('Rollup, alone and with its CommonJS plugin', () => {
  const files = {
    'uses.js': `import a from './universal.js'; console.log(typeof a);`,
  };
  const { printed } = build(
    files,
    'rollup',
    `import { rollup } from 'rollup'; import commonjs from '@rollup/plugin-commonjs';
    for (const [input, ...others] of [['main.js'], ['main.js', commonjs({ include: 'nothing' })], ['uses.js', commonjs()]]) {
      const bundle = await rollup({ input, plugins: [...others, overloading()] });
      inBrowser((await bundle.generate({ format: 'iife' })).output[0].code);
    }`,
  );
  assert.equal(printed, `${all}${all}universal\nobject\n`);
});

for (const vite of ['vite7', 'vite']) {
  test(`${vite}, in a build and in the dev server`, () => {
    const { printed } = build(
      {},
      'vite',
      `import { build, createServer } from '${vite}';
      const shared = { configFile: false, logLevel: 'silent' };
      const rollupOptions = { input: 'main.js', output: { format: 'iife' } };
      inBrowser((await build({ ...shared, plugins: [overloading()], build: { write: false, rollupOptions } })).output[0].code);
      const server = await createServer({ ...shared, plugins: [overloading()], server: { middlewareMode: true, ws: false, watch: null } });
      await server.ssrLoadModule('/main.js');
      await server.close();`,
    );
    assert.equal(printed, all + all);
  });
}

test('esbuild, for an ES module with the runtime left outside it', () => {
  const { run } = build(
    { 'common.cjs': script('common', 'module.exports = a;') },
    'esbuild',
    `import { build } from 'esbuild';
    const shared = { format: 'esm', outdir: 'dist', outExtension: { '.js': '.mjs' }, logLevel: 'error', plugins: [overloading()] };
    await build({ ...shared, entryPoints: ['main.js', 'common.cjs'], bundle: true, packages: 'external' });
    await build({ ...shared, entryPoints: ['asks.js'] });`,
  );
  assert.equal(run('dist/main.mjs') + run('dist/common.mjs') + run('dist/asks.mjs'), `${all}common\nasks\n`);
});

test('webpack, in a package of ES modules', () => {
  const { run } = build(
    { 'package.json': '{ "type": "module" }' },
    'webpack',
    `import webpack from 'webpack';
    webpack({ mode: 'none', entry: './main.js', output: { filename: 'main.mjs' }, plugins: [overloading()] }, () => {});`,
  );
  assert.equal(run('dist/main.mjs'), all);
});

const withoutUniversal = { 'main.js': `import './plain.js'; import './asks.js'; import './local.js';` };

test('Rolldown, with the runtime left outside', () => {
  const { run } = build(
    withoutUniversal,
    'rolldown',
    `import { build } from 'rolldown';
    await build({ input: 'main.js', external: ['ovl-transpile/runtime'], plugins: [overloading()], output: { file: 'dist/main.mjs' } });`,
  );
  assert.equal(run('dist/main.mjs'), 'plain\nasks\nlocal\n');
});

test('Bun, with the runtime left outside', { skip: !bun && 'there is no Bun for this platform' }, () => {
  const { run } = build(
    withoutUniversal,
    'bun',
    `await Bun.build({ entrypoints: ['main.js'], outdir: 'dist', naming: 'main.mjs', packages: 'external', plugins: [overloading()] });`,
    bun,
  );
  assert.equal(run('dist/main.mjs'), 'plain\nasks\nlocal\n');
});
