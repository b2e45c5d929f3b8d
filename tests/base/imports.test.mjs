// The folders of node/ import in one direction, and no files import each other in a circle.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

/** A folder may import those before it. The last two are what package.json points at. */
const ORDER = ['binding', 'base', 'core', 'typescript', 'editor', 'hosts', 'entries', 'bin'];
const root = fileURLToPath(new URL('../../node', import.meta.url));

const files = ORDER.flatMap((folder) =>
  fs.readdirSync(path.join(root, folder), { recursive: true }).map((name) => path.join(folder, name)),
).filter((file) => /\.[cm]?js$/.test(file));

/** The files of node/ that each one loads, also lazily. Imports of types in comments do not count. */
const imports = new Map(
  files.map((file) => {
    const { importedFiles } = ts.preProcessFile(fs.readFileSync(path.join(root, file), 'utf8'), true, true);
    const relative = importedFiles.filter(({ fileName }) => fileName.startsWith('.'));
    return [
      file,
      relative.map(({ fileName }) => path.join(file, '..', fileName)).filter((each) => files.includes(each)),
    ];
  }),
);

test('a folder imports only the folders before it', () => {
  const rank = (file) => ORDER.indexOf(file.split(path.sep)[0]);
  const pairs = [...imports].flatMap(([file, imported]) => imported.map((other) => [file, other]));
  assert.ok(pairs.some(([file, other]) => rank(other) < rank(file)));
  assert.deepEqual(
    pairs.filter(([file, other]) => rank(other) > rank(file)),
    [],
  );
});

test('no files import each other in a circle', () => {
  const finished = new Set();
  function visit(file, trail) {
    assert.ok(!trail.includes(file), [...trail, file].join(' imports '));
    if (finished.has(file)) return;
    for (const other of imports.get(file)) visit(other, [...trail, file]);
    finished.add(file);
  }
  for (const file of files) visit(file, []);
});
