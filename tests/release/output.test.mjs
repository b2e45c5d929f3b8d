// What release 41afd84 printed must run beside today's runtime and today's output, in either load order.
// programs/41afd84 is that release's output for programs/sources. Neither folder ever changes.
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

const combinations = Object.keys(expectations).flatMap((kind) => Object.keys(forms).map((form) => [kind, form]));
const released = combinations.map(([kind, form]) =>
  unit(`released ${kind}, ${form}`, kind, read('41afd84', `${kind}.${form}.js`)),
);
const current = combinations.map(([kind, form]) =>
  unit(`today's ${kind}, ${form}`, kind, transpile(read('sources', `${kind}.js`), forms[form])),
);
const runtime = unit("today's runtime", undefined, output(binary, ['--print-runtime']));

function resultOf(site, operands) {
  try {
    const value = site(...operands);
    return typeof value === 'object' ? { ...value } : value;
  } catch (error) {
    return String(error);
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

for (const old of released) {
  for (const other of [runtime, ...current]) {
    test(`${old.name}, then ${other.name}`, () => checkTogether([old, other]));
    test(`${other.name}, then ${old.name}`, () => checkTogether([other, old]));
  }
}

test('all of them, in turns', () => {
  checkTogether(released.flatMap((old, index) => [old, current[index]]));
  checkTogether(released.flatMap((old, index) => [current[index], old]));
  checkTogether(released.flatMap((old, index) => [old, current[index]]).reverse());
});

for (const [kind, form] of combinations) {
  test(`released ${kind}, ${form}, on today's runtime alone`, () => {
    const text = read('41afd84', `${kind}.${form}.js`);
    assert.match(text, INLINED_RUNTIME);
    checkTogether([runtime, unit('released output', kind, text.replace(INLINED_RUNTIME, ''))]);
  });
}

for (const form of Object.keys(forms)) {
  test(`a released module, ${form}, imports today's runtime`, () => {
    assert.equal(output(process.execPath, [path.join(programs, '41afd84', `module.${form}.mjs`)]), '22 72\n');
  });
}
