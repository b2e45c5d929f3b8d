// A library that is built with `--emit` and packed, for a user who has this package and for one who has not.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { before, describe, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { output } from '../../support.mjs';
import { SILENT, config, emitting, filesIn, here, outcome, ovlTsc, plainTsc, project, versions } from '../support.mjs';

const [library, users] = ['library', 'users'].map((name) => filesIn(path.join(here, 'published/cases', name)));
const build = config(
  { rootDir: 'src', outDir: 'dist', declaration: true, allowJs: true, checkJs: true },
  { include: ['src'] },
);

/** A project with the tarball unpacked under each of the names. */
function user(version, files, tarball, names = ['shapes']) {
  const cwd = project(version, files);
  for (const name of names) {
    const folder = path.join(cwd, 'node_modules', name);
    fs.mkdirSync(folder);
    output('tar', ['-xzf', tarball, '-C', folder, '--strip-components=1']);
  }
  return cwd;
}
const resultsOf = async (cwd) => (await import(pathToFileURL(path.join(cwd, 'main.js')))).results;

for (const version of emitting(versions)) {
  // A library's users have other compilers than its author.
  const theirs = version === '7' ? '6' : '7';
  describe(`built with TypeScript ${version}, and used with ${theirs}`, () => {
    let [tarball, declarations] = [];
    before(() => {
      const cwd = project(version, { ...library, 'tsconfig.json': build });
      assert.deepEqual(outcome(ovlTsc(cwd, ['--emit'])), SILENT);
      declarations = Object.entries(filesIn(path.join(cwd, 'dist'))).filter(([file]) => file.endsWith('.d.ts'));
      tarball = path.join(cwd, output('npm', ['pack', '--silent', '--offline'], { cwd }).trim());
    });

    test('the declarations show nothing of this package, and nothing that tsc would hide', () => {
      assert.equal(declarations.length, 7);
      for (const [file, text] of declarations) assert.doesNotMatch(text, /__ovl|ovl-transpile|Unexported/, file);
    });

    test('plain tsc compiles them without skipLibCheck, even beside a second copy', async () => {
      const files = { 'main.ts': users['plain.ts'], 'second.ts': "export * from './node_modules/copy/dist/index.js';" };
      const cwd = user(theirs, files, tarball, ['shapes', 'copy']);
      fs.rmSync(path.join(cwd, 'node_modules/ovl-transpile'));
      fs.writeFileSync(path.join(cwd, 'node_modules/copy/package.json'), '{ "type": "module" }');
      assert.deepEqual(outcome(plainTsc(cwd)), SILENT);
      assert.deepEqual(await resultsOf(cwd), [15, ['a', 1], 200]);
    });

    test('ovl-tsc gives each operator its type', async () => {
      const cwd = user(theirs, { 'main.ts': users['overloading.ts'] }, tarball);
      assert.deepEqual(outcome(ovlTsc(cwd, ['--emit'])), SILENT);
      const expected = [14, true, 2, 1, -4, false, 4, '4^2', 16, ['a', 1], 'a = b', 'a <> b', 200, '200 cents', 1];
      assert.deepEqual(await resultsOf(cwd), expected);
    });
  });
}
