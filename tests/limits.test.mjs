// Long, deep and large sources, through the binary.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { describe, test } from 'node:test';
import { binary, forms, output, run, scratch, transpile } from './support.mjs';

const DIRECTIVE = "'use overloading';\n";
const MAX_BYTES = 100 * 2 ** 20;

const times = (count, each) => Array.from({ length: count }, (_, index) => each(index));
const nest = (depth, open, core, close = '') => open.repeat(depth) + core + close.repeat(depth);
const node = (cwd, file) => output(process.execPath, [file], { cwd });

/** Runs the binary with 2 GB of address space. The time limit only catches a hang. */
const capped = (args, options) =>
  run('bash', ['-c', 'ulimit -v 2097152 && exec "$@"', 'bash', binary, ...args], { timeout: 60_000, ...options });

// Each prints the same with the directive as without.
const long = {
  '100,000 terms': `let x = 1; console.log(${times(100_000, () => 'x').join(' + ')});`,
  '100,000 terms of logic': `let x = 1; console.log(${times(100_000, () => 'x').join(' && ')} + x);`,
  '5,000 else-if branches': `function pick(x) { ${times(5000, (n) => `if (x == ${n}) return x * ${n};`).join('\nelse ')} }
    console.log(pick(0), pick(2500), pick(4999), pick(5000));`,
  '5,000 chained calls': `let x = 1; const sum = { total: 0, add(n) { this.total += n; return this; } };
    console.log(sum${times(5000, (n) => `.add(x + ${n})`).join('\n')}.total);`,
};

const nestings = {
  parentheses: (depth) => nest(depth, '(', 'x + x', ')'),
  arrays: (depth) => nest(depth, '[', 'x + x', ']'),
  objects: (depth) => nest(depth, '{ a: ', 'x + x', ' }'),
  blocks: (depth) => `(() => ${nest(depth, '{', 'return x + x;', '}')})()`,
  negations: (depth) => nest(depth, '- ', 'x'),
  'right operands': (depth) => nest(depth, 'x + (', 'x', ')'),
  calls: (depth) => nest(depth, 'Math.abs(', 'x + x', ')'),
  templates: (depth) => nest(depth, '`${', 'x + x', '}`'),
  classes: (depth) => nest(depth, 'class { static a = ', 'x + x', ' }.a'),
  arrows: (depth) => `(${nest(depth, 'x => ', 'x + x')})${'(2)'.repeat(depth)}`,
};
const printing = (expression) => `let x = 2; console.log(JSON.stringify(${expression}));`;

for (const [form, flags] of Object.entries(forms)) {
  for (const input of ['in.js', 'in.ts']) {
    // A type makes sure that TypeScript goes through the stripping too.
    const head = DIRECTIVE + (input === 'in.ts' ? 'let typed: number;\n' : '');

    function transpiled(source) {
      const cwd = scratch({ [input]: head + source, 'original.js': source });
      output(binary, [...flags, input, '-o', 'out.js'], { cwd });
      return cwd;
    }

    describe(`${form}, ${input}`, () => {
      for (const [name, source] of Object.entries(long)) {
        test(name, () => {
          const cwd = transpiled(source);
          const original = run(process.execPath, ['original.js'], { cwd });
          if (original.status === 0) return assert.equal(node(cwd, 'out.js'), original.stdout);
          // Node's own stack can be too small for the original. Then both get a larger one.
          assert.match(original.stderr, /Maximum call stack size exceeded/);
          const roomy = (file) => output(process.execPath, ['--stack-size=7000', file], { cwd });
          assert.equal(roomy('out.js'), roomy('original.js'));
        });
      }

      test('100,000 terms are evaluated and converted in order', () => {
        const setup = `let hash = 0;
          const f = (n) => (hash = (hash * 31 + n) % 1000003, { valueOf() { return hash = (hash * 37 + n) % 1000003; } });`;
        const cwd = transpiled(
          `${setup} console.log(f(0) ${times(100_000, (n) => `${n % 3 ? '+' : '-'} f(${n})`).join(' ')}, hash);`,
        );
        // Node cannot parse the original, which mixes two operators.
        const loop = `${setup} let sum = f(0); for (let n = 0; n < 100000; n++) sum = n % 3 ? sum + f(n) : sum - f(n); console.log(sum, hash);`;
        assert.equal(node(cwd, 'out.js'), output(process.execPath, ['-e', loop]));
      });

      test('100,000 overloaded terms', () => {
        const cwd = transpiled(`let count = 0; const x = { [Symbol.plus]() { count++; return this; } };
          console.log((${times(100_000, () => 'x').join(' + ')}) === x, count);`);
        assert.equal(node(cwd, 'out.js'), 'true 99999\n');
      });

      for (const [name, nesting] of Object.entries(nestings)) {
        test(`500 nested ${name} work`, () => {
          const cwd = transpiled(printing(nesting(500)));
          assert.equal(node(cwd, 'out.js'), node(cwd, 'original.js'));
        });

        test(`1,000,000 nested ${name} get an error within 2 GB`, () => {
          const cwd = scratch({ [input]: head + printing(nesting(1_000_000)) });
          const { status, signal, stderr } = capped([...flags, input, '-o', 'out.js'], { cwd });
          assert.deepEqual({ status, signal }, { status: 1, signal: null }, stderr);
          assert.match(stderr, /^error: in\.[jt]s:\d+:\d+: .*(nest|deep)/);
          assert.ok(stderr.length < 2000, 'the error is short enough to read');
          assert.deepEqual(fs.readdirSync(cwd), [input]);
          fs.rmSync(cwd, { recursive: true });
        });
      }
    });
  }

  test(`${form}: within 2 GB, a folder goes on past files that are nested too deeply`, () => {
    const deep = times(4, (n) => [`src/deep${n}.js`, DIRECTIVE + '('.repeat(1_000_000)]);
    const cwd = scratch({ ...Object.fromEntries(deep), 'src/fine.js': DIRECTIVE + printing('x + x') });
    const { status, stderr } = capped([...flags, 'src', '-o', 'dist'], { cwd });
    assert.match(stderr, /4 of 5 files failed/);
    assert.deepEqual([status, node(cwd, 'dist/fine.js')], [1, '4\n']);
  });
}

