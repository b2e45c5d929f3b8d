// Definitions behind the imports that only a bundler can resolve, and behind those that nothing can.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { project } from '../bundlers/support.mjs';
import { output } from '../support.mjs';
import { config, installed, ovlTsc, project as typedProject } from '../typecheck/support.mjs';

const PADDING = "Function.defineOperator('+', [String, Number], (text, width) => text.padEnd(width, '.'));";

/** `'ab' + 5` has a definition somewhere behind `imports`, and `'a' < 'b'` has none. */
const main = (imports) => `'use overloading';
${imports}
declare const console: { log(...values: unknown[]): void };
const label = (name: string, width: number) => name + width;
export const isFirst = (a: string, b: string) => a < b;
console.log(label('ab', 5));`;

const ONE_NATIVE = /^2 sites: 1 native, 0 direct, 1 dispatching$/m;

function bundlerProject(imports, files = {}) {
  const cwd = project({
    'tsconfig.json': config({ module: 'preserve', paths: { '@/*': ['./src/*'] } }, { include: ['src'] }),
    'src/main.ts': main(imports),
    'node_modules/padding/package.json': '{ "type": "module", "exports": "./index.js" }',
    'node_modules/padding/index.js': `import 'ovl-transpile/runtime';\n${PADDING}`,
    'elsewhere/setup.js': "import 'padding';",
    ...files,
  });
  fs.symlinkSync(installed('typescript-7'), path.join(cwd, 'node_modules/typescript'));
  return cwd;
}

/** Each builds src/main.ts into dist/main.mjs, with `~setup` as an alias that only the bundler knows. */
const BUILDS = {
  vite: `const { build } = await import('vite');
    const lib = { entry: 'src/main.ts', formats: ['es'], fileName: () => 'main.mjs' };
    await build({ configFile: false, logLevel: 'silent', resolve: { alias }, build: { lib }, plugins });`,
  esbuild: `const { build } = await import('esbuild');
    await build({ entryPoints: ['src/main.ts'], bundle: true, format: 'esm', outfile: 'dist/main.mjs', logLevel: 'silent', alias, plugins });`,
  rspack: `const { rspack } = await import('@rspack/core');
    const rules = [{ test: /\\.ts$/, loader: 'builtin:swc-loader' }];
    const settings = { mode: 'none', entry: './src/main.ts', output: { filename: 'main.mjs' }, resolve: { alias }, module: { rules }, plugins };
    await new Promise((done, fail) => rspack(settings, (error, stats) => (error || stats.hasErrors() ? fail(error ?? new Error(stats.toString())) : done())));`,
};

/** Returns what the build prints, then its error or what the bundle prints. */
function buildAndRun(tool, cwd, otherPlugin = '') {
  const script = `import path from 'node:path';
    import overloading from 'ovl-transpile/${tool}';
    const alias = { '~setup': path.resolve('elsewhere/setup.js'), ${tool === 'esbuild' ? '' : "'@': path.resolve('src')"} };
    const plugins = [overloading({ trustTypes: true, explainTrust: true }), ${otherPlugin}];
    try {
      ${BUILDS[tool]}
      await import('./dist/main.mjs');
    } catch (error) {
      console.log(error.message);
    }`;
  return output(process.execPath, ['--input-type=module', '-e', script], { cwd });
}

for (const tool of Object.keys(BUILDS)) {
  test(`${tool} resolves its own alias, and a package is found behind one of the project's paths`, () => {
    const cwd = bundlerProject("import '@/setup.js';", { 'src/setup.js': "import '~setup';" });
    const printed = buildAndRun(tool, cwd);
    assert.match(
      printed,
      /^src\/main\.ts\(4,48\): '\+' dispatches, as a definition in node_modules\/padding\/index\.js /,
    );
    assert.match(printed, ONE_NATIVE);
    assert.match(printed, /\nab\.\.\.\n$/);
  });
}

test("a plugin's module is trusted unless it leads to a definition, which fails the build", () => {
  const cwd = bundlerProject("import 'virtual:setup';");
  const plugin = (code) => `{ name: 'virtual', resolveId: (id) => (id === 'virtual:setup' ? '\\0setup' : null),
    load: (id) => (id === '\\0setup' ? ${JSON.stringify(code)} : null) }`;
  assert.match(buildAndRun('vite', cwd, plugin('export {};')), /2 sites: 2 native.*\nab5\n$/);
  assert.match(buildAndRun('vite', cwd, plugin(PADDING)), /trustTypes: setup defines operators that change/);
  assert.match(
    buildAndRun('vite', cwd, plugin("import 'padding';")),
    /trustTypes: .*padding.index\.js defines operators/,
  );
});

test("a definition in a component's front matter counts, and so does a file that a glob imports", () => {
  for (const [imports, files] of [
    ["import './page.astro';", { 'src/page.astro': `---\n${PADDING}\n---\n<p>hi</p>` }],
    ["import.meta.glob('./extras/*.js', { eager: true });", { 'src/extras/padding.js': PADDING }],
  ]) {
    const cwd = typedProject('7', { 'src/main.ts': main(imports), ...files });
    const { stdout } = ovlTsc(cwd, ['--explainTrust']);
    assert.match(stdout, /'\+' dispatches, as a definition in src\/(page\.astro|extras\/padding\.js) /);
    assert.match(stdout, ONE_NATIVE);
  }
});

test('an import that cannot be followed could define anything', () => {
  for (const [imports, reason] of [
    [
      "import 'https://example.com/setup.js';",
      "the import of 'https://example.com/setup.js' in src/main.ts cannot be followed",
    ],
    ['export const load = (name: string) => import(name);', 'src/main.ts imports a module whose name is computed'],
  ]) {
    const { stdout } = ovlTsc(typedProject('7', { 'src/main.ts': main(imports) }), ['--explainTrust']);
    assert.ok(
      stdout.includes(`src/main.ts(5,50): '<' dispatches, as ${reason}, and it could define anything\n`),
      stdout,
    );
    assert.match(stdout, /^2 sites: 0 native, 0 direct, 2 dispatching$/m);
  }
});

test('a declaration file without code, a stylesheet and a module of Node define nothing', () => {
  const imports = "import { Size } from './size.js'; import './style.css'; import 'node:fs'; export let size: Size;";
  for (const version of ['5', '7']) {
    const cwd = typedProject(version, { 'src/main.ts': main(imports), 'src/size.d.ts': 'export type Size = number;' });
    assert.match(ovlTsc(cwd, ['--explainTrust']).stdout, /^2 sites: 2 native/m);
  }
});
