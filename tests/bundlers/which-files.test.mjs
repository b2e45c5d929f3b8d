// Every file that runs as code is rewritten, and no other.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { describe, test } from 'node:test';
import { output } from '../support.mjs';
import { examples } from './samples.mjs';
import { bun, project } from './support.mjs';

const node = process.execPath;
const operand = `{ [Symbol.for('operator.plus')]: () => 'overloaded' }`;
const prints = `'use overloading';\nconst a = ${operand};\nconsole.log(a + a);\n`;
const printsTyped = prints.replace('const a', 'const a: any');

describe('Bun', { skip: !bun && 'there is no Bun for this platform' }, () => {
  const start = (files) => {
    const cwd = project({ 'preload.js': examples('bundlers.md')['preload.js'], ...files });
    return output(bun, ['--no-install', '--preload', './preload.js', 'main.js'], { cwd });
  };

  test('an import with a query', () => {
    const main = `await import('./a.js?v=1'); await import('./b.ts?c=d.css');`;
    assert.equal(start({ 'a.js': prints, 'b.ts': printsTyped, 'main.js': main }), 'overloaded\noverloaded\n');
  });

  test('workers of both kinds and their own workers, with the options of the plugin', () => {
    const files = {
      'preload.js': `import overloading from 'ovl-transpile/bun'; Bun.plugin(overloading({ exclude: /left/ }));`,
      'prints.js': prints,
      'left.js': prints,
      'theirs.js': `console.log('theirs');`,
      'outer.js': `import './prints.js'; import './left.js'; new Worker('./prints.js', { preload: './theirs.js' });`,
      'main.js': `import { Worker } from 'node:worker_threads'; new Worker('./outer.js');`,
    };
    const lines = start(files).trim().split('\n').sort();
    assert.deepEqual(lines, ['[object Object][object Object]', 'overloaded', 'overloaded', 'theirs']);
  });
});

describe('esbuild', () => {
  function build(files, code) {
    const prelude = `import { build } from 'esbuild'; import overloading from 'ovl-transpile/esbuild';
      const shared = { bundle: true, write: false, logLevel: 'silent', plugins: [overloading()] };
      const run = async (options) => (0, eval)((await build(options)).outputFiles[0].text);`;
    return output(node, ['build.js'], { cwd: project({ ...files, 'build.js': `${prelude}\n${code}` }) });
  }

  test('follows the `loader` setting', () => {
    const files = {
      'a.raw.js': prints,
      'typed.js': printsTyped,
      'old.es6': prints,
      tool: prints,
      'main.js': `import text from './a.raw.js'; import './typed.js'; import './old.es6'; import './tool'; console.log(text);`,
    };
    const loader = { '.raw.js': 'text', '.js': 'ts', '.es6': 'js', '': 'js' };
    const printed = build(
      files,
      `await run({ ...shared, entryPoints: ['main.js'], loader: ${JSON.stringify(loader)} });`,
    );
    assert.equal(printed, `${'overloaded\n'.repeat(3)}${prints}\n`);
  });

  test("rewrites `stdin`, reports its faults, and leaves the caller's options as they were", () => {
    const printed = build(
      {},
      `const stdin = { contents: ${JSON.stringify(printsTyped)}, loader: 'ts' }, options = { ...shared, stdin };
      await run(options);
      console.log(options.stdin === stdin);
      await run({ ...shared, stdin: { contents: Buffer.from(${JSON.stringify(prints)}) } });
      await build({ ...shared, stdin: { contents: "'use overloading: nothing';", sourcefile: 'given.js' } })
        .catch(({ errors }) => console.log(errors.map(({ location }) => location.file + ':' + location.line).join()));`,
    );
    assert.equal(printed, 'overloaded\ntrue\noverloaded\ngiven.js:1\n');
  });
});

for (const [entry, tool] of Object.entries({ webpack: 'webpack', rspack: '@rspack/core' })) {
  test(`${entry} leaves text and assets as they are, and warns of a directive in an asset`, () => {
    const marked = `\uFEFF${prints}`;
    const cwd = project({
      ...Object.fromEntries(['attribute.js', 'rule.js', 'loader.js', 'code.js'].map((name) => [name, prints])),
      'asset.js': marked,
      'main.js': `import a from './attribute.js' with { type: 'text' }; import b from './rule.js'; import c from 'raw-loader!./loader.js';
        import './code.js'; globalThis.asset = () => new URL('./asset.js', import.meta.url); console.log(JSON.stringify([a, b, c]));`,
      'build.js': `import bundle from '${tool}'; import overloading from 'ovl-transpile/${entry}';
        const output = { filename: 'main.cjs', assetModuleFilename: '[name][ext]' };
        const module = { rules: [{ test: /rule\\.js$/, type: 'asset/source' }] };
        bundle({ mode: 'none', target: 'node', entry: './main.js', output, module, plugins: [overloading()] },
          (_, stats) => console.log(stats.toString({ all: false, errors: true, warnings: true })));`,
    });
    const log = output(node, ['build.js'], { cwd });
    assert.deepEqual(log.match(/\w+\.js:\d+:\d+: this directive is not applied/g), [
      'asset.js:1:1: this directive is not applied',
    ]);
    assert.equal(output(node, ['dist/main.cjs'], { cwd }), `overloaded\n${JSON.stringify([prints, prints, prints])}\n`);
    assert.equal(fs.readFileSync(path.join(cwd, 'dist/asset.js'), 'utf8'), marked);
  });
}

test('Vite bundles a worker with a Rollup that ignores the filters of hooks', () => {
  const cwd = project({
    'worker.js': prints,
    'main.js': `new Worker(new URL('./worker.js', import.meta.url));`,
    'build.js': `import { build } from 'vite6'; import overloading from 'ovl-transpile/vite';
      const { output } = await build({ configFile: false, logLevel: 'silent', plugins: [overloading()], build: { write: false, rollupOptions: { input: 'main.js' } } });
      (0, eval)(String(output.find(({ fileName }) => fileName.includes('worker')).source));`,
  });
  assert.equal(output(node, ['build.js'], { cwd }), 'overloaded\n');
});