test('chains that are too long get an error within 2 GB', () => {
  for (const [input, source, pattern] of [
    ['in.js', 'x + '.repeat(1_000_000), /chain of more than 150000 parts/],
    ['in.js', 'x.'.repeat(1_000_000), /chain of more than 150000 parts/],
    ['in.js', 'if (x) { if (y) `${x}${y}`; } else '.repeat(100_000), /chain of more than 20000 branches/],
    ['in.ts', `namespace ${'x.'.repeat(5000)}x {}`, /namespace is nested too deeply/],
  ]) {
    const { status, stderr } = capped(['--stdin-filename', input], { input: `${DIRECTIVE}${source}x` });
    assert.match(stderr, pattern);
    assert.equal(status, 1);
  }
});

test('the hints for a wide array pattern fit in memory', () => {
  const each = (prefix) => Array.from({ length: 12_000 }, (_, n) => prefix + n).join();
  const source = `'use overloading'; class T { @operator('*', Number) times(k) {} }
    const x = new T(), [${each('c')}] = [${each('x * ')}];`;
  const { status, stderr } = capped(['--optimize'], { input: source });
  assert.equal(status, 0, stderr);
});

test('many short chains do not add up to a long one', () => {
  const code = transpile(DIRECTIVE + 'if (x) { y; } else if (y) x + y;\n'.repeat(25_000), ['--runtime', 'none']);
  assert.equal(code.match(/Symbol\.plus/g).length, 25_000);
});

test('deep TypeScript is not inflated by its indentation', () => {
  const source = nest(2000, '{', 'let x: number;', '}');
  assert.ok(transpile(source, [], 'in.ts').length < source.length * 3);
});

describe('size', () => {
  /** The files are sparse, so they take no room. */
  function sized(sizes) {
    const cwd = scratch(Object.fromEntries(Object.keys(sizes).map((name) => [name, '// nothing to rewrite'])));
    for (const [name, size] of Object.entries(sizes)) fs.truncateSync(path.join(cwd, name), size);
    return cwd;
  }

  test('a source over 100 MiB is refused without being read', () => {
    const sizes = { 'over.js': MAX_BYTES + 1, 'over.ts': MAX_BYTES + 1, 'vast.js': 2 ** 40 };
    const cwd = sized(sizes);
    for (const name of Object.keys(sizes)) {
      const { status, stdout, stderr } = capped([name], { cwd });
      assert.ok(stderr.includes(`${name} is too large: the limit is 100 MiB`), stderr);
      assert.deepEqual([status, stdout], [1, '']);
    }
  });

  test('standard input that never ends is refused', () => {
    const endless = fs.openSync('/dev/zero');
    const { status, stderr } = capped([], { stdio: [endless] });
    fs.closeSync(endless);
    assert.match(stderr, /<stdin> is too large/);
    assert.equal(status, 1);
  });

  test('a source of exactly 100 MiB is accepted, and other files may be larger', () => {
    const cwd = sized({ 'limit.js': MAX_BYTES, 'src/film.mp4': MAX_BYTES + 1 });
    output(binary, ['limit.js', '-o', '/dev/null'], { cwd });
    output(binary, ['src', '-o', 'dist'], { cwd });
    assert.equal(fs.statSync(path.join(cwd, 'dist/film.mp4')).size, MAX_BYTES + 1);
  });
});
