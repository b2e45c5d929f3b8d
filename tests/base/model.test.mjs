// What the core tells JavaScript about a file, and that its readers agree with the printer.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import binding from '../../node/binding/index.cjs';

const filename = 'a.ts';
const outlineOf = (source) => binding.call('outline', source, { filename });
const textsOf = (source, ranges) => ranges.map(({ start, end }) => source.slice(start, end)).sort();

// Code, and its sites. Each is in a scope of its own directive, if it has one.
for (const [code, sites] of [
  ["class A { @limit(a * 2) [b * 2](c = d * 2) { 'use overloading'; } }", ['d * 2']],
  ["'use overloading'; class A { @limit(a * 2) [b * 2](c = d * 2) { 'use no overloading'; } }", ['a * 2', 'b * 2']],
  ["'use overloading'; function f(a = b * 2) { 'worklet'; return () => a * 2; } c * 2;", ['c * 2']],
  ["'use overloading'; const f = (a) => { 'use strict'; 'use gpu'; return a * 2; };", []],
  ["'use overloading'; async function f(a) { 'use server'; return a * 2; }", ['a * 2']],
  ["'use overloading'; [-1 * 2, a == void 0, typeof a + '𝑣', (a ? 1 : 2) - 1, 'a' == 'A'];", ["'a' == 'A'"]],
  ["'use overloading'; enum E { A = 1 << B } import('./' + (a + b)); typeof a == 'string';", ['a + b']],
  ["'use overloading'; Function.defineOperator(A + B, (a, b) => a.x + b.x);", ['a.x + b.x']],
]) {
  test(`the outline, the typed view and the output have the same sites in ${code}`, () => {
    assert.deepEqual(textsOf(code, outlineOf(code).sites), sites);
    const options = {
      filename,
      id: 0,
      declarations: 'prelude',
      probe: true,
      overloaded: [],
      inPlace: [],
      calls: [],
      alwaysTrue: [],
    };
    assert.deepEqual(textsOf(code, binding.call('typedView', code, options).sites), sites);
    const output = binding.call('transpile', code, { filename, keepTypes: true, omitCasts: true, runtime: 'none' });
    assert.equal(output.code.split('Symbol.').length - 1, sites.length);
    for (const site of sites) assert.ok(!output.code.includes(site), site);
  });
}

test('the header ends after the comments that tools read, and before those about the first statement', () => {
  for (const header of [
    '',
    '#!/usr/bin/env node\n',
    '\ufeff// @ts-nocheck\r\n',
    '// @ts-check\n',
    '/**\n * @jest-environment jsdom\n */\n',
    '// @vitest-environment happy-dom\n',
    '// é 𝑣\n/// <reference types="node" />\n',
    '/** @jsxImportSource preact */\n',
    '// SPDX-License-Identifier: MIT\n',
  ]) {
    for (const rest of ['/** Adds. */\nfunction add() {}', '// @ts-expect-error\nunfinished(']) {
      assert.equal(outlineOf(header + rest).headerEnd, header.length, header + rest);
    }
  }
});

test('every call gives a diagnostic in one shape, with offsets', () => {
  const refused = "// 𝑣\n'use overloading: asign';";
  const [error] = binding.call('transpile', refused, { filename }).errors;
  assert.deepEqual(binding.call('diagnostics', refused, { filename }), [error]);
  assert.deepEqual([error.severity, error.line, error.column, ...textsOf(refused, [error])], ['error', 2, 19, 'asign']);

  const broken = "'use overloading'; '𝑣' + ;";
  const errors = binding.call('parseErrors', broken, { filename });
  assert.deepEqual(errors, binding.call('transpile', broken, { filename }).errors);
  assert.deepEqual(textsOf(broken, errors), [';']);
});
