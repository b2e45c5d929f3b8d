// What a program could name in the releases 41afd84 and 82c3f5c: exports, commands, flags and options. Later releases only add.
// The Rust crate's part is in main.rs.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { test } from 'node:test';
import { binary, output, root, run, scratch } from '../support.mjs';
import { SILENT, config, outcome, ovlTsc, project, versions } from '../typecheck/support.mjs';

const require = createRequire(import.meta.url);
const manifest = require('ovl-transpile/package.json');
const SOURCE = `'use overloading';\nconsole.log(process.argv.length * 2);\n`;

const PLUGINS = ['vite', 'rollup', 'rolldown', 'esbuild', 'bun', 'webpack', 'rspack'];
const ADAPTERS = 'array complex decimal fraction map mathjs set temporal three tsl'
  .split(' ')
  .map((name) => `adapters/${name}`);
const NAMED_FUNCTIONS = {
  'ovl-transpile': ['transpile', 'transpileAsync'],
  'ovl-transpile/runtime': ['defineOperator', 'operator'],
  'ovl-transpile/jest': ['createTransformer'],
};

const SYMBOLS = `plus minus times divide remainder power bitwiseAnd bitwiseOr bitwiseXor shiftLeft shiftRight
  unsignedShiftRight equality inequality lessThan lessThanOrEqual greaterThan greaterThanOrEqual logicalAnd logicalOr
  unaryPlus unaryMinus bitwiseNot increment decrement`.split(/\s+/);
const SYMBOLS_OF_WORDS = `plusAssign minusAssign timesAssign divideAssign remainderAssign powerAssign bitwiseAndAssign
  bitwiseOrAssign bitwiseXorAssign shiftLeftAssign shiftRightAssign unsignedShiftRightAssign postIncrement postDecrement
  getIndex setIndex hasIndex deleteIndex invoke`.split(/\s+/);

test('every export loads by import and by require, and is what it was', async () => {
  for (const [specifier, names] of Object.entries(NAMED_FUNCTIONS)) {
    for (const exported of [require(specifier), await import(specifier)]) {
      for (const name of names) assert.equal(typeof exported[name], 'function', `${name} of ${specifier}`);
    }
  }
  for (const specifier of [...PLUGINS, ...ADAPTERS, 'loader', 'babel', 'tsserver'].map(
    (name) => `ovl-transpile/${name}`,
  )) {
    assert.equal(typeof require(specifier), 'function', specifier);
    assert.equal(typeof (await import(specifier)).default, 'function', specifier);
  }
});

test('the ESLint plugin has its parts under their names', async () => {
  for (const { meta, rules, processors, configs } of [
    require('ovl-transpile/eslint'),
    await import('ovl-transpile/eslint'),
  ]) {
    assert.equal(meta.name, 'ovl-transpile');
    assert.equal(typeof rules.scopes.create, 'function');
    assert.equal(typeof processors.overloading.postprocess, 'function');
    assert.equal(configs.recommended.name, 'ovl-transpile/recommended');
  }
});

test("TypeScript's server finds its plugin, though it ignores `exports`", () => {
  assert.equal(require(path.join(root, 'tsserver')), require('ovl-transpile/tsserver'));
});

test('the loader registers by --import and by --require', () => {
  const script = path.join(
    scratch({ 'app.cjs': `'use overloading'; console.log({ [Symbol.plus]: (n) => n * 2 } + 21);` }),
    'app.cjs',
  );
  for (const flag of ['--import', '--require']) {
    assert.equal(output(process.execPath, [flag, 'ovl-transpile/register', script], { cwd: root }), '42\n');
  }
});

test('the runtime has its symbols and dispatchers', () => {
  require('ovl-transpile/runtime');
  for (const name of [...SYMBOLS, ...SYMBOLS_OF_WORDS]) assert.equal(Symbol[name], Symbol.for(`operator.${name}`));
  for (const name of SYMBOLS) assert.equal(typeof Function[Symbol[name]], 'function', name);
});

