// `trustTypes` in the real bundlers and in `ovl-tsc --emit`: the option, its errors, and the caches.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { examples } from '../bundlers/samples.mjs';
import { bin, bun, project, write } from '../bundlers/support.mjs';
import { output, root, run, scratch } from '../support.mjs';
import { config, installed, ovlTsc, project as typedProject } from '../typecheck/support.mjs';

const node = process.execPath;
const options = { trustTypes: true };
const CALL = /\b\w+\.plus\(\w+\.\w+\)/;

const files = {
  'tsconfig.json': config(
    { module: 'preserve', lib: ['es2022'], skipLibCheck: true, allowImportingTsExtensions: true, noEmit: true },
    { include: ['src'] },
  ),
  'src/money.ts': `export class Money {
    constructor(readonly cents: number) {}
    @operator('+') plus(other: Money): Money { return new Money(this.cents + other.cents); }
  }
  declare global { var console: { log(value: unknown): void }; }`,
  'src/wallet.ts': `import { Money } from './money';\nexport const wallet = { coin: new Money(1) };`,
  'src/main.ts': `'use overloading';
    import { wallet } from './wallet';
    const { coin } = wallet;
    console.log((coin + wallet.coin).cents);`,
};
/** It changes what the unchanged main.ts must do. */
const withSubclass = {
  'src/wallet.ts': `import { Money } from './money';
    class Token extends Money { @operator('+') swap(_: Token) { return new Money(100); } }
    export const wallet: { coin: Money } = { coin: new Token(1) };`,
};
/** webpack resolves no extension of TypeScript's by itself. */
const withExtensions = (sources) =>
  Object.fromEntries(
    Object.entries(sources).map(([name, text]) => [name, text.replace(/(from '\.\/\w+)'/g, "$1.ts'")]),
  );

/** TypeScript 7 answers soonest, and ts-loader needs the 5.9 further up. */
function fastProject(sources = files) {
  const cwd = project(withExtensions(sources));
  fs.mkdirSync(path.join(cwd, 'node_modules'));
  fs.symlinkSync(installed('typescript-7'), path.join(cwd, 'node_modules/typescript'));
  return cwd;
}

function bundle(tool, cwd) {
  fs.copyFileSync(path.join(root, 'tests/bundlers/projects/bundle.mjs'), path.join(cwd, 'bundle.mjs'));
  const request = JSON.stringify({ entry: 'src/main.ts', options });
  return JSON.parse(output(tool === 'bun' ? bun : node, ['bundle.mjs', tool, request], { cwd }));
}

const script = (cwd, text) => output(node, ['--input-type=module', '-e', text], { cwd });
const printed = (cwd, file = 'dist/main.js') => output(node, [file], { cwd });
const read = (cwd, file = 'dist/main.js') => fs.readFileSync(path.join(cwd, file), 'utf8');

for (const tool of ['vite', 'rollup', 'rolldown', 'esbuild', 'rspack', 'bun']) {
  test(`${tool} calls the method`, { skip: tool === 'bun' && !bun && 'there is no Bun for this platform' }, () => {
    const cwd = fastProject();
    const { warnings, errors } = bundle(tool, cwd);
    // On a busy machine, Rolldown remarks on the time that the type checker takes.
    assert.deepEqual([...warnings.filter((text) => !text.includes('PLUGIN_TIMINGS')), ...errors], []);
    assert.match(read(cwd), CALL);
    assert.equal(printed(cwd), '2\n');
  });
}

test("webpack's persistent cache serves no stale call", () => {
  const cwd = fastProject({
    ...files,
    'webpack.config.mjs': `import overloading from 'ovl-transpile/webpack';
      export default {
        mode: 'none', entry: './src/main.ts', cache: { type: 'filesystem' }, output: { filename: 'main.cjs' },
        module: { rules: [{ test: /\\.ts$/, loader: './strip.cjs' }] },
        plugins: [overloading({ trustTypes: true })],
      };`,
    'strip.cjs':
      "module.exports = (code) => require('ovl-transpile').transpile(code, { filename: 'a.ts', runtime: 'none' }).code;",
  });
  const build = () => output(node, [bin('webpack'), '--no-color'], { cwd });
  build();
  assert.match(read(cwd, 'dist/main.cjs'), /coin\.plus\(/);
  write(cwd, withExtensions(withSubclass));
  build();
  assert.equal(printed(cwd, 'dist/main.cjs'), '100\n');
});

/** The start of a script that builds twice, with the subclass written in between. */
const twice = `import fs from 'node:fs';
  const change = () => fs.writeFileSync('src/wallet.ts', ${JSON.stringify(withExtensions(withSubclass)['src/wallet.ts'])});`;

for (const [name, text] of Object.entries({
  "Rollup's cache": `import { rollup } from 'rollup';
    import esbuild from 'rollup-plugin-esbuild';
    import overloading from 'ovl-transpile/rollup';
    const settings = { input: 'src/main.ts', plugins: [overloading({ trustTypes: true }), esbuild({ target: 'es2022' })] };
    const first = await rollup({ ...settings, cache: true });
    await first.write({ file: 'dist/first.js' });
    change();
    await (await rollup({ ...settings, cache: first.cache })).write({ file: 'dist/main.js' });`,
  "esbuild's rebuild": `import { context } from 'esbuild';
    import overloading from 'ovl-transpile/esbuild';
    const build = await context({ entryPoints: ['src/main.ts'], bundle: true, outdir: 'dist', plugins: [overloading({ trustTypes: true })] });
    await build.rebuild();
    fs.renameSync('dist/main.js', 'dist/first.js');
    change();
    await build.rebuild();
    await build.dispose();`,
})) {
  test(`${name} serves no stale call`, () => {
    const cwd = fastProject();
    script(cwd, twice + text);
    assert.match(read(cwd, 'dist/first.js'), CALL);
    assert.equal(printed(cwd), '100\n');
  });
}

test("Vite's dev server dispatches, and its build follows the references of a template's tsconfig.json", () => {
  const cwd = fastProject({
    ...files,
    'tsconfig.json': '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] }',
    'tsconfig.app.json': files['tsconfig.json'],
    'index.html': '<script type="module" src="/src/main.ts"></script>',
  });
  const [served, built] = JSON.parse(
    script(
      cwd,
      `import { build, createServer } from 'vite';
      import overloading from 'ovl-transpile/vite';
      const settings = () => ({ configFile: false, logLevel: 'silent', plugins: [overloading({ trustTypes: true })] });
      const server = await createServer({ ...settings(), server: { middlewareMode: true, ws: false, watch: null } });
      const { code } = await server.transformRequest('/src/main.ts');
      await server.close();
      const { output } = await build({ ...settings(), build: { write: false, minify: false } });
      console.log(JSON.stringify([code, output[0].code]));`,
    ),
  );
  assert.match(served, /defineOperator\.v1/);
  assert.doesNotMatch(served, CALL);
  assert.match(built, CALL);
});

test('a missing tsconfig.json or TypeScript is an error that says so', () => {
  const { 'tsconfig.json': tsconfig, ...sources } = files;
  assert.match(
    bundle('esbuild', fastProject(sources)).errors.join(),
    /trustTypes needs a tsconfig\.json, and there is none in /,
  );

  // A copy of the package that has its dependencies, and no TypeScript beside them.
  const cwd = scratch({ ...sources, 'tsconfig.json': tsconfig });
  const copy = path.join(cwd, 'node_modules/ovl-transpile');
  for (const name of ['package.json', 'node', 'runtime-js'])
    fs.cpSync(path.join(root, name), path.join(copy, name), { recursive: true });
  for (const name of fs.readdirSync(path.join(root, 'node_modules')).filter((each) => each !== 'typescript'))
    fs.symlinkSync(path.join(root, 'node_modules', name), path.join(cwd, 'node_modules', name));
  assert.match(
    bundle('esbuild', cwd).errors.join(),
    /trustTypes needs TypeScript\. .*npm install --save-dev typescript/,
  );
});

const emitting = (more, rest) =>
  config(
    { outDir: 'dist', rootDir: 'src', declaration: true, skipLibCheck: true, ...more },
    { include: ['src'], ...rest },
  );
const forNode = Object.fromEntries(
  Object.entries(files).map(([name, text]) => [name, text.replace(/(from '\.\/\w+)'/g, "$1.js'")]),
);

for (const version of ['5', '7']) {
  test(`ovl-tsc --emit --trustTypes, also on a library that --emit has built, TypeScript ${version}`, () => {
    const library = typedProject(version, { 'src/money.ts': files['src/money.ts'], 'tsconfig.json': emitting() });
    assert.equal(ovlTsc(library, ['--emit']).stdout, '');
    const cwd = typedProject(version, {
      'tsconfig.json': emitting(),
      'src/main.ts': forNode['src/main.ts'],
      'src/wallet.ts': files['src/wallet.ts'].replace('./money', 'money'),
      'node_modules/money/package.json': '{ "type": "module", "main": "money.js" }',
      'node_modules/money/money.js': read(library, 'dist/money.js'),
      'node_modules/money/money.d.ts': read(library, 'dist/money.d.ts'),
    });
    const { status, stdout, stderr } = ovlTsc(cwd, ['--emit', '--trustTypes']);
    assert.deepEqual([status, stdout, stderr], [0, '', '']);
    assert.match(read(cwd), CALL);
    assert.equal(printed(cwd), '2\n');

    // The same pair in another package replaces the library's definition.
    write(cwd, {
      'src/main.ts': forNode['src/main.ts'].replace('import', "import 'fees';\nimport"),
      'node_modules/fees/package.json':
        '{ "type": "module", "exports": { "types": "./index.d.ts", "fees": "./index.js" } }',
      'node_modules/fees/index.d.ts': 'export {};',
      'node_modules/fees/index.js':
        "import { Money } from 'money'; Function.defineOperator('+', [Money, Money], () => new Money(7));",
    });
    assert.equal(ovlTsc(cwd, ['--emit', '--trustTypes']).stdout, '');
    assert.equal(output(node, ['--conditions=fees', 'dist/main.js'], { cwd }), '7\n');
  });
}

test('the function on the performance page becomes what the page shows', () => {
  const { 'step.ts': before, 'step.js': after } = examples('performance.md');
  const cwd = typedProject('7', { 'src/step.ts': before, 'tsconfig.json': emitting() });
  assert.equal(ovlTsc(cwd, ['--emit', '--trustTypes']).stdout, '');
  const emitted = read(cwd, 'dist/step.js');
  assert.equal(`// step.js\n${emitted.slice(emitted.indexOf('export function'))}`, after);
});

test('ovl-tsc -b minds the subclasses of the projects that it has yet to build', () => {
  const cwd = typedProject('7', {
    'core/tsconfig.json': emitting({ composite: true }),
    'core/src/money.ts': `${files['src/money.ts']}
      export function double(money: Money) { 'use overloading'; return money + money; }`,
    'tsconfig.json': emitting({}, { references: [{ path: 'core' }] }),
    'src/main.ts': `import { Money, double } from '../core/dist/money.js';
      class Token extends Money { @operator('+') swap(_: Token) { return new Money(100); } }
      console.log(double(new Token(1)).cents);`,
  });
  assert.equal(ovlTsc(cwd, ['-b', '--emit', '--trustTypes']).stdout, '');
  assert.equal(printed(cwd), '100\n');
});

test('--trustTypes needs --emit', () => {
  const { status, stderr } = run(node, [path.join(root, 'node/bin/ovl-tsc.cjs'), '--trustTypes'], { cwd: scratch() });
  assert.notEqual(status, 0);
  assert.match(stderr, /--trustTypes changes what --emit writes, so it needs --emit/);
});

test('ovl-tsc -b doubts a type that a referenced project infers from a site that dispatches', () => {
  const cwd = typedProject('7', {
    'core/tsconfig.json': emitting({ composite: true }),
    'core/src/rows.ts': `export class Row { @operator('*') dot(_: Row): number { return 2; } }
      export class Matrix extends Row {
        @operator('*') product(_: Matrix): Matrix { return this; }
        @operator('+', Number) shift(_: number): string { return 'shifted'; }
      }
      export function square(row: Row) { 'use overloading'; return row * row; }`,
    'tsconfig.json': emitting({ lib: ['es2022', 'dom'] }, { references: [{ path: 'core' }] }),
    'src/main.ts': `'use overloading';\nimport { Matrix, square } from '../core/dist/rows.js';\nconsole.log(square(new Matrix()) + 1);`,
  });
  const { stdout } = ovlTsc(cwd, ['-b', '--emit', '--trustTypes', '--explainTrust']);
  assert.match(
    stdout,
    /^core\/src\/rows\.ts\(6,\d+\): .*\nsrc\/main\.ts\(3,13\): .* inferred from .*\n2 sites: 0 native, 0 direct, 2 dispatching\n$/,
  );
  assert.equal(printed(cwd), 'shifted\n');
});

test('a library under --trustTypes primitives has its arithmetic as written, and its users can define more', () => {
  const cwd = typedProject('7', {
    'tsconfig.json': emitting(),
    'src/money.ts': `'use overloading';\n${files['src/money.ts']}
      export const double = (money: Money) => money + money;
      export const label = (name: string, width: number) => name + width + '!';`,
    'user.js': `import { Money, double, label } from './dist/money.js';
      class Token extends Money {}
      Function.defineOperator('+', [Token, Token], () => 'tokens');
      Function.defineOperator('+', [String, Number], () => new Token(0));
      Function.defineOperator('+', [Token, String], () => 'padded');
      console.log(double(new Token(1)), label('a', 1));`,
  });
  assert.equal(ovlTsc(cwd, ['--trustTypes', 'primitives', '--emit']).stdout, '');
  assert.match(read(cwd, 'dist/money.js'), /new Money\(this\.cents \+ other\.cents\)/);
  assert.equal(printed(cwd, 'user.js'), 'tokens padded\n');
});
