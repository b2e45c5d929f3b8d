// The same projects through every bundler, with the result run.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { before, describe, test } from 'node:test';
import { output, root, run, scratch } from '../support.mjs';
import { examples, money, sum } from './samples.mjs';
import { bin, bun, project } from './support.mjs';

const projects = path.join(import.meta.dirname, 'projects');
const node = process.execPath;
const noBun = !bun && 'there is no Bun for this platform';

function bundle(tool, cwd, request = {}) {
  fs.copyFileSync(path.join(projects, 'bundle.mjs'), path.join(cwd, 'bundle.mjs'));
  return JSON.parse(output(tool === 'bun' ? bun : node, ['bundle.mjs', tool, JSON.stringify(request)], { cwd }));
}

/** Bundles a project that has no faults. Returns the bundle's text, and what it prints. */
function bundleAndRun(tool, cwd, request) {
  assert.deepEqual(bundle(tool, cwd, request), { warnings: [], errors: [] });
  const { status, stdout, stderr } = run(node, ['--enable-source-maps', 'dist/main.js'], { cwd });
  assert.equal(status, 0, stderr);
  return { code: fs.readFileSync(path.join(cwd, 'dist/main.js'), 'utf8'), stdout, stderr };
}

/** Each copy names the key of the shared state once. */
const runtimeCopies = (code) => code.split('operator.shared').length - 1;
const DISPATCHER_CALL = /Function\[Symbol\.plus\]\(new /;

/** A module that exports `a + b` under the directive. */
const adds = `'use overloading';\nexport default (a, b) => a + b;\n`;

for (const tool of ['vite', 'vite7', 'rollup', 'rolldown', 'esbuild', 'webpack', 'rspack', 'bun', 'loader']) {
  describe(tool, { skip: tool === 'bun' && noBun }, () => {
    describe('a project of TypeScript, JSX, decorators and CommonJS', () => {
      let result;
      before(() => (result = bundleAndRun(tool, project({}, path.join(projects, 'app')), { entry: 'src/main.ts' })));

      test('computes with overloads', () =>
        assert.equal(result.stdout, '(11, 12) (22, 24) <b>(22, 24)</b> labelled\n'));
      test('holds the runtime once', () => assert.equal(runtimeCopies(result.code), 1));
      test('loses its development code', () => assert.doesNotMatch(result.code, /console\.log\(.only in development/));
      test('maps a stack trace to the source', () => {
        // Bun ignores a plugin's source maps, so it has only the lines right.
        assert.match(result.stderr, tool === 'bun' ? /main\.ts:15:/ : /vec\.ts:13:(18|24)\b[^]*main\.ts:15:25\b/);
      });
    });

    test('serves a file that cannot see the package, and warns of a directive in node_modules', () => {
      const elsewhere = path.join(scratch({ 'adds.js': adds }), 'adds.js');
      const cwd = project({
        ...sum,
        'node_modules/dependency/index.mjs': adds,
        'src/main.js': `import outside from ${JSON.stringify(elsewhere)};
          import dependency from '../node_modules/dependency/index.mjs';
          import { Money } from './money.js';
          console.log([outside, dependency].map((add) => add(new Money(1), new Money(2))).join(' '));`,
      });
      const { errors, warnings } = bundle(tool, cwd);
      assert.deepEqual(errors, []);
      // The loader sees only the files of its rule.
      const ours = warnings.filter((text) => /index\.mjs:1:1: .*this directive is not applied: the options/.test(text));
      assert.equal(ours.length, tool === 'loader' ? 0 : 1, warnings.join('\n'));
      assert.equal(output(node, ['dist/main.js'], { cwd }), '3c 1c2c\n');
    });

    test('prints the optimized form unless told not to, also when the package is linked', () => {
      assert.doesNotMatch(bundleAndRun(tool, project(sum)).code, DISPATCHER_CALL);
      const cwd = project(sum);
      fs.mkdirSync(path.join(cwd, 'node_modules'));
      fs.symlinkSync(root, path.join(cwd, 'node_modules/ovl-transpile'));
      const { code, stdout } = bundleAndRun(tool, cwd, { options: { optimize: false } });
      assert.match(code, DISPATCHER_CALL);
      assert.equal(stdout, '3c\n');
    });

    test('passes on a warning and an error with their positions', () => {
      const { warnings } = bundle(tool, project({ 'src/main.js': `console.log(1);\n  'use overloading';\n` }));
      assert.match(warnings.join('\n'), /main\.js:2:3: .*this directive does nothing/);
      const { errors } = bundle(tool, project({ 'src/main.js': `export class A {\n  @operator('&&') and() {}\n}\n` }));
      assert.equal(errors.length, 1);
      assert.match(errors[0], /main\.js:2:13: [^]*&&/);
    });

    if (tool === 'loader') return;

    test('gives no warning for the text of a directive in a string or a comment', () => {
      const sample = 'export default `\n"use overloading";\n`; /*\n"use overloading";\n*/';
      const main = `import text from '../node_modules/sample/index.mjs'; console.log(text);`;
      bundleAndRun(tool, project({ 'node_modules/sample/index.mjs': sample, 'src/main.js': main }));
    });

    test('takes include and exclude', () => {
      const files = { 'src/a.js': adds, 'src/b.js': adds, 'other/c.js': adds, 'node_modules/d/d.mjs': adds };
      const imports = Object.keys(files).map((file, index) => `import add${index} from '../${file}';`);
      const main = `${imports.join('\n')} import { Money } from './money.js';
        console.log([add0, add1, add2, add3].map((add) => add(new Money(1), new Money(2))).join(' '));`;
      const cwd = project({ ...files, 'src/money.js': money, 'src/main.js': main });
      assert.deepEqual(
        bundle(tool, cwd, { options: { include: ['src/**', 'node_modules/d/**'], exclude: '**/b.js' } }).errors,
        [],
      );
      assert.equal(output(node, ['dist/main.js'], { cwd }), '3c 1c2c 1c2c 3c\n');
    });

    test('lets a library keep the runtime external', () => {
      const { code, stdout } = bundleAndRun(tool, project(sum), { external: ['ovl-transpile/runtime'] });
      assert.equal(runtimeCopies(code), 0);
      assert.equal(stdout, '3c\n');
    });
  });
}

const byConcatenation = `const name = process.argv[2] ?? 'fr';\nconst loading = import('./words/' + name + '.js');`;
const byGlob = `const loading = Promise.resolve(import.meta.glob('./words/*.js', { eager: true })['./words/' + 'fr.js']);`;
for (const [tool, load] of Object.entries({
  esbuild: byConcatenation,
  webpack: byConcatenation,
  rspack: byConcatenation,
  vite: byGlob,
})) {
  test(`${tool} finds a glob import under the directive`, () => {
    const cwd = project({
      'src/words/fr.js': `export default 'bonjour';`,
      'src/main.js': `'use overloading: assign, index, call';\n${load}\nloading.then((word) => console.log(word.default));`,
    });
    assert.equal(bundleAndRun(tool, cwd).stdout, 'bonjour\n');
  });
}

test('esbuild keeps other loaders, other namespaces and an earlier source map', () => {
  const cwd = project({
    'src/money.js': money,
    'src/text.mjs': adds,
    'src/raw.js': adds,
    'original.ts': `'use overloading';\ntype A = 1;\ninterface B {}\n\nexport const add = (a: any, b: any) => a + b;`,
    'src/main.js': `import text from './text.mjs'; import raw from 'raw:raw.js'; import { add } from './compiled.js'; import { Money } from './money.js';
      console.log(JSON.stringify([text, raw])); add(new Money(1), new Money(-1));`,
    'build.js': `import { build } from 'esbuild'; import fs from 'node:fs'; import path from 'node:path'; import overloading from 'ovl-transpile/esbuild';
      await build({ entryPoints: ['original.ts'], outfile: 'src/compiled.js', sourcemap: true });
      const raw = { name: 'raw', setup(build) {
        build.onResolve({ filter: /^raw:/ }, (args) => ({ path: path.join(args.resolveDir, args.path.slice(4)), namespace: 'raw' }));
        build.onLoad({ filter: /./, namespace: 'raw' }, (args) => ({ contents: fs.readFileSync(args.path), loader: 'text' }));
      } };
      await build({ entryPoints: ['src/main.js'], outdir: 'dist', bundle: true, sourcemap: true, loader: { '.mjs': 'text' }, plugins: [overloading(), raw] });`,
  });
  output(node, ['build.js'], { cwd });
  const { stdout, stderr } = run(node, ['--enable-source-maps', 'dist/main.js'], { cwd });
  assert.deepEqual(JSON.parse(stdout), [adds, adds]);
  assert.match(stderr, /original\.ts:5:/);
});

test("webpack's persistent cache notices a change of options", () => {
  const config = `import overloading from 'ovl-transpile/webpack';
    export default { mode: 'none', entry: './src/main.js', cache: { type: 'filesystem' }, plugins: [overloading({ optimize: process.env.FAST === 'yes' })] };`;
  const cwd = project({ ...sum, 'webpack.config.js': config });
  const callsDispatcher = (FAST) => {
    assert.equal(run(node, [bin('webpack')], { cwd, env: { FAST } }).stderr, '');
    return DISPATCHER_CALL.test(fs.readFileSync(path.join(cwd, 'dist/main.js'), 'utf8'));
  };
  assert.deepEqual(['yes', 'no'].map(callsDispatcher), [false, true]);
});

test('a plugin refuses an unknown option', () => {
  const { stderr } = run(node, ['-e', `require('ovl-transpile/vite')({ optimise: true })`], { cwd: project() });
  assert.match(
    stderr,
    /TypeError: ovl-transpile\/vite: unknown option 'optimise'\. The options are include, exclude, optimize/,
  );
});

describe('the configurations in the manual', () => {
  const manual = examples('bundlers.md');

  test('preload.js, for `import` and for `require`', { skip: noBun }, () => {
    const cwd = project({ ...sum, 'preload.js': manual['preload.js'], 'start.cjs': `require('./src/main.js');` });
    for (const file of ['src/main.js', 'start.cjs'])
      assert.equal(output(bun, ['--no-install', '--preload', './preload.js', file], { cwd }), '3c\n');
  });

  test('next.config.js, for server and client components', () => {
    const page = (prologue, rest) => `${prologue} 'use overloading'; import { Money } from './money.js'; ${rest}`;
    const folder = project({
      'manual.js': manual['next.config.js'],
      // Turbopack follows the links in node_modules only within its root.
      'next.config.js': `import config from './manual.js'; config.turbopack.root = '/';
        export default { ...config, cacheComponents: true, partialPrefetching: true };`,
      'app/money.js': money,
      'app/layout.jsx': 'export default ({ children }) => <html><body>{children}</body></html>;',
      'app/client.jsx': page(`'use client';`, 'export default () => <i>{String(new Money(10) + new Money(20))}</i>;'),
      'app/page.jsx': page(
        '',
        `import Client from './client.jsx'; export default () => <b>{String(new Money(1) + new Money(2))}<Client /></b>;`,
      ),
      'app/shop/money.js': money,
      // React refuses to pass a function that either of these has captured.
      'app/shop/page.jsx': page(
        '',
        `export default async function Shop() {
          const cents = 2;
          async function twice() { 'use cache'; return String(new Money(cents) + new Money(cents)); }
          async function buy(form) { 'use server'; console.log(form.get('count') * cents); }
          return <form action={buy}><b>{await twice()}</b></form>;
        }`,
      ),
    });
    // Turbopack panics on the accent in the usual name.
    const cwd = path.join(folder, '../next');
    fs.renameSync(folder, cwd);
    output(node, [bin('next'), 'build'], {
      cwd,
      env: { NEXT_TELEMETRY_DISABLED: '1', NEXT_IGNORE_INCORRECT_LOCKFILE: '1' },
    });
    assert.match(fs.readFileSync(path.join(cwd, '.next/server/app/index.html'), 'utf8'), /<b>3c<i>30c<\/i><\/b>/);
    assert.match(fs.readFileSync(path.join(cwd, '.next/server/app/shop.html'), 'utf8'), /<b>4c<\/b>/);
  });

  const commands = {
    'vite.config.js': [node, bin('vite'), 'build', '--ssr', 'src/main.js'],
    'rollup.config.js': [node, bin('rollup'), '-c'],
    'rolldown.config.js': [node, bin('rolldown'), '-c'],
    'esbuild.js': [node, 'esbuild.js'],
    'webpack.config.cjs': [node, bin('webpack')],
    'webpack.config.js': [node, bin('webpack')],
    'rspack.config.js': [node, bin('@rspack/cli', 'rspack'), 'build'],
    'bun.js': [bun, 'bun.js'],
  };
  for (const [file, [command, ...args]] of Object.entries(commands)) {
    test(file, { skip: !command && noBun }, () => {
      const cwd = project({ ...sum, [file]: manual[file] });
      output(command, args, { cwd });
      assert.equal(output(node, ['dist/main.js'], { cwd }), '3c\n');
    });
  }
});
