// Builds and renders the examples of docs/frameworks.md, and an Astro site around its own.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { before, describe, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { compile, preprocess } from 'svelte/compiler';
import { build } from 'vite';
import { nodes } from '../bundlers/support.mjs';
import { run } from '../support.mjs';
import { bin, manual, project } from './support.mjs';

const renderers = {
  svelte: [`import { render } from 'svelte/server';`, 'svelte', `render(Total, { props }).body`],
  vue: [
    `import { createSSRApp } from 'vue'; import { renderToString } from 'vue/server-renderer';`,
    'vue',
    `await renderToString(createSSRApp(Total, props))`,
  ],
  solid: [`import { renderToString } from 'solid-js/web';`, 'jsx', `renderToString(() => Total(props))`],
  react: [
    `import { createElement } from 'react'; import { renderToString } from 'react-dom/server';`,
    'jsx',
    `renderToString(createElement(Total, props))`,
  ],
};

// Babel looks for a plugin from the working directory.
process.chdir(import.meta.dirname);

for (const [name, [imports, extension, render]] of Object.entries(renderers)) {
  test(`the example for ${name}`, async () => {
    const config = manual[`${name}.vite.config.js`];
    const root = project({
      'src/money.js': manual['src/money.js'],
      [`src/Total.${extension}`]: manual[`src/Total.${extension}`],
      // Solid renders on a server only if it is asked to.
      'vite.config.js': config.replace('solid()', 'solid({ ssr: true })'),
      'main.js': `${imports} import Total from './src/Total.${extension}'; import { Money } from './src/money.js';
        const props = { price: new Money(100), tax: new Money(8) };
        export default ${render};`,
    });
    await build({ root, logLevel: 'silent', configLoader: 'native', build: { ssr: 'main.js' } });
    const { default: html } = await import(pathToFileURL(path.join(root, 'dist/main.js')));
    assert.match(html, /<p[^>]*>108c<\/p>/);
  });
}

test('the preprocessor for Svelte', async () => {
  const root = project({ 'svelte.config.js': manual['svelte.config.js'] });
  const { default: config } = await import(pathToFileURL(path.join(root, 'svelte.config.js')));
  const { code } = await preprocess(manual['src/Total.svelte'], config.preprocess, { filename: 'Total.svelte' });
  assert.match(compile(code, {}).js.code, /derived\(\(\) => Function\[Symbol\.plus\]\(/);
});

describe('Astro', { skip: !nodes['Node 26'] && 'it needs a newer Node' }, () => {
  let cwd, result;
  const page = (name) => fs.readFileSync(path.join(cwd, 'dist', name, 'index.html'), 'utf8');
  before(() => {
    cwd = project({
      'astro.config.js': manual['astro.config.js'],
      'src/money.js': manual['src/money.js'],
      'src/pages/total.astro': manual['src/pages/total.astro'],
      'src/pages/guide.md': "```js\n'use overloading';\n```\n",
      'src/pages/[n].astro': `---
'use overloading: assign, index, call';
import { Money } from '../money.js';
export const sizes = (await Promise.resolve([1, 2])).map((n: number) => n * 2);
export const getStaticPaths = () => sizes.map((n) => ({ params: { n: String(n + 1) }, props: { fee: new Money(n) } }));
const fence = \`
---
\`;
const sums = { all: [Astro.props.fee] };
sums.all[0] += new Money(fence.length);
if (!sums) return;
if (Astro.params.n == 5) return new Response('early ' + sums.all[0]);
---
<p>{sums.all[0]}</p>
<script>
  'use overloading';
  import { Money } from '../money.js';
  document.title = String(new Money(1) + new Money(2));
</script>
<script is:inline>'use overloading'; console.log(1 + 1);</script>
`,
    });
    result = run(nodes['Node 26'], [bin('astro'), 'build'], { cwd, env: { ASTRO_TELEMETRY_DISABLED: '1' } });
    assert.equal(result.status, 0, result.stderr + result.stdout);
  });

  test('the example', () => assert.match(page('total'), /<p>108c<\/p>/));

  test('front matter with exports, await and return', () => {
    assert.match(page('3'), /<p>7c<\/p>/);
    assert.match(page('5'), /early 9c/);
  });

  test('a script that is bundled', () => {
    const [, source, inline] = /<script type="module"(?: src="(.*?)")?>(.*?)<\/script>/s.exec(page('3'));
    const code = source ? fs.readFileSync(path.join(cwd, 'dist', source), 'utf8') : inline;
    const input = `globalThis.document = {}; ${code}; console.log(document.title);`;
    assert.equal(run(process.execPath, ['--input-type=module'], { input }).stdout, '3c\n');
  });

  test('a script that is not', () => {
    assert.match(
      result.stdout + result.stderr,
      /\[n\]\.astro:20:19: this directive is not applied: this script goes to the browser/,
    );
  });

  test('an example in Markdown gets no warning', () =>
    assert.doesNotMatch(result.stdout + result.stderr, /kind of file/));
});
