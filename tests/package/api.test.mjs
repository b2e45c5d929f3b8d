import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createRequire, SourceMap } from 'node:module';
import path from 'node:path';
import { describe, test } from 'node:test';
import vm from 'node:vm';
import { Worker } from 'node:worker_threads';
import { root, transpile as commandLine } from '../support.mjs';

const entry = createRequire(path.join(root, 'package.json')).resolve('ovl-transpile');
const api = createRequire(import.meta.url)(entry);

const program = `'use overloading';
class Box { constructor(n) { this.n = n; } @operator('+') plus(box) { return new Box(this.n + box.n); } }
(new Box(1) + new Box(2)).n;`;
const tooDeep = `'use overloading';${'('.repeat(1_000_000)}`;

for (const [name, transpile] of Object.entries({
  transpile: async (...args) => api.transpile(...args),
  transpileAsync: api.transpileAsync,
})) {
  describe(name, () => {
    test('gives what the command line gives, and it runs', async () => {
      for (const optimize of [false, true]) {
        const result = await transpile(program, { optimize });
        assert.deepEqual(result, {
          code: commandLine(program, optimize ? ['--optimize'] : []),
          map: null,
          warnings: [],
        });
        assert.equal(vm.runInNewContext(result.code), 3);
      }
    });

    test('returns a source that needs no change as it is', async () => {
      const code = '\uFEFFlet  a = b + "\uD800" // c';
      assert.deepEqual(await transpile(code, { sourceMap: true }), { code, map: null, warnings: [] });
    });

    test('takes runtime and keepTypes', async () => {
      const source = `'use overloading';\nexport const c: number = a + b;`;
      const { code } = await transpile(source, { filename: 'a.ts', runtime: 'import', keepTypes: true });
      assert.match(
        code,
        /^import ['"]ovl-transpile\/runtime['"];\s*export const c: number = Function\[Symbol\.plus\]\(a, b\);/,
      );
    });

    test('leads its map through an earlier one', async () => {
      const inputSourceMap = JSON.stringify({ version: 3, sources: ['first.coffee'], names: [], mappings: ';AAUA' });
      const { code, map } = await transpile(`'use overloading';\nlog(a + b);`, {
        runtime: 'none',
        sourceMap: true,
        inputSourceMap,
      });
      const lines = code.split('\n');
      const { originalSource, originalLine } = new SourceMap(JSON.parse(map)).findEntry(
        lines.findIndex((line) => line.includes('log')),
        5,
      );
      assert.deepEqual([originalSource, originalLine], ['first.coffee', 10]);
    });

    test('gives warnings with their places', async () => {
      const { warnings } = await transpile(`let é = '😀'; 'use overloading';`, { filename: 'w.js' });
      assert.deepEqual(
        warnings.map(({ file, line, column }) => [file, line, column]),
        [['w.js', 1, 15]],
      );
      assert.match(warnings[0].frame, /'use overloading';\n.*\^\^\^/);
    });

    test('throws a SyntaxError that lists every fault', async () => {
      const source = `class A {\n  @operator('&&') a() {}\n  @operator('+') b = 1;\n}`;
      const error = await transpile(source, { filename: 'e.js' }).catch((error) => error);
      assert.ok(error instanceof SyntaxError);
      assert.deepEqual([error.file, error.line, error.column], ['e.js', 2, 13]);
      assert.deepEqual(
        error.errors.map(({ line }) => line),
        [2, 3],
      );
      assert.match(error.message, /^e\.js:2:13: [^]*^e\.js:3:/m);
    });

    test('refuses to change half a surrogate pair', async () => {
      await assert.rejects(transpile(`'use overloading';\na + '😀\uD800';`), {
        name: 'SyntaxError',
        line: 2,
        column: 8,
        message: /\\ud800/,
      });
    });

    test('refuses bad arguments', async () => {
      const refused = (message, ...args) => assert.rejects(transpile(...args), { name: 'TypeError', message });
      await refused(/unknown option 'sourcemap'.*sourceMap/, '', { sourcemap: true });
      await refused(/unknown option 'toString'/, '', { toString: true });
      await refused(/'optimize' must be true or false, not 'yes'/, '', { optimize: 'yes' });
      await refused(/'runtime' must be one of 'inline', 'import', 'none'/, '', { runtime: 'cdn' });
      await refused(/options must be an object/, '', 'a.js');
      await refused(/source must be a string/, Buffer.from(''));
      assert.equal((await transpile('a', { filename: undefined })).code, 'a');
    });

    test('survives nesting that would overflow the stack', async () => {
      await assert.rejects(transpile(tooDeep), { name: 'SyntaxError', line: 1 });
    });
  });
}

test('transpileAsync leaves the event loop running', async () => {
  let turns = 0;
  const timer = setInterval(() => turns++);
  await api
    .transpileAsync(`'use overloading';${'a = b + c * d;\n'.repeat(100_000)}`)
    .finally(() => clearInterval(timer));
  assert.ok(turns > 2, `${turns} turns`);
});

test('workers load the binding, use it and exit', async () => {
  const script = `const { parentPort, workerData: [entry, program, tooDeep] } = require('node:worker_threads');
    const { transpile, transpileAsync } = require(entry);
    try { transpile(tooDeep); } catch ({ name }) { transpileAsync(program).then(({ code }) => parentPort.postMessage([name, code])); }`;
  const work = async () => {
    const worker = new Worker(script, { eval: true, workerData: [entry, program, tooDeep] });
    const [[message], [status]] = await Promise.all([once(worker, 'message'), once(worker, 'exit')]);
    assert.deepEqual([...message, status], ['SyntaxError', api.transpile(program).code, 0]);
  };
  await Promise.all([work(), work(), work()]);
});
