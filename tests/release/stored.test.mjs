// What users stored with release 82c3f5c opens whole today: a published library, a trusting build and a playground link.
// The files under programs/82c3f5c were made by that release, and never change.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { fromFragment } from '../../node/playground/src/link.js';
import { output } from '../support.mjs';
import { SILENT, emitting, outcome, ovlTsc, project, versions } from '../typecheck/support.mjs';

const programs = path.join(import.meta.dirname, 'programs');
const read = (...parts) => fs.readFileSync(path.join(programs, ...parts), 'utf8');

for (const version of emitting(versions)) {
  for (const flags of [[], ['--trustTypes']]) {
    test(`a released library has its operators and their types, TypeScript ${[version, ...flags].join(' ')}`, async () => {
      const cwd = project(version, { 'main.ts': read('sources/library-user.ts') });
      fs.cpSync(path.join(programs, '82c3f5c/library'), path.join(cwd, 'node_modules/shapes'), { recursive: true });
      assert.deepEqual(outcome(ovlTsc(cwd, ['--emit', ...flags])), SILENT);
      const { results } = await import(pathToFileURL(path.join(cwd, 'main.js')));
      const expected = [14, true, 2, 1, -4, false, 4, '4^2', 16, ['a', 1], 'a = b', 'a <> b', 200, '200 cents', 1];
      assert.deepEqual(results, expected);
    });
  }
}

test("output that was built with trustTypes prints the same on today's runtime", () => {
  const printed = output(process.execPath, [path.join(programs, '82c3f5c/trusted/main.js')]);
  assert.equal(printed, read('82c3f5c/trusted/printed.txt'));
});

test('a playground link brings back its program and its switches', async () => {
  assert.deepEqual(await fromFragment(read('82c3f5c/playground-link.txt').trim()), {
    source: "'use overloading';\nconst twice = (é: any) => é + é;\nconsole.log(twice('🌀'));",
    typescript: true,
    optimize: true,
  });
});
