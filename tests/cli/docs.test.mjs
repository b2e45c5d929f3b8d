// Runs the examples of docs/cli.md, in order and in one folder.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { root } from '../support.mjs';
import { project } from './support.mjs';

const page = fs.readFileSync(path.join(root, 'docs/cli.md'), 'utf8');
const blocks = [...page.matchAll(/^```(\w+) ?(.*)\n([^]*?)^```$/gm)].map(([, language, file, text]) => ({
  language,
  file,
  text,
}));

test('each command prints what the page shows', () => {
  const { shell } = project(
    Object.fromEntries(blocks.filter(({ file }) => file).map(({ file, text }) => [file, text])),
  );
  const steps = blocks
    .filter(({ language }) => language === 'console')
    .flatMap(({ text }) => text.split(/^\$ /m).slice(1));
  assert.ok(steps.length > 0);
  for (const step of steps) {
    const [command, ...shown] = step.split('\n');
    assert.equal(shell(`exec 2>&1; ${command}`).stdout.trimEnd(), shown.join('\n').trimEnd(), command);
  }
});

test('the page and --help list the same options', () => {
  const options = (text) => [...new Set(text.match(/--[a-z][a-z-]+/g))].sort();
  const table = page.slice(page.indexOf('| Option |'), page.indexOf('| Exit code |'));
  assert.deepEqual(options(table), options(project().build(['--help'])));
});
