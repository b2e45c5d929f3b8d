// The WebAssembly module against the addon: the same bytes for the same call.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { describe, test } from 'node:test';
import { nativeBinary, noWasm, root, run, scratch } from '../support.mjs';
import { DIRECTIVE, addon, nest, wasm } from './support.mjs';

/** Returns the answer, once both have given it. */
function agreed(source, options, name = 'transpile') {
  const [actual, expected] = [wasm, addon].map((binding) => binding.call(name, source, JSON.stringify(options)));
  // A diff of megabytes would take longer than the test.
  if (actual !== expected)
    assert.fail(`${JSON.stringify(options)}\n${actual.slice(0, 500)}\n${expected.slice(0, 500)}`);
  return JSON.parse(actual);
}

const sourcesIn = (folder) =>
  fs
    .readdirSync(path.join(root, folder), { recursive: true })
    .filter((name) => /\.[cm]?[jt]sx?$/.test(name))
    .map((filename) => [filename, fs.readFileSync(path.join(root, folder, filename), 'utf8')]);

describe('WebAssembly and the addon agree', { skip: noWasm }, () => {
  for (const folder of ['fixtures', 'tests/conformance/cases']) {
    test(`on ${folder}, in both forms and with maps`, () => {
      const sources = sourcesIn(folder).filter(([name]) => !/(output|optimized)\.\w+$/.test(name));
      assert.ok(sources.length > 0);
      for (const [filename, source] of sources) {
        agreed(source, { filename, sourceMap: true });
        agreed(source, { filename, sourceMap: true, optimize: true, runtime: 'import' });
      }
    });
  }

  const nestings = {
    parentheses: ['(', 'x + x', ')'],
    objects: ['{ a: ', 'x + x', ' }'],
    templates: ['`${', 'x + x', '}`'],
    classes: ['class { static a = ', 'x + x', ' }.a'],
    elements: ['<a>', '{x + x}', '</a>'],
    negations: ['- ', 'x'],
    arrows: ['x => ', 'x + x'],
  };
  for (const [name, parts] of Object.entries(nestings)) {
    test(`on nested ${name}, past Node's stack and past the limit`, () => {
      const at = (depth) => agreed(`${DIRECTIVE}y = ${nest(depth, ...parts)};`, { filename: 'a.tsx', optimize: true });
      const [{ message, line }] = at(200_000).errors;
      assert.deepEqual([message, line], ['this is nested too deeply', 2]);
      assert.deepEqual(at(1500).errors, []);
    });
  }

  test('on the longest chain, and on longer ones', () => {
    const at = (body) => agreed(`${DIRECTIVE}${body}x`, { filename: 'a.ts' }).errors.map(({ message }) => message);
    assert.deepEqual(at('x + '.repeat(149_000)), []);
    assert.deepEqual(at('x.'.repeat(1_000_000)), ['this is a chain of more than 150000 parts']);
    assert.deepEqual(at('if (x) x; else '.repeat(20_001)), ['this is a chain of more than 20000 branches']);
  });

  test('on the command line: every file that it writes, its messages and its exit code', () => {
    const outcome = (command, env) => {
      const cwd = scratch({
        'in ü/odd #%?[1]^{a}`\'":\\.js': `${DIRECTIVE}a + b;`,
        'in ü/deep.js': DIRECTIVE + '('.repeat(1e5),
      });
      fs.cpSync(path.join(root, 'fixtures'), path.join(cwd, 'in ü'), {
        recursive: true,
        filter: (file) => !/(output|optimized)\.\w+$/.test(file),
      });
      const runs = [['-o', 'out', '--source-map'], ['--diff'], ['-o', 'out', '--check']].map((flags) => {
        const { status, stdout, stderr } = run(command, ['in ü', ...flags], { cwd, env });
        return { status, stdout, stderr };
      });
      const entries = fs.readdirSync(path.join(cwd, 'out'), { recursive: true }).sort();
      const files = entries.map((name) => path.join(cwd, 'out', name)).filter((file) => fs.statSync(file).isFile());
      return { runs, entries, contents: files.map((file) => fs.readFileSync(file, 'utf8')) };
    };
    const colors = { NO_COLOR: undefined, CLICOLOR_FORCE: '1' };
    const expected = outcome(nativeBinary, colors);
    assert.deepEqual(
      outcome(path.join(root, 'node/bin/ovl-transpile.cjs'), { ...colors, OVL_BINDING: 'wasm' }),
      expected,
    );
    assert.ok(expected.contents.length > 50);
  });
});
