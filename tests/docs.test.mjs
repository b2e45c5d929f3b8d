// Runs the examples of the README and of the language manual, and follows the links of every page.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { forms, output, root, transpile } from './support.mjs';

const read = (name) => fs.readFileSync(path.resolve(root, name), 'utf8');
const examplesOf = (page) => [...read(page).matchAll(/^```js\n(.*?)^```/gms)].map((match) => match[1]);

for (const page of ['README.md', 'docs/language.md']) {
  for (const [form, flags] of Object.entries(forms)) {
    test(`${page}: the examples print what their comments say, ${form} form`, () => {
      assert.notEqual(examplesOf(page).length, 0);
      for (const example of examplesOf(page)) {
        const expected = [...example.matchAll(/console\.log\(.*\);(?: })? \/\/ (.*)/g)].map((match) => `${match[1]}\n`);
        assert.notEqual(expected.length, 0, example);
        assert.equal(output(process.execPath, [], { input: transpile(example, flags) }), expected.join(''));
      }
    });
  }
}

test("the README's first command runs the example that it shows", () => {
  const [, file] = read('README.md').match(/^cargo run -- (\S+) \| node /m);
  assert.equal(read(file), examplesOf('README.md')[0]);
});

test('every link leads to a file, and to a heading in it', () => {
  const slug = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-');
  const docs = fs
    .readdirSync(path.join(root, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`);
  for (const page of ['README.md', ...docs]) {
    const prose = read(page).replace(/^```.*?^```|`[^`\n]*`/gms, '');
    for (const [link, file, anchor] of prose.matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)) {
      const target = file ? path.resolve(root, path.dirname(page), file) : path.resolve(root, page);
      assert.ok(fs.existsSync(target), `${page}: ${link}`);
      if (anchor)
        assert.ok(
          [...read(target).matchAll(/^#+ (.*)/gm)].some((match) => slug(match[1]) === anchor),
          `${page}: ${link}`,
        );
    }
  }
});
