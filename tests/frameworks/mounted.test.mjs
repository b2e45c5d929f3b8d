// Builds the components in cases/ with their frameworks, mounts them and clicks each button.
//
// A component must show and log with the plugin what it does without, in both forms and with the words. One that uses
// an overload says in a comment what it shows at first, and after each click.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { before, describe, test } from 'node:test';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import react from '@vitejs/plugin-react';
import vue from '@vitejs/plugin-vue';
import reactCompiler from 'babel-plugin-react-compiler';
import { Window } from 'happy-dom';
import { build } from 'vite';
import solid from 'vite-plugin-solid';
import overloading from '../../node/entries/vite.cjs';
import { cases, project } from './support.mjs';

const WORDS = `'use overloading: assign, index, call, strict'`;
/** Each gets a copy of the cases, in a folder of its name. */
const variants = ['without', 'default', 'optimized', 'default-words', 'optimized-words'];
const money = fs.readFileSync(path.join(import.meta.dirname, 'cases/money.js'), 'utf8');

/** What React Compiler did with each function, by file. */
const verdicts = {};
const logger = { logEvent: (file, event) => (verdicts[file] ??= []).push(event.detail?.reason ?? event.kind) };

const svelteWith = (dev) => ({
  folder: 'svelte',
  dev,
  plugin: () => svelte({ configFile: false, compilerOptions: { experimental: { async: true } }, onwarn() {} }),
  mount: `import { mount as start } from 'svelte'; const mount = (App, target) => start(App, { target });`,
});
const vueWith = (dev) => ({
  folder: 'vue',
  dev,
  plugin: vue,
  mount: `import { createApp } from 'vue'; const mount = (App, target) => createApp(App).mount(target);`,
});
const frameworks = {
  Svelte: svelteWith(false),
  'Svelte in development': svelteWith(true),
  Vue: vueWith(false),
  'Vue in development': vueWith(true),
  Solid: {
    folder: 'solid',
    plugin: solid,
    mount: `import { createComponent, render } from 'solid-js/web';
      const mount = (App, target) => render(() => createComponent(App, {}), target);`,
  },
  'React Compiler': {
    folder: 'react',
    plugin: () => react({ babel: { plugins: [[reactCompiler, { logger }]] } }),
    mount: `import { createElement } from 'react'; import { createRoot } from 'react-dom/client';
      const mount = (App, target) => createRoot(target).render(createElement(App));`,
  },
};

const statedIn = (source) => /^(?:<!--|\/\/) shows: (.*?)(?: -->)?$/m.exec(source)?.[1].split(' | ');

/** One script that can mount each of the named components of each variant. */
async function bundle({ plugin, mount, dev }, files, names) {
  const copies = variants.flatMap((variant) =>
    Object.entries({ ...files, 'money.js': money }).map(([name, source]) => [
      `${variant}/${name}`,
      variant.endsWith('words') ? source.replaceAll(`'use overloading'`, WORDS) : source,
    ]),
  );
  const ids = variants.flatMap((variant) => names.map((name) => `${variant}/${name}`));
  const runnable = ids.filter((id) => !(id.startsWith('without/') && id.includes('overloaded')));
  const root = project({
    ...Object.fromEntries(copies),
    'main.js': `${runnable.map((id, index) => `import App${index} from './${id}';`).join('\n')} ${mount}
      const apps = { ${runnable.map((id, index) => `'${id}': App${index}`)} };
      window.start = (id, target) => mount(apps[id], target);`,
  });
  process.env.NODE_ENV = dev ? 'development' : 'production';
  const { output } = await build({
    root,
    configFile: false,
    logLevel: 'silent',
    mode: process.env.NODE_ENV,
    plugins: [
      plugin(),
      overloading({ include: `${root}/default*/**`, optimize: false }),
      overloading({ include: `${root}/optimized*/**` }),
    ],
    build: { write: false, minify: false, rollupOptions: { input: `${root}/main.js`, output: { format: 'iife' } } },
  });
  return { root, code: output[0].code };
}

/** A page that runs a bundle. Its `show` gives what a component shows and logs at first, and after each click. */
function open(code) {
  const settings = { enableJavaScriptEvaluation: true, suppressInsecureJavaScriptEnvironmentWarning: true };
  const logged = [];
  // A warning of Svelte's goes on to give a column, which the rewrite may move.
  const log = (first) => logged.push(String(first?.stack ?? first).split('\n')[0]);
  const window = new Window({
    settings,
    console: { ...console, warn: log, error: log, log() {}, info() {}, group() {}, groupCollapsed() {} },
  });
  window.eval(code);

  async function show(id, rounds) {
    const target = window.document.body.appendChild(window.document.createElement('main'));
    const states = [];
    async function note() {
      await window.happyDOM.waitUntilComplete();
      const html = target.innerHTML.replace(/<!--.*?-->/g, '');
      states.push({ html, text: target.textContent.trim().replace(/\s+/g, ' '), logged: logged.splice(0) });
    }
    window.start(id, target);
    await note();
    for (let round = 0; round < rounds; round++) {
      for (const button of target.querySelectorAll('button')) {
        button.click();
        await note();
      }
    }
    return states;
  }
  return { show, close: () => window.happyDOM.close() };
}

for (const [title, framework] of Object.entries(frameworks)) {
  describe(title, () => {
    const files = cases(framework.folder);
    const names = Object.keys(files).filter((name) => !name.includes('/parts/'));
    let built, page;
    before(async () => {
      built = await bundle(framework, files, names);
      page = open(built.code);
    });

    for (const name of names) {
      const stated = statedIn(files[name]);
      test(name, async () => {
        const expected = stated ?? (await page.show(`without/${name}`, 2));
        if (!stated) {
          assert.notEqual(expected[0].html, expected.at(-1).html, 'a click changes it');
          assert.doesNotMatch(expected.flatMap(({ logged }) => logged).join(), /Error/);
        }
        for (const variant of variants.slice(1)) {
          const states = await page.show(`${variant}/${name}`, stated ? 1 : 2);
          const actual = stated ? states.map(({ text, logged }) => text + logged.join()) : states;
          assert.deepEqual({ variant, states: actual }, { variant, states: expected });
        }
      });
    }

    if (framework.folder === 'react') {
      test('every function that is compiled without the plugin is compiled with it', () => {
        for (const name of names) {
          const of = (variant) => ({ name, verdicts: verdicts[`${built.root}/${variant}/${name}`] });
          const expected = statedIn(files[name]) ? { name, verdicts: ['CompileSuccess'] } : of('without');
          assert.ok(expected.verdicts.includes('CompileSuccess'));
          for (const variant of variants.slice(1))
            assert.deepEqual({ variant, ...of(variant) }, { variant, ...expected });
        }
      });
    }
  });
}
