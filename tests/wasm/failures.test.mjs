// What ends an instance of the WebAssembly module becomes a diagnostic, and the next call works.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { before, describe, test } from 'node:test';
import vm from 'node:vm';
import { wasmFile } from '../../node/binding/platform.cjs';
import { Instance } from '../../node/binding/wasm/instance.cjs';
import { bun } from '../bundlers/support.mjs';
import { noWasm, output, root, run, scratch } from '../support.mjs';
import { DIRECTIVE, nest, wasm } from './support.mjs';

const OPTIONS = JSON.stringify({ filename: 'a.js', runtime: 'none' });
const SUM = `${DIRECTIVE}a + b`;
const env = { OVL_BINDING: 'wasm' };

describe('WebAssembly', { skip: noWasm }, () => {
  let module;
  before(() => void (module = new WebAssembly.Module(fs.readFileSync(wasmFile))));

  test('runs out of memory with a diagnostic, and a folder goes on', () => {
    const cwd = scratch({ 'src/a.js': DIRECTIVE + 'a+b;'.repeat(2_000_000), 'src/b.js': SUM });
    // The stack takes 4,096 of these pages, which leaves 64 MB.
    const args = ['--wasm-max-mem-pages=5120', path.join(root, 'node/bin/ovl-transpile.cjs'), 'src', '-o', 'out'];
    const { status, stderr } = run(process.execPath, args, { cwd, env });
    assert.match(stderr, /^error: src\/a\.js:1:1: there is not enough memory to read this file[^]*1 of 2 files failed/);
    assert.deepEqual([status, fs.readdirSync(path.join(cwd, 'out'))], [1, ['b.js']]);
  });

  test('turns a panic into the diagnostic for an internal error', () => {
    // No source is known to cause a panic. A name that is not UTF-8 does, and the passes get the blame.
    let cause;
    assert.throws(
      () => new Instance(module).call([], Uint8Array.of(0xff), SUM, OPTIONS),
      ({ note }) => Boolean(({ cause } = JSON.parse(note))),
    );
    const note = JSON.stringify({ cause, place: [1, 0, 0, 0] });
    const [{ message, help }] = JSON.parse(new Instance(module).call([note], 'transpile', SUM, OPTIONS)).errors;
    assert.match(`${message}\n${help}`, /^internal error: the host encodes text as UTF-8.*\n.*please report it/);
  });

  test('refuses to parse a source over its limit, and passes one that needs no change', () => {
    const padding = ' '.repeat(32 * 2 ** 20);
    const errors = (source) => JSON.parse(wasm.call('transpile', source, OPTIONS)).errors.map(({ message }) => message);
    assert.deepEqual(errors(SUM + padding), ['this file is too large: the limit in WebAssembly is 32 MiB']);
    assert.deepEqual(errors(`a + b${padding}`), []);
    assert.deepEqual(errors(SUM + padding.slice(SUM.length)), []);
  });

  test('keeps waiting and blocking calls apart on its one thread', async () => {
    const numbered = (n) => `${DIRECTIVE}${nest(3000, '(', `a + ${n}`, ')')}`;
    const waiting = [1, 2].map((n) => wasm.callAsync('transpile', numbered(n), OPTIONS));
    const refused = wasm.callAsync('nothing', '', 'null').catch(({ message }) => message);
    const blocking = [3, 4].map((n) => wasm.call('transpile', numbered(n), OPTIONS));
    const answers = [...(await Promise.all(waiting)), ...blocking];
    assert.deepEqual(
      answers.map((answer) => /\(a, (\d)\)/.exec(answer)[1]),
      ['1', '2', '3', '4'],
    );
    assert.equal(await refused, 'the binding has no function named nothing');
  });

  test("works without Node's modules or a larger stack, as in a browser", () => {
    const context = vm.createContext({ TextEncoder, TextDecoder });
    const load = (name) => {
      const loaded = {};
      const text = fs.readFileSync(path.join(root, 'node/binding/wasm', name), 'utf8');
      vm.compileFunction(text, ['module', 'require'], { parsingContext: context })(loaded, load);
      return loaded.exports;
    };
    const call = load('core.cjs').createCall(module);
    const deep = `${DIRECTIVE}\nx = ${nest(4000, '[', 'x', ']')}`;
    const [{ message, line }] = JSON.parse(call('transpile', deep, OPTIONS)).errors;
    assert.deepEqual([message, line], ['this is nested too deeply', 3]);
    assert.equal(JSON.parse(call('transpile', SUM, OPTIONS)).code.trim(), 'Function[Symbol.plus](a, b)');
  });

  test('runs on Bun', { skip: !bun && 'Bun is not installed' }, () => {
    assert.match(output(bun, [path.join(import.meta.dirname, 'engine.mjs')]), /^all passed$/m);
  });
});
