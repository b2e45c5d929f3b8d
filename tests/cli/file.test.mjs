// One input: arguments, streams, errors, and how the output is written.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { forms } from '../support.mjs';
import { broken, program, project, typed } from './support.mjs';

for (const [form, flags] of Object.entries(forms)) {
  test(`${form}: every way in and out gives the same working program`, () => {
    const { build, node, read } = project({ 'in.js': program() });
    assert.equal(build([...flags, 'in.js', '-o', 'new/folder/out.js']), '');
    assert.equal(node('new/folder/out.js'), 'overloaded');
    for (const args of [['in.js'], [], ['-'], ['/dev/stdin'], ['in.js', '-o', '-'], ['in.js', '-o', '/dev/stdout']]) {
      const input = args.includes('in.js') ? undefined : program();
      assert.equal(build([...flags, ...args], { input }), read('new/folder/out.js'), args.join(' '));
    }
  });
}

test('--optimize chooses the other form', () => {
  const { build } = project({ 'in.js': "'use overloading';\nexport {};\nf(a + b);\n" });
  assert.match(build(['in.js', '--runtime', 'none']), /^f\(Function\[Symbol\.plus\]\(a, b\)\);$/m);
  assert.match(build(['in.js', '--runtime', 'none', '--optimize']), /typeof/);
});

test('an output folder takes the name of the input', () => {
  const { build, list } = project({ 'a.mts': typed(), 'there/keep': '' });
  build(['a.mts', '-o', 'there']);
  build(['a.mts', '-o', 'there/new/', '--keep-types']);
  assert.deepEqual(list('there'), ['a.mjs', 'keep', 'new', 'new/a.mts']);
});

