// The top-level modules of src/ import in one direction, so that there is no circle among them.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { root } from '../support.mjs';

/** A module may import those before it. `lib` stands for what lib.rs itself defines. */
const ORDER = 'language operators options syntax prefilter names model hints typescript print view lib cli'.split(' ');

const src = path.join(root, 'src');
const codeOf = (file) => fs.readFileSync(path.join(src, file), 'utf8').replace(/^\s*\/\/.*/gm, '');

/** The first name of each path in `a::b` or `{a::{b, c}, d}`, at the start of a text. */
function firstNames(text) {
  if (!text.startsWith('{')) return [/^\w+/.exec(text)[0]];
  let group = text.slice(1, text.indexOf(';') - 1);
  while (group.includes('{')) group = group.replace(/\{[^{}]*\}/g, '');
  return group.split(',').flatMap((item) => /\w+/.exec(item) ?? []);
}

/** `crate::Fault` is an import of the module from which lib.rs exports that name. */
const homes = new Map(ORDER.map((name) => [name, name]));
for (const [, home, names] of codeOf('lib.rs').matchAll(/^pub use (\w+)::([^;]+);/gm)) {
  for (const name of names.match(/\w+/g)) homes.set(name, home);
}

test('each module of the core imports only those before it', () => {
  const files = fs.readdirSync(src, { recursive: true }).filter((file) => file.endsWith('.rs') && file !== 'main.rs');
  const wrong = [];
  let count = 0;
  for (const file of files) {
    const own = /^\w+/.exec(file)[0];
    assert.ok(ORDER.includes(own), `give the module ${own} its place in ORDER`);
    const depth = file.replace(/(.mod)?\.rs$/, '').split(path.sep).length;
    const paths = codeOf(file).split(new RegExp(`\\bcrate::|^use (?:super::){${depth}}`, 'm'));
    for (const name of paths.slice(1).flatMap(firstNames)) {
      const home = homes.get(name) ?? 'lib';
      if (ORDER.indexOf(home) > ORDER.indexOf(own)) wrong.push(`${file} imports ${name} from ${home}`);
      count++;
    }
  }
  assert.ok(count > files.length, 'the imports were found');
  assert.deepEqual(wrong, []);
});