test('the functions take their options', async () => {
  const { transpile } = require('ovl-transpile');
  for (const runtime of ['inline', 'import', 'none']) {
    const inputSourceMap = JSON.stringify({ version: 3, sources: ['first.ts'], names: [], mappings: 'AAAA;AACA' });
    const options = { filename: 'a.ts', optimize: true, runtime, keepTypes: true, sourceMap: true, inputSourceMap };
    const { code, map, warnings } = transpile(SOURCE, options);
    assert.doesNotMatch(code, /use overloading/);
    assert.deepEqual([JSON.parse(map).sources, warnings], [['first.ts'], []]);
  }
  for (const name of PLUGINS) {
    assert.ok(require(`ovl-transpile/${name}`)({ include: /src/, exclude: ['**/vendor/**'], optimize: false }), name);
    for (const trustTypes of [true, false]) assert.ok(require(`ovl-transpile/${name}`)({ trustTypes }), name);
  }
  const transformer = await require('ovl-transpile/jest').createTransformer({ next: false, optimize: false });
  assert.equal(typeof transformer.process, 'function');
});

test('the package has its commands', () => {
  const version = (name) => output(process.execPath, [path.join(root, manifest.bin[name]), '--version'], { cwd: root });
  assert.equal(version('ovl-transpile'), `ovl-transpile ${manifest.version}\n`);
  assert.match(version('ovl-tsc'), /^Version \d/);
});

test('the command line takes its flags', () => {
  const cwd = scratch({ 'in.js': SOURCE });
  const commands = [
    'in.js -o out.js',
    'in.js --output out.js --check',
    'in.js --optimize --keep-types',
    'in.js --runtime inline',
    'in.js --runtime import',
    'in.js --runtime none',
    'in.js -o out.js --source-map',
    'in.js -o out.js --source-map=file',
    'in.js --source-map=inline',
    'in.js --diff',
    '- -o - --stdin-filename in.ts',
    '--print-runtime',
    '-h',
    '--help',
    '-V',
    '--version',
  ];
  for (const command of commands) {
    // Writing to a command that never reads its input can fail with EPIPE.
    const input = command.startsWith('- ') ? SOURCE : undefined;
    const { status, stderr } = run(binary, command.split(' '), { cwd, input });
    assert.deepEqual({ status, stderr }, { status: 0, stderr: '' }, command);
  }
  assert.ok(fs.existsSync(path.join(cwd, 'out.js.map')));
  assert.match(output(binary, ['--help']), /-w, --watch\b/);
});

test('ovl-tsc takes its flags', () => {
  const cwd = project(versions[0], {
    'tsconfig.json': config({ declaration: true, outDir: 'dist' }),
    'main.ts': `'use overloading';\nexport const twice = (n: number) => n * 2;\n`,
  });
  const commands = [
    '-p tsconfig.json',
    '--emitDeclarationOnly',
    '--emit --runtime inline',
    '--emit --runtime import',
    '--emit --runtime none --trustTypes',
    '-b --emit --trustTypes .',
    '-b --strict',
  ];
  for (const command of commands) assert.deepEqual(outcome(ovlTsc(cwd, command.split(' '))), SILENT, command);
  assert.deepEqual(fs.readdirSync(path.join(cwd, 'dist')), ['main.d.ts', 'main.js']);
});

test('OVL_BINDING chooses the binding', () => {
  const command = [path.join(root, manifest.bin['ovl-transpile']), '--version'];
  assert.equal(run(process.execPath, command, { env: { OVL_BINDING: 'native' } }).status, 0);
  assert.match(run(process.execPath, command, { env: { OVL_BINDING: 'other' } }).stderr, /must be wasm or native/);
});

test('the exit codes keep their meanings', () => {
  assert.equal(run(binary, [], { input: `'use overloading'; let a = ;` }).status, 1);
  assert.equal(run(binary, ['--no-such-flag']).status, 2);
});
