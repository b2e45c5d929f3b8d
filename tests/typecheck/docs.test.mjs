// Runs the examples of the manual's pages on types, each page in order and in one project.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { nodes } from '../bundlers/support.mjs';
import { binary, root, run } from '../support.mjs';
import { bin, installed, project, versions } from './support.mjs';

function runPage(name, version, commands) {
  const page = fs.readFileSync(path.join(root, 'docs', name), 'utf8');
  const files = Array.from(page.matchAll(/^```\w+ (\S+)\n([^]*?)^```$/gm), ([, file, text]) => [file, text]);
  const transcripts = Array.from(page.matchAll(/^```console\n([^]*?)^```$/gm), ([, text]) => text);
  const cwd = project(version, Object.fromEntries(files));
  const bins = path.join(cwd, 'node_modules/.bin');
  fs.mkdirSync(bins);
  for (const [command, file] of Object.entries({ 'ovl-tsc': bin, ...commands }))
    fs.symlinkSync(file, path.join(bins, command));
  const env = { PATH: bins + path.delimiter + process.env.PATH };

  assert.ok(transcripts.length > 0);
  for (const transcript of transcripts) {
    const script = Array.from(transcript.matchAll(/^\$ (.*)/gm), ([, command]) => command).join('\n');
    assert.equal(
      run('bash', ['-c', `exec 2>&1\n${script}`], { cwd, env }).stdout.trim(),
      transcript.replace(/^\$ .*\n/gm, '').trim(),
    );
  }
}

for (const version of versions) {
  test(`each command prints what typescript.md shows, TypeScript ${version}`, () => {
    runPage('typescript.md', version, { 'ovl-transpile': binary });
  });
}

test('each command prints what trusting-types.md shows', () => runPage('trusting-types.md', '7', {}));

const node = nodes['Node 26'];
const skip = !node && 'tsdown needs a newer Node, which is not installed for this platform';
test('each command prints what publishing.md shows', { skip }, () => {
  runPage('publishing.md', '7', { node, tsdown: installed('.bin/tsdown'), tsup: installed('.bin/tsup') });
});
