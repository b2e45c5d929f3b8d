// The manual's snippets for oxlint and Biome, under the real linters with every stable rule on.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { root, run } from '../support.mjs';
import { here, printed, programs, project, snippets } from './support.mjs';

const node = (script, args, cwd) => run(process.execPath, [script, ...args], { cwd });
const groups = ['complexity', 'correctness', 'style', 'suspicious'];

const linters = {
  oxlint: {
    file: '.oxlintrc.json',
    everyRule: {
      categories: Object.fromEntries(
        ['correctness', 'suspicious', 'pedantic', 'style', 'restriction', 'perf'].map((name) => [name, 'error']),
      ),
      ignorePatterns: ['library.js'],
    },
    turnedOff: ({ rules }) => Object.keys(rules),
    run: (cwd, ...flags) => node(path.join(root, 'node_modules/oxlint/bin/oxlint'), [...flags, 'src'], cwd),
    reports: ['--format=json'],
    fix: ['--fix', '--fix-suggestions', '--fix-dangerously'],
  },
  Biome: {
    file: 'biome.json',
    everyRule: {
      files: { includes: ['**', '!**/library.js'] },
      linter: { rules: Object.fromEntries(groups.map((name) => [name, 'error'])) },
    },
    turnedOff: ({ linter }) => Object.values(linter.rules).flatMap(Object.keys),
    run: (cwd, ...flags) =>
      node(path.join(here, 'node_modules/@biomejs/biome/bin/biome'), ['lint', ...flags, 'src'], cwd),
    reports: ['--reporter=json', '--max-diagnostics=none'],
    fix: ['--write', '--unsafe'],
  },
};

for (const [name, linter] of Object.entries(linters)) {
  const snippet = JSON.parse(snippets[linter.file]);
  const configured = (config) =>
    project({ ...programs, [linter.file]: JSON.stringify({ ...linter.everyRule, ...config }) });

  test(`${name}: the snippet silences its rules`, () => {
    const reported = (cwd) => {
      const ids = JSON.parse(linter.run(cwd, ...linter.reports).stdout).diagnostics.map((it) => it.code ?? it.category);
      const names = new Set(ids.map((id) => /([\w-]+)\)?$/.exec(id)[1]));
      return rules.filter((rule) => names.has(rule.replace(/.*\//, '')));
    };
    const rules = linter.turnedOff(snippet.overrides[0]);
    // The first needs oxlint's type checker, which is a package of its own.
    const known = reported(configured({}));
    assert.deepEqual(
      rules.filter((rule) => !known.includes(rule) && rule !== 'typescript/dot-notation'),
      [],
    );
    assert.deepEqual(reported(configured(snippet)), []);
  });

  test(`${name}: with the snippet, its fixes leave overloaded programs printing the same`, () => {
    const cwd = configured(snippet);
    const before = printed(cwd);
    linter.run(cwd, ...linter.fix);
    assert.equal(printed(cwd), before, fs.readFileSync(path.join(cwd, 'src/math/operators.js'), 'utf8'));
  });
}
