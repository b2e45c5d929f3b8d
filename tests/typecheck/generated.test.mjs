// The core decides how a view's names are spelt, and one JavaScript file follows it.
import assert from 'node:assert/strict';
import path from 'node:path';
import { test } from 'node:test';
import { root } from '../support.mjs';
import { filesIn } from './support.mjs';

test('at most two JavaScript files spell the generated names', () => {
  const files = Object.entries(filesIn(path.join(root, 'node')));
  const spelling = files.filter(([name, text]) => /\.[cm]?js$/.test(name) && text.includes('__ovl'));
  const names = spelling.map(([name]) => name).filter((name) => !name.startsWith('playground/dist/'));
  assert.ok(names.includes('typescript/engine/generated.cjs'));
  assert.ok(names.length <= 2, names.join(', '));
});
