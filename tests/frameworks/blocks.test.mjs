// Where a component's blocks are, against the frameworks' own parsers, and the warning for a directive outside them.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import * as esbuild from 'esbuild';
import { parse as parseSvelte } from 'svelte/compiler';
import { build } from 'vite';
import { parse as parseVue } from 'vue/compiler-sfc';
import { transpile } from '../../node/entries/index.cjs';
import forEsbuild from '../../node/entries/esbuild.cjs';
import overloading from '../../node/entries/vite.cjs';
import { project } from './support.mjs';

const CODE = `'use overloading'; x = a + b;`;
const [script, decoy] = [`<script>${CODE}</script>`, `<script>'use overloading'; decoy = a + b;</script>`];
const rewrite = (source, filename) => transpile(source, { filename, runtime: 'none' });

const formats = {
  'App.svelte': {
    blocks: (source) =>
      [parseSvelte(source, { modern: true }).instance].map(({ start, end }) => source.slice(start, end)),
    markup: [
      `<!-- ${decoy} -->`,
      `<p title="${decoy}"></p>`,
      `<p title={"${decoy}" + '>'} {...{ a: '>' }}></p>`,
      `{"${decoy}"} {\`\${'}'}\`} {(/}<script>/).test(a)}`,
      `{#if /}/.test(a)}${decoy}{:else if a < b}<br>{/if}`,
      `<svelte:head>${decoy}</svelte:head>`,
      `<div>${decoy}<input><img/></div>`,
      `<ul><li>a<li>b</ul><p>a<div></div>`,
      `<textarea>${decoy}</textarea>`,
      `<style>/* ${decoy} */</style>`,
      `{#snippet row(a = '}')}${decoy}{/snippet}`,
      `<div>{a.new / 2}</div>{b / 2}`,
      `<div title={a?.default / 2}>{\`\${a.in / 2}\`}</div>{a.with(0, 1) / 2}`,
      `{[...typeof /}<script>/]}`,
    ],
  },
  'App.vue': {
    blocks: (source) => [parseVue(source).descriptor.script.content],
    markup: [
      `<!--\n<template>\n${decoy}\n</template>\n-->`,
      `<template><p title="</template>${decoy}" /></template>`,
      `<template>\n<template v-if="a">\n</template>\n<textarea></template></textarea>\n</template>`,
      `<template>{{ "</template>${decoy}" }}<!-- </template> --></template>`,
      `<template><p v-pre>{{ </p></template>`,
      `<template lang="pug">\np <template> <!--\n</template>`,
      `<docs>${decoy}</docs>`,
      `<style>/* ${decoy} */</style>`,
    ],
  },
};

for (const [filename, { blocks, markup }] of Object.entries(formats)) {
  test(`only the block of ${filename} is rewritten, before or after any markup`, () => {
    for (const source of markup.flatMap((text) => [`${text}\n${script}`, `${script}${text}`])) {
      const { code } = rewrite(source, filename);
      assert.equal(code, source.replace(CODE, ' x = Function[Symbol.plus](a, b);'));
      assert.match(blocks(code)[0], /x = Function/, source);
    }
  });
}

test("in Svelte, a block is found after TypeScript's divisions", () => {
  const block = `<script lang="ts">${CODE}</script>`;
  for (const expression of ['a! / 2', 'f()!/2', 'a as B<C<D>> / 2', 'a as B<C>/2']) {
    const source = `<div>{${expression}}</div>\n${block}`;
    assert.ok(parseSvelte(source, { modern: true }).instance, source);
    assert.match(rewrite(source, 'App.svelte').code, /x = Function/, source);
  }
});

test("in Svelte, one block's language counts for both", () => {
  const source = `<script module lang="ts"></script><script>'use overloading'; let n: number = a + b;</script>`;
  assert.match(rewrite(source, 'App.svelte').code, /let n: number = Function/);
});

describe('a directive that cannot be applied', () => {
  const places = {
    'a template of Svelte': ['App.svelte', `<a\nonclick={() => { 'use overloading'; a + b }}></a>`, 18],
    'a template of Vue': ['App.vue', `<template><a\n@click="() => { 'use overloading'; a + b }" /></template>`, 17],
    'a script in the head': ['App.svelte', `<svelte:head>\n${script}</svelte:head>`, 9],
    'a block in another language': ['App.vue', `<script lang="coffee">\n'use overloading'\nx = a + b\n</script>`, 1],
    'an inline script of Astro': ['page.astro', `<script is:inline>\n${CODE}</script>`, 1],
  };
  for (const [name, [file, source, column]] of Object.entries(places)) {
    test(`gets a warning in ${name}`, () => {
      const { code, warnings } = rewrite(source, file);
      assert.equal(code, source);
      assert.deepEqual(
        warnings.map((it) => [it.file, it.line, it.column]),
        [[file, 2, column]],
      );
      assert.match(warnings[0].message, /^this directive is not applied/);
    });
  }

  test('gets a warning in a file that another plugin compiles, but not in an example there', async () => {
    const root = project({
      'main.js': `import './sum.coffee'; import './guide.mdx'; import './title.json';`,
      'sum.coffee': `'use overloading'\nx = a + b\n`,
      'guide.mdx': `Write 'use overloading' first:\n\n\`\`\`js\n${CODE}\n\`\`\`\n`,
      'title.json': `"use overloading"`,
    });
    const compiler = { name: 'compiler', transform: (_, id) => (/\.(coffee|mdx)$/.test(id) ? 'export {};' : null) };
    const warned = [];
    const rollupOptions = { input: `${root}/main.js`, onwarn: ({ plugin, id }) => plugin && warned.push(id) };
    await build({
      root,
      logLevel: 'error',
      plugins: [compiler, overloading()],
      build: { write: false, rollupOptions },
    });
    assert.deepEqual(warned, [`${root}/sum.coffee`]);
  });

  for (const isFirst of [true, false]) {
    test(`gets a warning in esbuild, ${isFirst ? 'before' : 'after'} the plugin that loads the file`, async () => {
      const files = { 'App.svelte': script, 'plain.svelte.js': 'x = a + b;', 'sum.svelte.js': CODE };
      const root = project(files);
      const loaded = [];
      const load = ({ path }) => ({ contents: String(loaded.push(path.slice(root.length + 1))) });
      const compiler = { name: 'compiler', setup: (build) => build.onLoad({ filter: /\.svelte/ }, load) };
      const plugins = isFirst ? [forEsbuild(), compiler] : [compiler, forEsbuild()];
      const options = { entryPoints: Object.keys(files), absWorkingDir: root, outdir: 'dist', write: false };
      const { warnings } = await esbuild.build({ ...options, logLevel: 'silent', plugins });
      const warned = warnings.map(({ location }) => location.file.replace(`${root}/`, ''));
      assert.deepEqual(warned.sort(), isFirst ? ['App.svelte'] : ['App.svelte', 'sum.svelte.js']);
      assert.deepEqual(loaded.sort(), Object.keys(files).slice(0, isFirst ? 2 : 3));
    });
  }
});

test('a JSX pragma stays ahead of the runtime, even on the line of the first statement', () => {
  const source = `/** @jsxImportSource preact */ export const A = (p) => { ${CODE} };`;
  const { code } = transpile(source, { filename: 'a.jsx', runtime: 'import' });
  assert.match(code, /^\/\*\* @jsxImportSource preact \*\/ ?import "ovl-transpile\/runtime";/);
});
