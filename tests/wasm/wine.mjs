// Runs the package under Windows Node in Wine, from a path with a drive letter and a space.
//
//   node tests/wasm/wine.mjs [PACKAGE.tgz]
//
// It needs `wine`, and either micromamba or WINDOWS_NODE set to a node.exe. Without a tarball it packs
// the checkout as it is, so run `npm run build:wasm` first.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { after, before, test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { output, root, scratch } from '../support.mjs';

const cache = path.join(process.env.XDG_CACHE_HOME ?? path.join(os.homedir(), '.cache'), 'ovl-transpile');
const windowsNode = process.env.WINDOWS_NODE ?? path.join(cache, 'windows-node/node.exe');
const work = scratch();
const env = {
  PATH: process.env.PATH,
  HOME: work,
  LANG: 'C.UTF-8',
  NO_COLOR: '1',
  WINEPREFIX: path.join(work, 'wine'),
  // esbuild-wasm starts `node` by name.
  WINEPATH: `Z:${path.dirname(path.resolve(windowsNode))}`,
  WINEDEBUG: '-all',
  // Wine would offer to download its .NET and its browser.
  WINEDLLOVERRIDES: 'mscoree,mshtml=',
};
const PROJECT = 'C:\\My Project';
const cwd = path.join(env.WINEPREFIX, 'drive_c/My Project');
const COMMAND = 'node_modules\\ovl-transpile\\node\\bin\\ovl-transpile.cjs';

const main = (cents) => `'use overloading';
import { Money } from './lib é/money.ts';
const total: Money = new Money(250) + new Money(${cents});
console.log(total.cents);
`;
const files = {
  'package.json': JSON.stringify({
    type: 'module',
    devDependencies: { typescript: '5.9', vite: '7' },
    // Wine 8 lacks a library that Go and Rust programs need to start.
    overrides: { esbuild: 'npm:esbuild-wasm@0.27', rollup: 'npm:@rollup/wasm-node@4' },
  }),
  'src/main.ts': main(99),
  'src/lib é/money.ts': `import { operator } from 'ovl-transpile/runtime';
export class Money {
  constructor(readonly cents: number) {}
  @operator('+') plus(other: Money) { return new Money(this.cents + other.cents); }
}
`,
  'src/fail.ts': "'use overloading';\ninterface Gone {}\n\nthrow new Error(`${1 + 2}`);\n",
  'bad/wrong.ts': "'use overloading';\nimport { Money } from '../src/lib é/money.ts';\nnew Money(1) * new Money(2);\n",
  'tsconfig.json': JSON.stringify({
    compilerOptions: {
      strict: true,
      module: 'nodenext',
      target: 'es2022',
      noEmit: true,
      allowImportingTsExtensions: true,
      types: [],
    },
    include: ['src'],
  }),
  'bad/tsconfig.json': '{ "extends": "../tsconfig.json", "include": ["."] }',
  'vite.config.mjs': `import overloading from 'ovl-transpile/vite';
export default { plugins: [overloading()], build: { outDir: 'bundle', lib: { entry: 'src/main.ts', formats: ['es'], fileName: 'main' } } };`,
};

const at = (name) => path.join(cwd, name);
const read = (name) => fs.readFileSync(at(name), 'utf8');
function write(name, text) {
  fs.mkdirSync(path.dirname(at(name)), { recursive: true });
  fs.writeFileSync(at(name), text);
}

/** Windows Node cannot use a Unix pipe, so its streams are files. */
function streams(name, input = '') {
  fs.writeFileSync(path.join(work, `${name}.in`), input);
  const log = fs.openSync(path.join(work, name), 'w');
  return [fs.openSync(path.join(work, `${name}.in`)), log, log];
}

function node(args, { status = 0, input } = {}) {
  const stdio = streams('log', input);
  const result = spawnSync('wine', [windowsNode, ...args], { cwd, env, stdio, timeout: 300_000 });
  new Set(stdio).forEach((descriptor) => fs.closeSync(descriptor));
  const printed = fs.readFileSync(path.join(work, 'log'), 'utf8');
  assert.equal(result.status, status, printed);
  return printed.trim();
}

before(() => {
  if (!fs.existsSync(windowsNode)) {
    const from = ['--platform', 'win-64', '--override-channels', '--channel', 'conda-forge'];
    output('micromamba', ['create', '--yes', '--prefix', path.dirname(windowsNode), ...from, 'nodejs=20']);
  }
  const { error } = spawnSync('wine', ['winecfg', '-v', 'win10'], { env, stdio: 'ignore' });
  if (error) throw error;
  for (const [name, text] of Object.entries(files)) write(name, text);
  const pack = () => output('npm', ['pack', '--ignore-scripts', '--silent', '--pack-destination', work], { cwd: root });
  const tarball = process.argv[2] ? path.resolve(process.argv[2]) : path.join(work, pack().trim());
  output('npm', ['install', '--os=win32', '--cpu=x64', '--ignore-scripts', '--no-audit', '--no-fund', tarball], {
    cwd,
  });
});
// This ends the programs of our own prefix alone.
after(() => spawnSync('wineserver', ['--kill'], { env, stdio: 'ignore' }));

test('it is Windows, and the package falls back to WebAssembly', () => {
  const facts = `[process.platform, process.cwd(), require('./node_modules/ovl-transpile/node/binding/index.cjs').kind].join()`;
  assert.equal(node(['-p', facts]), `win32,${PROJECT},wasm`);
});

