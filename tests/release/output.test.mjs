// What a release printed must run beside today's runtime, today's output and the other releases, in either load order.
// A folder of programs/ that is named after a commit is that release's output for programs/sources. It never changes.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import vm from 'node:vm';
import { binary, forms, output, root, transpile } from '../support.mjs';
import { expectations, redefinitions } from './expectations.mjs';

const programs = path.join(root, 'tests/release/programs');
const read = (...parts) => fs.readFileSync(path.join(programs, ...parts), 'utf8');
const INLINED_RUNTIME = /^\/\* ovl-transpile runtime \*\/.*\n/m;

/** A script with the runtime that its release inlined. `kind` names the source, if it has one. */
const unit = (name, kind, text) => ({ name, kind, script: new vm.Script(`(function (exports) {\n${text}\n})`) });

const RELEASES = ['41afd84', '82c3f5c'];

/** A release's files that are named `KIND.FORM.EXTENSION`. */
const outputsOf = (release, extension) =>
  fs
    .readdirSync(path.join(programs, release))
    .filter((file) => file.split('.')[2] === extension)
    .map((file) => ({ file: path.join(release, file), kind: file.split('.')[0] }));

const scripts = RELEASES.flatMap((release) => outputsOf(release, 'js'));
const released = scripts.map(({ file, kind }) => unit(file, kind, read(file)));
const current = Object.keys(expectations).flatMap((kind) =>
  Object.keys(forms).map((form) =>
    unit(`today's ${kind}, ${form}`, kind, transpile(read('sources', `${kind}.js`), forms[form])),
  ),
);
const runtime = unit("today's runtime", undefined, output(binary, ['--print-runtime']));
const releasedRuntime = unit('the runtime of 82c3f5c', undefined, read('82c3f5c/runtime.js'));

function resultOf(site, operands) {
  try {
    const value = site(...operands);
    return typeof value === 'object' ? { ...value } : value;
  } catch (error) {
    // A later release may add to a message what is defined for the operands.
    return String(error).replace(/ \(defined: .*\)$/, '');
  }
}

/** Every file's sites serve every file's types. The second round finds the caches filled. */
function checkSites(files, typeSets) {
  for (const { name, kind, sites } of files) {
    for (const { owner, types } of typeSets.filter((each) => each.kind === kind)) {
      for (const round of [1, 2]) {
        for (const [site, operands, expected] of expectations[kind](types)) {
          assert.deepEqual(
            resultOf(sites[site], operands),
            expected,
            `${site} of ${name}, on ${owner}, round ${round}`,
          );
        }
      }
    }
  }
}

/** A definition from any file takes effect at once in every file. */
function checkRedefinitions(files, typeSets) {
  let count = 0;
  for (const definer of files) {
    for (const { kind, types } of typeSets) {
      for (const [site, token, pair, operands] of redefinitions[kind](types)) {
        const users = files.filter((file) => file.kind === kind);
        for (const { sites } of users) resultOf(sites[site], operands);
        const mark = `definition ${++count}`;
        definer.define(token, pair, () => mark);
        for (const { name, sites } of users) {
          assert.equal(resultOf(sites[site], operands), mark, `${site} of ${name}, defined by ${definer.name}`);
        }
      }
    }
  }
}

/** Loads the units into a new realm. Each file defines its types when it loads, and again after each later one. */
function checkTogether(units) {
  const realm = vm.createContext();
  const files = [];
  const typeSets = [];
  for (const { name, kind, script } of units) {
    const exports = {};
    script.runInContext(realm)(exports);
    if (kind) files.push({ name, kind, ...exports });
    for (const file of files) {
      typeSets.push({ kind: file.kind, owner: `types of ${file.name} made after ${name}`, types: file.makeTypes() });
    }
    checkSites(files, typeSets);
  }
  checkRedefinitions(files, typeSets);
}

for (const old of [...released, releasedRuntime]) {
  for (const other of [runtime, ...current]) {
    if (!old.kind && !other.kind) continue;
    test(`${old.name}, then ${other.name}`, () => checkTogether([old, other]));
    test(`${other.name}, then ${old.name}`, () => checkTogether([other, old]));
  }
}

for (const kind of ['operators', 'words']) {
  test(`both releases and today's ${kind}, in every order`, () => {
    const all = [...released, ...current].filter((each) => each.kind === kind && each.name.includes('optimized'));
    assert.equal(all.length, 3);
    for (const first of all) {
      const others = all.filter((each) => each !== first);
      checkTogether([first, ...others]);
      checkTogether([first, ...others.toReversed()]);
    }
  });
}

test('all of them, in turns', () => {
  const inTurns = released.flatMap((old, index) => [old, ...current.slice(index, index + 1)]);
  checkTogether(inTurns);
  checkTogether(inTurns.toReversed());
});

for (const { file, kind } of scripts) {
  test(`${file}, on today's runtime alone`, () => {
    assert.match(read(file), INLINED_RUNTIME);
    checkTogether([runtime, unit(file, kind, read(file).replace(INLINED_RUNTIME, ''))]);
  });
}

for (const { file } of RELEASES.flatMap((release) => outputsOf(release, 'mjs'))) {
  test(`${file} imports today's runtime`, () => {
    assert.equal(output(process.execPath, [path.join(programs, file)]), '22 72\n');
  });
}
