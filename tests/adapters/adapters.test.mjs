// Runs the programs beside this file, and the examples in the manual, against the real libraries.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { forms, output, root, scratch, transpile } from '../support.mjs';

const here = path.join(root, 'tests/adapters');

const { devDependencies } = JSON.parse(fs.readFileSync(path.join(here, 'package.json'), 'utf8'));
const libraries = Object.keys(devDependencies).filter((name) => !name.startsWith('oldest-'));

/** A project that has this package and the libraries installed. `aliasOf` chooses the copy of each library. */
function projectWith(aliasOf) {
  const folder = scratch({ 'package.json': '{ "type": "module" }' });
  fs.mkdirSync(path.join(folder, 'node_modules'));
  fs.symlinkSync(root, path.join(folder, 'node_modules/ovl-transpile'));
  for (const name of libraries) {
    const link = path.join(folder, 'node_modules', name);
    fs.mkdirSync(path.dirname(link), { recursive: true });
    fs.symlinkSync(path.join(here, 'node_modules', aliasOf(name)), link);
  }
  return folder;
}

const newest = projectWith((name) => name);

/** Each program gets a process of its own, since definitions are global. */
function execute(name, source, flags, project = newest) {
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

for (const name of fs.readdirSync(path.join(here, 'programs')).filter((name) => name !== 'collections.js')) {
  test(`${name}, on the oldest release that the manual names`, () => {
    // The shader nodes need a later three.js than its vectors do.
    const oldest = (library) =>
      name === 'tsl.js' && library === 'three' ? 'oldest-tsl' : `oldest-${library.replace(/^@(.*)\/.*/, '$1')}`;
    const source = fs.readFileSync(path.join(here, 'programs', name), 'utf8');
    assert.match(execute(name, source, [], projectWith(oldest)), /pass [1-9]/);
  });
}
