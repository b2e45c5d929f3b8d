// A tool's cache on disk must not outlive the build of the package that filled it, even if the version is the same.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { output, run } from '../support.mjs';
import { sum } from './samples.mjs';
import { bin, installed, project } from './support.mjs';

const node = process.execPath;
const core = path.join(installed, 'node/core/transpile.cjs');
const original = fs.readFileSync(core, 'utf8');

/** Installs a build that adds its label to each output, and logs each file that it rewrites. */
function installBuild(label) {
  fs.writeFileSync(
    core,
    `${original}
    const mark = (result) => (console.error('rewriting'), { ...result, code: result.code + '\\nconsole.log("by ${label}");' });
    module.exports.transpile = (...args) => mark(transpile(...args));
    module.exports.transpileAsync = (...args) => transpileAsync(...args).then(mark);`,
  );
}

const printed = (cwd, ...args) => {
  const { status, stdout, stderr } = run(node, args, { cwd });
  assert.equal(status, 0, stderr);
  return stdout + stderr;
};
const bundler = (entry, cache) => `import overloading from 'ovl-transpile/${entry}';
  export default { mode: 'none', entry: './src/main.js', cache: ${JSON.stringify(cache)}, plugins: [overloading()] };`;
const bundled = (cwd, ...args) => printed(cwd, ...args) + output(node, ['dist/main.js'], { cwd });
const aTest = `'use overloading';\ntest('adds', () => expect(String(1) + 2).toBe('12'));`;

const tools = {
  Jest: {
    files: {
      'package.json': JSON.stringify({ jest: { transform: { '\\.js$': ['ovl-transpile/jest', { next: false }] } } }),
      'a.test.js': aTest,
    },
    start: (cwd) => printed(cwd, bin('jest'), '--no-watchman', '--cacheDirectory=.cache'),
  },
  Vitest: {
    files: {
      'vite.config.js': `import overloading from 'ovl-transpile/vite';
        const experimental = { fsModuleCache: true, fsModuleCachePath: '.cache' };
        export default { plugins: [overloading()], test: { globals: true, experimental } };`,
      'a.test.js': aTest,
    },
    start: (cwd) => printed(cwd, bin('vitest'), 'run'),
  },
  "Vite's pre-bundling": {
    files: {
      'node_modules/cash/package.json': '{ "type": "module", "main": "main.js" }',
      'node_modules/cash/main.js': `'use overloading';\nexport default (a, b) => a + b;`,
      'start.js': `import { optimizeDeps, resolveConfig } from 'vite'; import overloading from 'ovl-transpile/vite';
        const given = { configFile: false, logLevel: 'error', plugins: [overloading({ exclude: [] })], optimizeDeps: { include: ['cash'] } };
        await import((await optimizeDeps(await resolveConfig(given, 'serve'))).optimized.cash.file);`,
    },
    start: (cwd) => printed(cwd, 'start.js'),
  },
  webpack: {
    files: { ...sum, 'webpack.config.js': bundler('webpack', { type: 'filesystem' }) },
    start: (cwd) => bundled(cwd, bin('webpack')),
  },
  Rspack: {
    files: { ...sum, 'rspack.config.js': bundler('rspack', { type: 'persistent' }) },
    start: (cwd) => bundled(cwd, bin('@rspack/cli', 'rspack'), 'build'),
  },
};

for (const [name, { files, start }] of Object.entries(tools)) {
  test(`${name} reuses the output of the same build, and not that of another`, () => {
    const cwd = project(files);
    installBuild('first');
    assert.match(start(cwd), /by first/);
    installBuild('first');
    assert.doesNotMatch(start(cwd), /rewriting/);
    installBuild('second');
    assert.match(start(cwd), /by second/);
  });
}

test("Babel lists the build's files as dependencies of its output, for babel-loader", () => {
  const script = `const { externalDependencies } = require('@babel/core').transformSync('', { plugins: ['ovl-transpile/babel'] });
    console.log([...externalDependencies].join('\\n'));`;
  const files = output(node, ['-e', script], { cwd: project() }).split('\n');
  assert.ok(files.includes(core));
  assert.ok(files.some((file) => /\.(node|wasm)$/.test(file)));
});
