// The package as npm packs and installs it. It holds the binding that `npm test` has built.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { before, describe, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { bindingFile, platform, wasmFile } from '../../node/binding/platform.cjs';
import { examples, sum } from '../bundlers/samples.mjs';
import { noWasm, output, root, run, scratch } from '../support.mjs';

const node = process.execPath;
const manifest = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));
const adapters = fs.readdirSync(path.join(root, 'runtime-js/adapters')).filter((name) => name.endsWith('.js'));
/** Every name by which a program can import code from the package. */
const entries = [
  ...Object.keys(manifest.exports).filter((name) => name !== './package.json' && !name.includes('*')),
  ...adapters.map((name) => `adapters/${path.basename(name, '.js')}`),
].map((name) => path.posix.join('ovl-transpile', name));
const tool = (name) => path.join(import.meta.dirname, 'node_modules/.bin', name);

// Under `npm test`, npm's own variables would point the commands below at this checkout.
for (const name of Object.keys(process.env))
  if (/^npm_(config_(local_)?prefix|package_|command|lifecycle_)/.test(name)) delete process.env[name];

/** A copy of the files that a commit holds and the package needs. */
function checkout() {
  const folder = scratch();
  for (const name of [
    '.gitignore',
    'Cargo.lock',
    'Cargo.toml',
    'LICENSE',
    'node',
    'package-lock.json',
    'package.json',
    'runtime-js',
    'src',
    'tsserver',
  ]) {
    fs.cpSync(path.join(root, name), path.join(folder, name), {
      recursive: true,
      filter: (file) => !/(\.node|\.wasm|node_modules)$/.test(file),
    });
  }
  return folder;
}

/**
 * In place of release builds, which take minutes: a `cargo` that reports the bindings already built,
 * and a `rustc` that has the WebAssembly target or lacks it.
 */
function withQuickCargo({ hasWasmTarget = false } = {}) {
  // Where no module has been built, an empty one stands in, and the tests that would run it are skipped.
  const folder = scratch({
    'built.so': fs.readFileSync(bindingFile),
    'built.wasm': noWasm ? '\0asm\x01\0\0\0' : fs.readFileSync(wasmFile),
  });
  const scripts = {
    cargo: `const built = __dirname + (process.argv.includes('--target') ? '/built.wasm' : '/built.so');
      console.log(JSON.stringify({ reason: 'compiler-artifact', target: { name: 'ovl_transpile_node' }, filenames: [built] }));`,
    rustc: `console.log(__dirname + '${hasWasmTarget ? '' : '/missing'}');`,
  };
  for (const [name, script] of Object.entries(scripts)) {
    fs.writeFileSync(path.join(folder, name), `#!${node}\n${script}`, { mode: 0o755 });
  }
  return { PATH: folder + path.delimiter + process.env.PATH, RUSTC: undefined };
}

function install(what, env) {
  const cwd = scratch({ ...sum, 'package.json': '{ "type": "module" }' });
  output('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', what], { cwd, env });
  return cwd;
}

function assertWorks(cwd) {
  output(path.join(cwd, 'node_modules/.bin/ovl-transpile'), ['src', '-o', 'out'], { cwd });
  assert.equal(output(node, ['out/main.js'], { cwd }), '3c\n');
  assert.equal(output(node, ['--import', 'ovl-transpile/register', 'src/main.js'], { cwd }), '3c\n');
  const esbuild = path.join(cwd, 'node_modules/esbuild');
  if (!fs.existsSync(esbuild)) fs.symlinkSync(path.join(root, 'node_modules/esbuild'), esbuild);
  fs.writeFileSync(path.join(cwd, 'esbuild.js'), examples('bundlers.md')['esbuild.js']);
  output(node, ['esbuild.js'], { cwd });
  assert.equal(output(node, ['dist/main.js'], { cwd }), '3c\n');
}

