// The declarations of the runtime, and those behind typed views.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { operators } from '../../runtime-js/core/operators.js';
import { root } from '../support.mjs';
import { ovlTsc, project, tsc, versions } from './support.mjs';

const SPELLED = { 'x++': 'a++', 'x--': 'a--', '[]': 'a[1]', in: '1 in a', delete: 'delete a[1]', '()': 'a(1)' };
const NO_RESULT_OF_THEIR_OWN = ['!=', '&&', '||', '[]='];

/** A function that checks only if the operator has the result of the method under its symbol. */
function use({ token, name, arity }) {
  if (NO_RESULT_OF_THEIR_OWN.includes(token)) return `Symbol.${name} satisfies symbol;`;
  const expression = SPELLED[token] ?? (arity === 2 ? `a ${token} 1` : `${token}a`);
  return `
    interface With_${name} { name: '${name}'; [Symbol.${name}](...operands: number[]): this }
    (a: With_${name}): '${name}' => (${expression}).name;`;
}

for (const version of versions) {
  test(`every operator of the runtime has a type, TypeScript ${version}`, () => {
    const source = `'use overloading: assign, index, call';\n${Object.values(operators).map(use).join('\n')}`;
    const { status, stdout } = ovlTsc(project(version, { 'all.ts': source }));
    assert.deepEqual({ status, stdout }, { status: 0, stdout: '' });
  });

  test(`the prelude, which no run checks, has no error, TypeScript ${version}`, () => {
    const prelude = fs.readFileSync(path.join(root, 'node/typescript/prelude.d.cts'), 'utf8');
    const checked = prelude
      .replace('@ts-nocheck', '')
      .replaceAll('../../runtime-js/', './node_modules/ovl-transpile/runtime-js/');
    const { status, stdout } = tsc(project(version, { 'prelude.d.cts': checked }));
    assert.deepEqual({ status, stdout }, { status: 0, stdout: '' });
  });
}
