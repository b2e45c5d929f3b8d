// Runs the examples of docs/typescript.md, in order and in one project.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { binary, root, run } from '../support.mjs';
import { bin, project, versions } from './support.mjs';

const page = fs.readFileSync(path.join(root, 'docs/typescript.md'), 'utf8');
const files = Object.fromEntries(
  Array.from(page.matchAll(/^```\w+ (\S+)\n([^]*?)^```$/gm), ([, name, text]) => [name, text]),
);
const transcripts = Array.from(page.matchAll(/^```console\n([^]*?)^```$/gm), ([, text]) => text);

for (const version of versions) {
  test(`each command prints what the page shows, TypeScript ${version}`, () => {
    const cwd = project(version, files);
    const bins = path.join(cwd, 'node_modules/.bin');
    fs.mkdirSync(bins);
    fs.symlinkSync(bin, path.join(bins, 'ovl-tsc'));
    fs.symlinkSync(binary, path.join(bins, 'ovl-transpile'));
    const env = { PATH: bins + path.delimiter + process.env.PATH };

    assert.ok(transcripts.length > 0);
    for (const transcript of transcripts) {
      const script = Array.from(transcript.matchAll(/^\$ (.*)/gm), ([, command]) => command).join('\n');
      assert.equal(
        run('bash', ['-c', `exec 2>&1\n${script}`], { cwd, env }).stdout.trim(),
        transcript.replace(/^\$ .*\n/gm, '').trim(),
      );
    }
  });
}