test('an install from git builds the addon, needs no WebAssembly target, and works', () => {
  const cwd = checkout();
  const git = (...args) =>
    output(
      'git',
      ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', '-c', 'commit.gpgsign=false', ...args],
      { cwd },
    );
  git('init');
  git('add', '.');
  git('commit', '-m', 'Test');
  assertWorks(install(`git+${pathToFileURL(cwd)}`, withQuickCargo()));
});

test("a checkout's own install builds nothing", () => {
  const cwd = checkout();
  output('npm', ['ci', '--omit=dev', '--prefer-offline', '--no-audit', '--no-fund'], { cwd, env: withQuickCargo() });
  assert.equal(fs.existsSync(path.join(cwd, path.relative(root, bindingFile))), false);
});

test('packing without the WebAssembly target stops with the command to run', () => {
  const cwd = checkout();
  const { status, stderr } = run('npm', ['pack'], { cwd, env: withQuickCargo() });
  assert.match(stderr, /rustup target add wasm32-unknown-unknown/);
  assert.notEqual(status, 0);
  assert.deepEqual(
    fs.readdirSync(cwd).filter((name) => name.endsWith('.tgz')),
    [],
  );
});

/** The name may have a JSDoc cast around it. */
const REQUIRE_OF_A_PACKAGE = /\brequire\((?:\/\*.*?\*\/ \()?'(?!ovl-transpile)((?:@[\w-]+\/)?[\w-]+)[/']/g;

describe('the tarball', () => {
  let tarball, cwd, installed;
  before(() => {
    const folder = checkout();
    output('npm', ['pack'], { cwd: folder, env: withQuickCargo({ hasWasmTarget: true }) });
    tarball = path.join(folder, `ovl-transpile-${manifest.version}.tgz`);
    cwd = install(tarball);
    installed = path.join(cwd, 'node_modules/ovl-transpile');
  });

  test('gives a command line, a loader and a plugin', () => assertWorks(cwd));

  test('works under pnpm with nothing hoisted, where a package finds only what it declares', () => {
    const cwd = scratch({
      ...sum,
      'package.json': '{ "type": "module" }',
      '.npmrc': 'hoist=false\n',
      'tsconfig.json': JSON.stringify({
        compilerOptions: { strict: true, target: 'es2022', module: 'nodenext', sourceMap: true, declaration: true },
        files: ['typed.ts'],
      }),
      'typed.ts': `'use overloading';
        class Count { @operator('+', Number) plus(n: number) { return n + 40; } }
        console.log(new Count() + 2);`,
    });
    const typescript = `typescript@${manifest.devDependencies.typescript}`;
    output(tool('pnpm'), ['add', '--prefer-offline', '--ignore-scripts', tarball, typescript], { cwd });
    assertWorks(cwd);
    output(path.join(cwd, 'node_modules/.bin/ovl-tsc'), ['--emit', '--trustTypes'], { cwd });
    assert.equal(output(node, ['typed.js'], { cwd }), '42\n');

    // Many files are loaded only when they are needed, so this looks at what all of them require.
    const folder = fs.realpathSync(path.join(cwd, 'node_modules/ovl-transpile/node'));
    const required = fs
      .readdirSync(folder, { recursive: true })
      .filter((name) => name.endsWith('.cjs'))
      .flatMap((name) => [...fs.readFileSync(path.join(folder, name), 'utf8').matchAll(REQUIRE_OF_A_PACKAGE)])
      .map(([, name]) => name);
    assert.deepEqual([...new Set(required)].sort(), Object.keys(manifest.dependencies));
  });

  test('leaves out the playground', () => assert.equal(fs.existsSync(path.join(installed, 'node/playground')), false));

  test('passes publint', () => assert.match(output(tool('publint'), ['run', '--strict', tarball]), /All good/));

  test('passes attw', () => assert.match(output(tool('attw'), [tarball]), /No problems found/));

  test('has entries that load with import and with require', () => {
    for (const entry of entries) {
      const name = JSON.stringify(entry);
      const shape = `(module) => (typeof (module.default ?? module) === 'function' ? 'function' : Object.keys(module).filter((key) => key !== 'default').sort().join())`;
      const imported = output(node, ['-e', `import(${name}).then(${shape}).then(console.log)`], { cwd });
      assert.equal(output(node, ['-p', `(${shape})(require(${name}))`], { cwd }), imported, name);
    }
  });

  test('has types that need no other package', () => {
    const source = `${entries.map((name) => `import '${name}';`).join('\n')}
      import { transpile } from 'ovl-transpile';
      export const line: number = transpile('', { runtime: 'none' }).warnings[0].line;`;
    for (const file of ['types.mts', 'types.cts']) {
      fs.writeFileSync(path.join(cwd, file), source);
      assert.equal(
        output(path.join(root, 'node_modules/.bin/tsc'), ['--noEmit', '--strict', '--module', 'node16', file], { cwd }),
        '',
      );
    }
  });

  for (const [file, code] of Object.entries(examples('api.md'))) {
    test(`runs ${file} of the manual`, () => {
      fs.writeFileSync(path.join(cwd, file), code);
      const expected = Array.from(code.matchAll(/console\.log.*; \/\/ (.*\n)/g), ([, line]) => line).join('');
      assert.equal(output(node, [file], { cwd }), expected);
    });
  }

  /** Runs `check` while the installed package lacks a file of node/binding. */
  function without(file, check) {
    const own = path.join(installed, path.relative(root, file));
    fs.renameSync(own, `${own}.away`);
    try {
      return check(own);
    } finally {
      fs.renameSync(`${own}.away`, own);
    }
  }

  test('uses WebAssembly without a word where the addon is missing or does not load', { skip: noWasm }, () => {
    const script = `require('${installed}/node/binding/index.cjs').kind`;
    const kind = (env) => {
      const { stdout, stderr } = run(node, ['-p', script], { cwd, env });
      return stdout.trim() + stderr;
    };
    assert.deepEqual([kind(), kind({ OVL_BINDING: 'wasm' })], ['native', 'wasm']);
    without(bindingFile, (addon) => {
      assert.equal(kind(), 'wasm');
      assert.match(kind({ OVL_BINDING: 'native' }), /no native binding/);
      assertWorks(cwd);
      fs.writeFileSync(addon, 'built for another system');
      assert.equal(kind(), 'wasm');
    });
    assert.match(kind({ OVL_BINDING: 'wasi' }), /OVL_BINDING must be wasm or native/);
  });

  test('says what to do where it has neither binding, and the runtime still works', () => {
    const elsewhere = (code) =>
      run(node, ['-e', `Object.defineProperty(process, 'platform', { value: 'sunos' }); ${code}`], { cwd });
    const { stderr } = without(wasmFile, () => elsewhere(`require('ovl-transpile')`));
    assert.ok(stderr.includes(`no native binding for sunos-${process.arch}`), stderr);
    assert.ok(stderr.includes(`run \`npm run build\` in ${installed}`), stderr);
    assert.equal(elsewhere(`require('ovl-transpile/runtime'); console.log(Function[Symbol.plus](1, 2))`).stdout, '3\n');
  });

  test(
    "falls back to the platform's own package",
    { skip: !fs.existsSync(path.join(root, 'node/binding/npm', platform)) },
    () => {
      const other = install(tarball);
      const own = path.join(other, 'node_modules', `ovl-transpile-${platform}`);
      fs.cpSync(path.join(root, 'node/binding/npm', platform), own, { recursive: true });
      assert.equal(JSON.parse(fs.readFileSync(path.join(own, 'package.json'), 'utf8')).version, manifest.version);
      fs.renameSync(
        path.join(other, 'node_modules/ovl-transpile/node/binding', path.basename(bindingFile)),
        path.join(own, path.basename(bindingFile)),
      );
      assert.equal(
        output(path.join(other, 'node_modules/.bin/ovl-transpile'), ['--version'], { env: { OVL_BINDING: 'native' } }),
        `ovl-transpile ${manifest.version}\n`,
      );
    },
  );
});