test('the command line mirrors a folder with maps, by relative and by absolute paths', () => {
  assert.equal(node([COMMAND, 'src', '-o', 'out\\deep\\', '--source-map']), '');
  assert.equal(node(['out\\deep\\main.js']), '349');
  assert.deepEqual(JSON.parse(read('out/deep/lib é/money.js.map')).sources, ['../../../src/lib%20%C3%A9/money.ts']);
  assert.match(node(['--enable-source-maps', 'out\\deep\\fail.js'], { status: 1 }), /C:\\My Project\\src\\fail\.ts:4:/);
  assert.equal(node([COMMAND, `${PROJECT}\\src`, '-o', 'c:/my project/OUT/deep', '--source-map', '--check']), '');
});

test("the command line composes an input's map, and names a source on another drive in full", () => {
  write('mapped/a.js', "'use overloading';\nthrow new Error(1 + 2);\n//# sourceMappingURL=maps/a.map\n");
  write(
    'mapped/maps/a.map',
    JSON.stringify({ version: 3, sources: ['../first.txt'], names: [], mappings: 'AAAA;AAUA' }),
  );
  node([COMMAND, 'mapped\\a.js', '-o', 'composed\\', '--source-map']);
  assert.match(
    node(['--enable-source-maps', 'composed\\a.js'], { status: 1 }),
    /C:\\My Project\\mapped\\first\.txt:11:/,
  );

  // Wine's drive Z: is the Unix root.
  const far = `Z:${path.join(work, 'far')}`;
  node([COMMAND, 'src', '-o', far, '--source-map']);
  assert.match(node(['--enable-source-maps', `${far}\\fail.js`], { status: 1 }), /C:\\My Project\\src\\fail\.ts:4:/);
});

test('the command line reads standard input, names files as Windows does, and guards its input', () => {
  assert.equal(
    node([COMMAND, '--runtime', 'none'], { input: "'use overloading';a + b" }),
    'Function[Symbol.plus](a, b)',
  );
  assert.match(
    node([COMMAND, `${PROJECT}\\src\\no.js`], { status: 2 }),
    /cannot read C:\\My Project\\src\\no\.js: no such file/,
  );
  assert.match(
    node([COMMAND, 'src\\main.ts', '-o', `${PROJECT}\\SRC\\Main.ts`], { status: 2 }),
    /refusing to write over/,
  );
  write('deep.js', `'use overloading';${'('.repeat(1e6)}`);
  assert.match(node([COMMAND, 'deep.js'], { status: 1 }), /^error: deep\.js:1:\d+: this is nested too deeply/);
});

test('the command line knows that Windows ignores case, and what NUL is', () => {
  write('clash/Name.ts', 'export const a: number = 1;');
  write('clash/name.js', 'export const b = 2;');
  assert.match(node([COMMAND, 'clash', '-o', 'clashed'], { status: 2 }), /would both be written to clashed\\name\.js/);
  assert.equal(node([COMMAND, 'src\\main.ts', '-o', 'NUL']), '');
  assert.ok(!fs.existsSync(at('NUL')));
});

test('the command line waits for an output that another program has open', () => {
  write('held/main.js', 'old');
  // The output stays open until the new one lies beside it, and a moment longer.
  write(
    'hold.cjs',
    `const fs = require('node:fs');
    const held = fs.openSync('held/main.js');
    const args = [process.argv[2], 'src/main.ts', '-o', 'held/main.js'];
    const child = require('node:child_process').spawn(process.execPath, args, { stdio: 'inherit' });
    child.on('exit', (status) => process.exit(status));
    const look = () => fs.readdirSync('held').length > 1 ? setTimeout(fs.closeSync, 200, held) : setTimeout(look, 5);
    look();`,
  );
  assert.equal(node(['hold.cjs', COMMAND]), '');
  assert.match(read('held/main.js'), /Money\(250\)/);
});

test('the command line watches', async (t) => {
  const stdio = streams('watch.log');
  const child = spawn('wine', [windowsNode, COMMAND, 'src', '-o', 'watched', '--watch'], { cwd, env, stdio });
  t.after(() => (child.kill('SIGKILL'), write('src/main.ts', main(99))));
  const log = () => fs.readFileSync(path.join(work, 'watch.log'), 'utf8');
  async function until(condition) {
    for (const start = Date.now(); !condition(); await sleep(50)) assert.ok(Date.now() - start < 60_000, log());
  }
  await until(() => log().includes('watching'));
  for (const cents of [1001, 1002]) {
    write('src/main.ts', main(cents));
    await until(() => read('watched/main.js').includes(`Money(${cents})`));
  }
});

test('the loader', () => assert.equal(node(['--import', 'ovl-transpile/register', 'src\\main.ts']), '349'));

test('a Vite build', () => {
  node(['node_modules\\vite\\bin\\vite.js', 'build']);
  assert.equal(node(['bundle\\main.js']), '349');
});

test('ovl-tsc', () => {
  const command = 'node_modules\\ovl-transpile\\node\\bin\\ovl-tsc.cjs';
  assert.equal(node([command, '-p', `${PROJECT}\\tsconfig.json`]), '');
  assert.match(node([command, '-p', 'bad'], { status: 2 }), /^bad\/wrong\.ts\(3,1\): error/);
});
