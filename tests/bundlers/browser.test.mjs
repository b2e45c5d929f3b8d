// The example under docs/, served by Vite and driven in Chromium.
// With OVL_SCREENSHOT=1 this also renews the example's screenshot.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { after, before, describe, test } from 'node:test';
import { chromium } from 'playwright-core';
import { createServer, build, preview } from 'vite';
import { root } from '../support.mjs';
import { executablePath, skip } from './chromium.mjs';
import { money } from './samples.mjs';
import { project, write } from './support.mjs';

const example = path.join(root, 'docs/example');

/** Scripts that the test runs are exempt from the page's policy, so the probes are a module of the page. */
const probes = `'use overloading';
export function evalIsForbidden() {
  try { return !eval('true'); } catch (error) { return error instanceof EvalError; }
}
export function compare(frame) {
  const [foreign, same, object] = [frame.contentWindow, frame.contentWindow, {}];
  let blocked = false;
  try { foreign.document; } catch { blocked = true; }
  return [blocked, foreign == same, foreign == window, window == foreign, foreign != object, foreign == null];
}`;

describe('in Chromium', { skip }, () => {
  let browser, otherOrigin;
  before(async () => {
    browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
    otherOrigin = http
      .createServer((_, response) => response.setHeader('content-type', 'text/html').end('<p>other'))
      .listen(0, '127.0.0.1');
    await once(otherOrigin, 'listening');
  });
  after(async () => {
    await browser?.close();
    otherOrigin?.close();
  });

  const settings = (folder) => ({
    root: folder,
    logLevel: 'error',
    server: { host: '127.0.0.1', port: 0 },
    preview: { host: '127.0.0.1', port: 0 },
  });

  /** Opens the page of a server for the length of a test, which then fails on any error in the page. */
  async function visit(t, server, drive) {
    const page = await browser.newPage({ viewport: { width: 960, height: 544 } });
    t.after(() => page.close().then(() => server.close()));
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    await page.goto(server.resolvedUrls.local[0]);
    await drive(page).finally(() => assert.deepEqual(errors, []));
  }
  const serve = async (folder) => (await createServer(settings(folder))).listen();
  const shows = (page, text) => page.locator('output').getByText(text, { exact: true }).waitFor();

  for (const optimize of [true, false]) {
    test(`the example computes, takes a hot update and compares a foreign window, with optimize ${optimize}`, async (t) => {
      const folder = project({ 'probes.js': probes }, example);
      const edit = (file, from, to) =>
        write(folder, { [file]: fs.readFileSync(path.join(folder, file), 'utf8').replace(from, to) });
      if (!optimize) edit('vite.config.js', 'overloading()', 'overloading({ optimize: false })');

      await visit(t, await serve(folder), async (page) => {
        await shows(page, '(40, 480)');
        assert.equal(
          /= Function\[Symbol\.minus\]\(point, centre\)/.test(
            await page.evaluate(`fetch('/flow.js').then((r) => r.text())`),
          ),
          !optimize,
        );
        const painted = `document.querySelector('canvas').getContext('2d').getImageData(0, 0, 960, 500).data.filter((n, i) => i % 4 == 2 && n > 150).length`;
        assert.ok((await page.evaluate(painted)) > 1000);
        assert.equal(
          await page.evaluate(
            `import('/probes.js').then((probes) => new Promise((done) => setTimeout(() => done(probes.evalIsForbidden()))))`,
          ),
          true,
        );

        await page.evaluate('window.neverReloaded = true');
        edit('edges.js', '((n % limit) + limit) % limit', 'Math.max(0, Math.min(n, limit))');
        await shows(page, '(960, 0)');
        assert.equal(await page.evaluate('window.neverReloaded'), true);

        const compared = await page.evaluate(async (src) => {
          const frame = Object.assign(document.createElement('iframe'), { src });
          await new Promise((loaded) => ((frame.onload = loaded), document.body.append(frame)));
          return (await import('/probes.js')).compare(frame);
        }, `http://127.0.0.1:${otherOrigin.address().port}/`);
        assert.deepEqual(compared, [true, true, false, false, true, false]);
      });
    });
  }

  test('the example works once built', async (t) => {
    const folder = project({}, example);
    await build(settings(folder));
    await visit(t, await preview(settings(folder)), async (page) => {
      await shows(page, '(40, 480)');
      if (!process.env.OVL_SCREENSHOT) return;
      await page.evaluate(async () => {
        for (let frame = 0; frame < 120; frame++) await new Promise(requestAnimationFrame);
      });
      await page.screenshot({ path: path.join(example, 'screenshot.jpg'), quality: 85 });
    });
  });

  const components = {
    'a Vue component': {
      file: 'App.vue',
      plugin: `import framework from '@vitejs/plugin-vue';`,
      mount: `import { createApp } from 'vue'; createApp(App).mount('main');`,
      source: `<script setup>'use overloading'; import { computed, reactive } from 'vue'; import { Money } from './money.js';
        const cart = reactive({ price: new Money(1), clicks: 0 });
        const total = computed(() => cart.price + new Money(10));
        function add() { cart.price += new Money(2); cart.clicks++; }</script>
        <template><output @click="add">{{ total }} {{ cart.clicks }}</output></template>`,
    },
    'a Svelte component': {
      file: 'App.svelte',
      source: `<script>'use overloading'; import { Money } from './money.js';
        const cart = $state({ price: new Money(1) });
        let clicks = $state(0);
        const total = $derived(cart.price + new Money(10));
        function add() { cart.price += new Money(2); clicks++; }</script>
        <button onclick={add}><output>{total} {clicks}</output></button>`,
    },
    'a Svelte component without runes': {
      file: 'App.svelte',
      source: `<script>'use overloading'; import { writable } from 'svelte/store'; import { Money } from './money.js';
        let cart = { price: new Money(1) };
        const counts = writable({ clicks: 0 });
        $: total = cart.price + new Money(10);
        function add() { cart.price += new Money(2); $counts.clicks++; }</script>
        <button on:click={add}><output>{total} {$counts.clicks}</output></button>`,
    },
  };
  const svelte = {
    plugin: `import { svelte as framework } from '@sveltejs/vite-plugin-svelte';`,
    mount: `import { mount } from 'svelte'; mount(App, { target: document.querySelector('main') });`,
  };
  for (const [name, component] of Object.entries(components)) {
    const { file, plugin, mount, source } = { ...svelte, ...component };
    test(`${name} stays reactive and takes a hot update`, async (t) => {
      const folder = project({
        'vite.config.js': `${plugin} import overloading from 'ovl-transpile/vite'; export default { plugins: [framework(), overloading()] };`,
        'svelte.config.js': 'export default {};',
        'index.html': `<main></main><script type="module">import App from './${file}'; ${mount}</script>`,
        'money.js': money,
        [file]: source,
      });
      await visit(t, await serve(folder), async (page) => {
        await shows(page, '11c 0');
        await page.click('output');
        await shows(page, '13c 1');
        await page.evaluate('window.neverReloaded = true');
        write(folder, { [file]: source.replace('Money(10)', 'Money(20)') });
        await shows(page, '21c 0');
        assert.equal(await page.evaluate('window.neverReloaded'), true);
      });
    });
  }
});
