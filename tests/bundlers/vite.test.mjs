// Vite beyond a plain build: the dev server, SSR, Vitest, Vue and Svelte.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { describe, test } from 'node:test';
import { output, run, scratch } from '../support.mjs';
import { examples, money, sum } from './samples.mjs';
import { bin, project } from './support.mjs';

const manual = examples('bundlers.md');

/** Runs `body` with a dev server, as `server`, in a project of these files. Returns all that is printed. */
function serve(files, body, { vite = 'vite', imports = '', plugins = 'overloading()', config = '' } = {}) {
  const script = `import { createServer } from '${vite}'; import overloading from 'ovl-transpile/vite'; ${imports}
    const server = await createServer({ configFile: false, logLevel: 'warn', server: { middlewareMode: true, ws: false }, plugins: [${plugins}], ${config} });
    try { ${body} } finally { await server.close(); }`;
  const { status, stdout, stderr } = run(process.execPath, ['serve.js'], {
    cwd: project({ ...files, 'serve.js': script }),
  });
  assert.equal(status, 0, stderr);
  return stdout + stderr;
}

for (const vite of ['vite', 'vite7']) {
  describe(`${vite}'s dev server`, () => {
    test('renders on the server, from a file that cannot see the package', () => {
      const elsewhere = scratch({ 'money.js': money });
      const main = sum['src/main.js'].replace('./money.js', path.join(elsewhere, 'money.js'));
      assert.equal(serve({ 'src/main.js': main }, `await server.ssrLoadModule('/src/main.js');`, { vite }), '3c\n');
    });

    test("puts no gap in the list of plugins that a later `options` hook reads, as Astro's does", () => {
      const plugins = `overloading(), { name: 'reader', options: (given) => void given.plugins?.map(({ name }) => name) }`;
      assert.equal(serve(sum, `await server.ssrLoadModule('/src/main.js');`, { vite, plugins }), '3c\n');
    });

    test('finds the dependencies of a file that uses @operator', () => {
      const files = {
        'index.html': '<script type="module" src="/src/main.js"></script>',
        'src/main.js': `import './money.js'; import './typed.ts';`,
        'src/money.js': `import 'first';\n${money}`,
        'src/typed.ts': `import 'second';\nexport const A = class { @operator('-') #minus(a: unknown) {} };`,
        // Under this setting the scan's own parser refuses that decorator.
        'tsconfig.json': '{ "compilerOptions": { "experimentalDecorators": true } }',
        'node_modules/first/package.json': '{}',
        'node_modules/second/package.json': '{}',
        'node_modules/first/index.js': 'exports.a = 1;',
        'node_modules/second/index.js': 'exports.b = 1;',
      };
      const body = `const { depsOptimizer } = server.environments.client;
        await depsOptimizer.init(); await depsOptimizer.scanProcessing;
        console.log(Object.keys({ ...depsOptimizer.metadata.discovered, ...depsOptimizer.metadata.optimized }).sort().join());`;
      assert.equal(serve(files, body, { vite }), 'first,second\n');
    });

    test('pre-bundles a dependency that is let in with its overloading', () => {
      const files = { 'node_modules/cash/package.json': '{ "type": "module", "main": "src/main.js" }' };
      for (const [name, text] of Object.entries(sum)) files[`node_modules/cash/${name}`] = text;
      const body = `const { depsOptimizer } = server.environments.client;
        await depsOptimizer.init(); await depsOptimizer.scanProcessing;
        const { file, processing } = depsOptimizer.metadata.depInfoList.find(({ id }) => id === 'cash');
        await processing; await import(file);`;
      assert.equal(
        serve(files, body, {
          vite,
          plugins: 'overloading({ exclude: [] })',
          config: `optimizeDeps: { include: ['cash'], holdUntilCrawlEnd: false }`,
        }),
        '3c\n',
      );
    });

    test('rewrites a script inside HTML, and not a file asked for as text', () => {
      const page = '<script type="module">"use overloading"; console.log(a + b)</script>';
      const files = {
        ...sum,
        'index.html': page,
        'src/text.js': `import text from './main.js?raw'; console.log(JSON.stringify(text));`,
      };
      const body = `await server.transformIndexHtml('/index.html', '${page}');
        const { code } = await server.transformRequest('/index.html?html-proxy&index=0.js');
        console.log(code.includes('Symbol.plus'));
        await server.ssrLoadModule('/src/text.js');`;
      assert.equal(
        serve(files, body, { vite, plugins: 'overloading({ optimize: false })' }),
        `true\n${JSON.stringify(sum['src/main.js'])}\n`,
      );
    });
  });
}

test("a build rewrites a worker's files", () => {
  const cwd = project({
    ...sum,
    'vite.config.js': manual['vite.config.js'],
    'index.html': `<script type="module">new Worker(new URL('./src/main.js', import.meta.url), { type: 'module' });</script>`,
  });
  output(process.execPath, [bin('vite'), 'build'], { cwd });
  const worker = fs.readdirSync(path.join(cwd, 'dist/assets')).find((file) => file.startsWith('main'));
  assert.equal(output(process.execPath, [`dist/assets/${worker}`], { cwd }), '3c\n');
});

