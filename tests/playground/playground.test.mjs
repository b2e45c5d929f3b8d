// The playground, built, served from a subfolder by a plain file server, and driven in Chromium.
// With OVL_SCREENSHOT=1 this also renews its screenshot.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import { createRequire } from 'node:module';
import path from 'node:path';
import { after, before, describe, test } from 'node:test';
import { deflateRawSync } from 'node:zlib';
import { bundle } from '../../node/playground/bundle.mjs';
import { executablePath, skip as noBrowser } from '../bundlers/chromium.mjs';
import { noWasm, root, scratch } from '../support.mjs';

const { chromium } = createRequire(path.join(root, 'tests/bundlers/'))('playwright-core');
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };
const examples = path.join(root, 'node/playground/programs');

const linkTo = (source) => `#${deflateRawSync(JSON.stringify({ source })).toString('base64url')}`;

describe('the playground', { skip: noBrowser || noWasm }, () => {
  const site = scratch();
  const requested = [];
  let browser, server, address;

  before(async () => {
    await bundle(path.join(site, 'play'));
    server = http.createServer(({ url }, response) => {
      requested.push(url);
      const file = path.join(site, url);
      if (!fs.existsSync(file)) return response.writeHead(404).end();
      response.setHeader('content-type', TYPES[path.extname(file)] ?? 'application/octet-stream');
      response.end(fs.readFileSync(file));
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    address = `http://127.0.0.1:${server.address().port}/play/index.html`;
    browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
  });
  after(async () => {
    await browser?.close();
    server?.close();
  });

  /** Opens the page for the length of a test, which then fails on an error in the page or a request to another host. */
  async function visit(fragment, drive) {
    const page = await browser.newPage({ viewport: { width: 1280, height: 760 } });
    page.setDefaultTimeout(90_000);
    const faults = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('request', (request) => {
      const url = new URL(request.url());
      if (url.host && url.host !== new URL(address).host) faults.push(request.url());
    });
    const shows = (selector, hasText) => page.locator(selector).filter({ hasText }).first().waitFor();
    try {
      await page.goto(address + fragment);
      await drive(page, shows);
      assert.deepEqual(faults, []);
    } finally {
      await page.close();
    }
  }

  async function write(page, source) {
    await page.locator('#source .cm-content').focus();
    await page.keyboard.press('ControlOrMeta+A');
    await page.keyboard.insertText(source);
  }

  test('it opens on the whirlpools, which draw and take clicks', () =>
    visit('', async (page, shows) => {
      await shows('#printed', 'Click to add a whirlpool.');
      await shows('#output', 'Function[Symbol.plus]');
      const canvas = page.frameLocator('#stage iframe').locator('canvas');
      const first = await canvas.screenshot();
      while (first.equals(await canvas.screenshot()));
      if (process.env.OVL_SCREENSHOT) {
        await page.waitForTimeout(8000);
        await page.screenshot({ path: path.join(root, 'docs/playground.jpg'), quality: 80 });
      }
      await canvas.click();
      await shows('#printed', '5 whirlpools');
    }));

  test('each example prints what its comments say, in both forms', () =>
    visit(linkTo(''), async (page, shows) => {
      for (const form of ['Default', 'Optimized']) {
        await page.getByLabel(form).check();
        for (const name of fs.readdirSync(examples)) {
          await page.getByLabel('Examples').selectOption(name);
          const source = fs.readFileSync(path.join(examples, name), 'utf8');
          const expected = [...source.matchAll(/console\.log\(.*\); \/\/ (.*)/g)];
          assert.notEqual(expected.length, 0, name);
          for (const [, line] of expected) await shows('#printed .log', line);
          assert.equal(await page.locator('#printed .error, #problems li').count(), 0, name);
        }
      }
    }));

  test('the switch changes the form, and a link brings back the draft but does not run it', async () => {
    const source = `'use overloading';\nconst twice = (é: any) => é + é;\nconsole.log(twice('<b>🌀</b>'), { n: twice(2) });`;
    let link;
    await visit(linkTo(''), async (page, shows) => {
      await page.getByLabel('TypeScript').check();
      await write(page, source);
      await shows('#output', 'Function[Symbol.plus](é, é)');
      await page.getByLabel('Optimized').check();
      await shows('#output', 'typeof é');
      await page.getByRole('button', { name: 'Copy link' }).click();
      await shows('#share', /Copied|address bar/);
      link = await page.evaluate(() => location.hash);
    });
    await visit(link, async (page, shows) => {
      await shows('#output', 'typeof é');
      await shows('#status', 'press Run');
      assert.equal(await page.locator('#source .cm-content').innerText(), source);
      assert.equal(page.frames().length, 1);
      await page.getByRole('button', { name: 'Run' }).click();
      await shows('#printed', '<b>🌀</b><b>🌀</b> { n: 4 }');

      await page.evaluate((fragment) => (location.hash = fragment), linkTo(`console.log('second');`));
      await shows('#output', 'second');
      assert.deepEqual([page.frames().length, await page.locator('#printed').textContent()], [1, '']);

      for (const damaged of [link.slice(0, -9), linkTo(' '.repeat(2 ** 24))]) {
        await page.evaluate((fragment) => (location.hash = fragment), linkTo('1;'));
        await shows('#status', 'press Run');
        await page.evaluate((fragment) => (location.hash = fragment), damaged);
        await shows('#status', 'this link is damaged');
      }
    });
  });

  test('a diagnostic shows at its place', () =>
    visit(linkTo(`'use overloading';\nlet é = '🌀' + * 2;`), async (page, shows) => {
      await shows('#problems .error', /^2:16 /);
      assert.equal(await page.locator('#source .cm-lintRange-error').textContent(), '*');
      await page.getByRole('button', { name: 'Run' }).click();
      await shows('#status', 'the source has an error');

      await write(page, `'use overload';`);
      await shows('#problems .warning', /^1:1 /);
      await page.locator('#source .cm-lintRange-warning').waitFor();
    }));

  test('an endless loop leaves the page working, and an error is shown', () =>
    visit(linkTo(`for (let i = 0; ; i++) console.log(i);`), async (page, shows) => {
      await page.getByRole('button', { name: 'Run' }).click();
      await shows('#printed .warning', 'Only 1000 lines');
      await page.getByRole('button', { name: 'Stop' }).click();
      await shows('#status', 'stopped');

      await write(page, `setTimeout(() => { throw new RangeError('later'); });\nthrow new TypeError('at once');`);
      await page.keyboard.press('ControlOrMeta+Enter');
      await shows('#printed .error', 'TypeError: at once');
      await shows('#printed .error', 'RangeError: later');
    }));

  test("a program reaches neither the page's storage nor its server", () => {
    const source = `
      const attempt = async (act) => { try { await act(); return 'allowed'; } catch { return 'refused'; } };
      console.log(origin, await attempt(() => indexedDB.open('a')),
        await attempt(() => fetch('${address}?fetched', { mode: 'no-cors' })), await attempt(() => import('${address}?imported')));`;
    return visit(linkTo(source), async (page, shows) => {
      await page.getByRole('button', { name: 'Run' }).click();
      await shows('#printed', 'null refused refused refused');
      assert.doesNotMatch(requested.join(), /\?/);
    });
  });
});