test('types are stripped unless they are asked for or the output is TypeScript', () => {
  const { build, read, node } = project({ 'in.ts': typed(), 'in.d.ts': 'declare const a: typeof Symbol.plus;' });
  build(['in.ts', '-o', 'out.js']);
  assert.equal(node('out.js'), 'overloaded');
  assert.doesNotMatch(build(['--stdin-filename', 'a.ts'], { input: typed() }), /\(\): string/);
  for (const name of ['out.ts', 'out.MTS', 'out.tsx']) {
    build(['in.ts', '-o', name]);
    assert.match(read(name), /\(\): string[^]*Function\[Symbol\.plus\]\(new Box/);
  }
  assert.equal(build(['in.ts', '--keep-types']), read('out.ts'));
  assert.equal(build(['in.d.ts']), read('in.d.ts'));
});

test('only a folder has its imports renamed', () => {
  assert.match(project({ 'in.ts': "import './b.ts';" }).build(['in.ts']), /b\.ts/);
});

test('an error shows the file, line, column and source, and leaves the old output whole', () => {
  const { fails, read, list } = project({ 'in.js': broken, 'out.js': 'old', 'out.js.map': 'old map' });
  const { stdout } = fails(
    ['in.js', '-o', 'out.js', '--source-map'],
    1,
    /^error: in\.js:3:13: .*\n.*\n3 \| let b = a \+ ;\n {2}\| {13}\^/,
  );
  assert.deepEqual([stdout, read('out.js'), read('out.js.map')], ['', 'old', 'old map']);
  assert.deepEqual(list(), ['in.js', 'out.js', 'out.js.map']);
  fails([], 1, /<stdin>:3:13/, { input: broken });
  fails(['--stdin-filename', 'src/named.js'], 1, /src\/named\.js:3:13/, { input: broken });
});

test('a warning does not fail the run', () => {
  const { stdout } = project({ 'in.js': "'use overload';\nf(a + b);\n" }).fails(['in.js'], 0, /^warning: in\.js:1:1: /);
  assert.match(stdout, /f\(a \+ b\)/);
});

test('a write that fails half way leaves the old output and no temporary file', () => {
  const { shell, read, list } = project({ 'in.js': program() + '// padding\n'.repeat(10_000), 'out.js': 'old' });
  const { status, stderr } = shell("trap '' XFSZ; ulimit -f 16; ovl-transpile in.js -o out.js");
  assert.match(stderr, /cannot write out\.js: file too large/);
  assert.deepEqual([status, read('out.js'), list()], [2, 'old', ['in.js', 'out.js']]);
});

test('the code is not replaced when its map cannot be', () => {
  const { fails, read } = project({ 'in.js': program(), 'out.js': 'old', 'out.js.map/file': '' });
  fails(['in.js', '-o', 'out.js', '--source-map'], 2, /cannot write out\.js\.map/);
  assert.equal(read('out.js'), 'old');
});

test('mistakes in the command and I/O errors end with 2', () => {
  const { fails, list } = project({ 'in.js': program(), 'src/a.js': '' });
  for (const [args, pattern] of [
    ['--optimise', /--optimize/],
    ['in.js --runtime bundled', /inline, import, none/],
    ['missing.js', /cannot read missing\.js: no such file/],
    ['in.js -o in.js/out.js', /cannot write in\.js\/out\.js/],
    ['in.js -o /dev/full', /cannot write \/dev\/full: no space/],
    ['in.js --source-map', /--source-map=inline/],
    ['in.js --source-map -o /dev/stdout', /--source-map=inline/],
    ['--source-map inline', /equals sign/],
    ['in.js --stdin-filename a.ts', /names standard input/],
    ['in.js --check', /--output/],
    ['in.js --check -o -', /--check needs -o/],
    ['in.js --watch', /--output/],
    ['- --watch -o out.js', /cannot watch standard input/],
    ['in.js --diff --check -o out.js', /cannot be used with/],
    ['in.js --print-runtime', /cannot be used with/],
    ['-o src', /--stdin-filename/],
    ['src', /src is a folder[^]*-o dist/],
    ['src -o in.js', /the output in\.js is not/],
  ]) {
    fails(args.split(' '), 2, pattern);
  }
  assert.deepEqual(list(), ['in.js', 'src', 'src/a.js']);
});

test('writing over the input is refused under any name', () => {
  const { fails, link, at, read, shell } = project({ 'in.js': program(), 'sub/keep': '' });
  link('soft.js', 'in.js');
  link('here', '.');
  fs.linkSync(at('in.js'), at('hard.js'));
  for (const name of [
    'in.js',
    './sub/../in.js',
    'new/../in.js',
    at('in.js'),
    'soft.js',
    'hard.js',
    'here/in.js',
    '.',
  ]) {
    fails(['in.js', '-o', name], 2, /refusing to write over the input/);
  }
  fails(['soft.js', '-o', 'in.js'], 2, /refusing/);
  assert.match(shell('ovl-transpile -o in.js < in.js').stderr, /refusing/);
  assert.match(shell('ovl-transpile in.js >> in.js').stderr, /refusing/);
  assert.equal(read('in.js'), program());
});

test('an output that is a link stays one', () => {
  const { build, link, at, node } = project({ 'in.js': program(), 'real/old.js': 'old' });
  for (const name of ['old.js', 'new.js']) {
    link(name, `real/${name}`);
    build(['in.js', '-o', name]);
    assert.ok(fs.lstatSync(at(name)).isSymbolicLink());
    assert.equal(node(`real/${name}`), 'overloaded');
  }
});

test('descriptors and pipes are read and written in place', () => {
  const { build, shell, read } = project({ 'in.js': program() });
  const code = build(['in.js']);
  shell('{ echo before; ovl-transpile in.js -o /dev/stdout; echo after; } > log');
  assert.equal(read('log'), `before\n${code}after\n`);
  assert.equal(
    shell('mkfifo pipe; ovl-transpile in.js -o pipe & cat pipe; wait $! && test -p pipe && echo kept').stdout,
    `${code}kept\n`,
  );
  assert.equal(shell('ovl-transpile <(cat in.js) -o >(cat)').stdout, code);
  assert.equal(build(['in.js', '-o', '/dev/null']), '');
});

test('a closed pipe ends quietly', () => {
  const { shell } = project({ 'in.js': program() + 'f(a + b);\n'.repeat(50_000), 'bad.js': broken });
  for (const flags of ['', '-o /dev/stdout', '--diff']) {
    const { status, stderr } = shell(`ovl-transpile in.js ${flags} | head -c 1`);
    assert.deepEqual({ status, stderr }, { status: 0, stderr: '' }, flags);
  }
  assert.equal(shell('ovl-transpile bad.js 2>&1 | true').status, 1);
});

test('a pipe that Node has made non-blocking gets the whole output', () => {
  const { shell, build, write } = project({ 'in.js': program() + '// padding\n'.repeat(100_000) });
  // Node itself makes a child's first three descriptors blocking again, but not a fourth.
  write(
    'parent.cjs',
    `process.stdout; require('child_process').spawnSync('sh', ['-c', 'ovl-transpile in.js >&3'], { stdio: ['ignore', 'ignore', 2, 1] });`,
  );
  assert.equal(Number(shell('node parent.cjs | { sleep 0.5; wc -c; }').stdout), Buffer.byteLength(build(['in.js'])));
});

test('permissions follow the input, and a replaced output keeps its own', () => {
  const { shell, at } = project({
    'tool.js': `#!/usr/bin/env node\n${program()}`,
    'plain.js': program(),
    'secret.js': program(),
    'old.js': '',
  });
  const modes = { 'tool.js': 0o755, 'plain.js': 0o444, 'secret.js': 0o600, 'old.js': 0o640 };
  for (const [name, mode] of Object.entries(modes)) fs.chmodSync(at(name), mode);
  const built = shell(
    'umask 022; for f in tool plain secret; do ovl-transpile $f.js -o out/ --source-map; done; ovl-transpile tool.js -o old.js; out/tool.js',
  );
  assert.equal(built.stdout, 'overloaded\n');
  const expected = {
    'out/tool.js': '755',
    'out/tool.js.map': '644',
    'out/plain.js': '644',
    'out/secret.js': '600',
    'out/secret.js.map': '600',
    'old.js': '750',
  };
  for (const [name, mode] of Object.entries(expected))
    assert.equal((fs.statSync(at(name)).mode & 0o777).toString(8), mode, name);
});
