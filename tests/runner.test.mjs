// The test command itself.
import assert from 'node:assert/strict';
import path from 'node:path';
import { test } from 'node:test';
import { root, run, scratch } from './support.mjs';

for (const kind of ['test', 'describe']) {
  test(`a skipped ${kind} is listed, and fails the run only under CI=true`, () => {
    const source = `import { ${kind} } from 'node:test'; ${kind}('in a browser', { skip: 'there is none' }, () => {});`;
    const cwd = scratch({ 'a.test.mjs': source });
    const args = ['--test', `--test-reporter=${path.join(root, 'tests/skipped.mjs')}`, 'a.test.mjs'];
    const [local, onCi] = [undefined, 'true'].map((CI) => run(process.execPath, args, { cwd, env: { CI } }));
    assert.match(local.stdout, /in a browser: there is none/);
    assert.deepEqual([local.status, onCi.status], [0, 1]);
  });
}

test('a mistyped area is refused with the list of areas', () => {
  const { status, stderr } = run(process.execPath, ['tests/run.mjs', 'bundler'], { cwd: root });
  assert.match(stderr, /There is no area 'bundler'\. The areas are: .*\bbundlers, .*\brust, /);
  assert.equal(status, 2);
});
