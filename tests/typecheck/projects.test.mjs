// Each folder under projects/ is checked by both compilers, and has exactly the errors that its comments expect.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { errorsIn, expectedErrors, filesIn, here, ovlTsc, project, versions } from './support.mjs';

const libraries = [
  'three',
  '@types/three',
  'decimal.js',
  'big.js',
  '@types/big.js',
  'bignumber.js',
  'fraction.js',
  'complex.js',
  'mathjs',
  '@js-temporal/polyfill',
];
const folder = path.join(here, 'projects');
const shared = { 'expect.d.ts': fs.readFileSync(path.join(folder, 'expect.d.ts'), 'utf8') };

for (const entry of fs.readdirSync(folder, { withFileTypes: true }).filter((each) => each.isDirectory())) {
  for (const version of versions) {
    test(`${entry.name}, TypeScript ${version}`, () => {
      const files = filesIn(path.join(folder, entry.name));
      const { status, stdout, stderr } = ovlTsc(project(version, { ...shared, ...files }, libraries));
      const expected = expectedErrors(files);
      assert.equal(stderr, '');
      assert.deepEqual(errorsIn(stdout), expected);
      assert.doesNotMatch(stdout, /__ovl/);
      assert.equal(status !== 0, expected.length > 0);
    });
  }
}
