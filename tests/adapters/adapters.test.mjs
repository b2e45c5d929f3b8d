// Runs the programs beside this file, and the examples in the manual, against the real libraries.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { forms, output, root, scratch, transpile } from '../support.mjs';

const here = path.join(root, 'tests/adapters');

// A project that has this package and the libraries installed.
const project = scratch({ 'package.json': '{ "type": "module" }' });
const { devDependencies } = JSON.parse(fs.readFileSync(path.join(here, 'package.json'), 'utf8'));
fs.mkdirSync(path.join(project, 'node_modules'));
fs.symlinkSync(root, path.join(project, 'node_modules/ovl-transpile'));
for (const name of Object.keys(devDependencies)) {
  const link = path.join(project, 'node_modules', name);
  fs.mkdirSync(path.dirname(link), { recursive: true });
  fs.symlinkSync(path.join(here, 'node_modules', name), link);
}

/** Each program gets a process of its own, since definitions are global. */
function execute(name, source, flags) {
  const file = path.join(project, name);
  fs.writeFileSync(file, transpile(source, flags, name));
  return output(process.execPath, ['--test-reporter=spec', file]);
}

const manual = fs.readFileSync(path.join(root, 'docs/adapters.md'), 'utf8');
const examples = [...manual.matchAll(/^```js\n(.*?)^```/gms)].map((match) => match[1]);

for (const [form, flags] of Object.entries(forms)) {
  for (const name of fs.readdirSync(path.join(here, 'programs'))) {
    test(`${name}, ${form} form`, () => {
      const report = execute(name, fs.readFileSync(path.join(here, 'programs', name), 'utf8'), flags);
      assert.match(report, /pass [1-9]/);
    });
  }

  test(`the manual's examples print what their comments say, ${form} form`, () => {
    for (const example of examples) {
      const expected = [...example.matchAll(/console\.log\(.*\); +\/\/ (.*)/g)].map((match) => `${match[1]}\n`);
      assert.notEqual(expected.length, 0, example);
      assert.equal(execute('example.js', example, flags), expected.join(''));
    }
  });
}

test('the manual has an example for every adapter', () => {
  const adapters = fs.readdirSync(path.join(root, 'runtime-js/adapters')).filter((file) => file.endsWith('.js'));
  const shown = (file) => examples.some((example) => example.includes(`adapters/${path.basename(file, '.js')}'`));
  assert.deepEqual(
    adapters.filter((file) => !shown(file)),
    [],
  );
});