test('Vitest runs overloads, hoists mocks and reports the true line', () => {
  const cwd = project({
    'vite.config.js': manual['vite.config.js'],
    'money.js': money,
    'rate.js': 'export const rate = 1;',
    'money.test.ts': `'use overloading';
import { expect, test, vi } from 'vitest';
import { Money } from './money.js';
import { rate } from './rate.js';
const { two } = vi.hoisted(() => ({ two: JSON.parse('"4"') / 2 })); vi.mock('./rate.js', () => ({ rate: two * JSON.parse('"3"') }));
test('adds', () => expect(new Money(1) + new Money(rate)).toEqual(new Money(7)));
test('throws', () => void (new Money(1) + new Money(-1)));`,
  });
  run(process.execPath, [bin('vitest'), 'run', '--reporter=json', '--outputFile=report.json'], { cwd });
  const [{ assertionResults, message }] = JSON.parse(fs.readFileSync(path.join(cwd, 'report.json'))).testResults;
  assert.equal(assertionResults.length, 2, message);
  const [adds, throws] = assertionResults;
  assert.equal(adds.status, 'passed', adds.failureMessages[0]);
  assert.match(throws.failureMessages[0], /negative[^]*money\.js:4:[^]*money\.test\.ts:7:41\b/);
});

const frameworks = {
  vue: {
    imports: `import framework from '@vitejs/plugin-vue';`,
    files: {
      'Total.vue': `<script setup>
'use overloading';
import { computed } from 'vue';
const props = defineProps(['price', 'tax']);
const total = computed(() => props.price + props.tax);
</script>

<template>{{ total }}</template>
`,
      'App.vue': `<template>
  <Total :price="price" :tax="base" /> {{ price + base }}
</template>
<!-- <script>'use overloading'; not code</script> -->
<script lang="ts">
'use overloading';
import { Money } from './money.js';
const base: Money = new Money(1) + new Money(2);
</script>
<script setup lang="ts" generic="T extends Array<string>">
'use overloading';
import { ref } from 'vue';
import Total from './Total.vue';
const { cents } = defineProps({ cents: { type: Number, default: 4, validator: (n: number) => n < 100 } });
const price = ref(base);
price.value += new Money(cents);
</script>`,
      'render.js': `import { createSSRApp } from 'vue'; import { renderToString } from 'vue/server-renderer'; import App from './App.vue';
        export default (cents) => renderToString(createSSRApp(App, { cents }));`,
    },
    operator: /App\.vue:16:13\b/,
  },
  svelte: {
    imports: `import { svelte as framework } from '@sveltejs/vite-plugin-svelte';`,
    files: {
      'svelte.config.js': 'export default {};',
      'App.svelte': `<svelte:head><script type="application/ld+json">{ "a": "use overloading" }</script></svelte:head>
<script module lang="ts">
  'use overloading';
  import { Money } from './money.js';
  const base: Money = new Money(1) + new Money(2);
</script>
<script lang="ts">
  'use overloading';
  let { cents = 4 } = $props();
  let price = $state(base);
  price += new Money(cents);
  const total = $derived(price + base);
</script>
{total} {price + base}`,
      'render.js': `import { render } from 'svelte/server'; import App from './App.svelte';
        export default (cents) => render(App, { props: { cents } }).body;`,
    },
    operator: /App\.svelte:11:9\b/,
  },
};

for (const [name, { imports, files, operator }] of Object.entries(frameworks)) {
  describe(name, () => {
    const settings = { imports, plugins: 'framework(), overloading()' };
    const all = { ...files, 'money.js': money };
    const text = (html) =>
      html
        .replace(/<!--.*?-->/g, '')
        .replace(/\s+/g, ' ')
        .trim();

    test('overloads script blocks and not the template, and maps them back', () => {
      const body = `const { default: render } = await server.ssrLoadModule('/render.js');
        console.log(await render());
        try { await render(-1); } catch (error) { server.ssrFixStacktrace(error); console.log(error.stack); }`;
      const printed = serve(all, body, settings);
      assert.match(text(printed), /(^| )10c 7c3c /);
      assert.match(printed, operator);
    });

    test('builds', () => {
      const config = `${imports} import overloading from 'ovl-transpile/vite'; export default { plugins: [${settings.plugins}] };`;
      const cwd = project({
        ...all,
        'vite.config.js': config,
        'main.js': `import render from './render.js'; console.log(await render());`,
      });
      output(process.execPath, [bin('vite'), 'build', '--ssr', 'main.js'], { cwd });
      assert.equal(text(output(process.execPath, ['dist/main.js'], { cwd })), '10c 7c3c');
    });

    test('reports an error and a warning at their places in the file', () => {
      const faulty = {
        [`Broken.${name}`]: `<!-- é -->\n<script>'use overloading'; let a = ;</script>`,
        [`Late.${name}`]: `<!-- é -->\n<script>\nlet a; 'use overloading';</script>`,
      };
      const body = `await server.transformRequest('/Broken.${name}').catch(({ loc }) => console.log(JSON.stringify(loc)));
        await server.transformRequest('/Late.${name}');`;
      const printed = serve({ ...all, ...faulty }, body, settings);
      assert.match(printed, new RegExp(`Broken\\.${name}","line":2,"column":35}`));
      assert.match(printed, new RegExp(`does nothing[^]*Late\\.${name}:3:7\\b`));
    });
  });
}
