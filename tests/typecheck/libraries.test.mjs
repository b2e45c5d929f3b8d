// With the directive on every file of a real library, `ovl-tsc` reports what `tsc` does without it.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { errorsIn, libraryProjects, ovlTsc, tsc, versions } from './support.mjs';

for (const name of ['rxjs', 'immer']) {
  for (const version of versions) {
    test(`${name}, TypeScript ${version}`, () => {
      const { plain, overloaded } = libraryProjects(version, name);
      const expected = tsc(plain, ['--skipLibCheck']);
      assert.ok(errorsIn(expected.stdout).length > 10);
      const { status, stdout, stderr } = ovlTsc(overloaded, ['--skipLibCheck']);
      assert.deepEqual({ status, stdout, stderr }, { status: expected.status, stdout: expected.stdout, stderr: '' });
    });
  }
}
