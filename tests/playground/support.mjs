// The playground, built, served from a subfolder by a plain file server, and driven in a real browser.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { after, before, describe } from 'node:test';
import { deflateRawSync } from 'node:zlib';
// This folder pins its own Playwright, since later ones send commands that Debian's Firefox does not know.
import { chromium, firefox } from 'playwright-core';
import { bundle } from '../../node/playground/bundle.mjs';
import { executablePath, findProgram } from '../bundlers/chromium.mjs';
import { noWasm, scratch } from '../support.mjs';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };
const BROWSERS = {
  Chromium: [chromium, { executablePath, args: ['--disable-gpu', '--disable-quic'] }],
  // This channel drives an ordinary Firefox, where the default one needs Playwright's own build.
  Firefox: [firefox, { executablePath: findProgram('firefox-esr', 'firefox'), channel: 'moz-firefox' }],
};

export const linkTo = (source, switches) =>
  `#${deflateRawSync(JSON.stringify({ source, ...switches })).toString('base64url')}`;

/** What a person does on the page. */
function actionsOn(page) {
  return {
    page,
    shows: (selector, hasText) => page.locator(selector).filter({ hasText }).first().waitFor(),
    press: (name) => page.getByRole('button', { name, exact: true }).click(),
    text: async () => (await page.locator('#source .cm-line').allTextContents()).join('\n'),
    async write(source) {
      await page.locator('#source .cm-content').focus();
      await page.keyboard.press('ControlOrMeta+A');
      await page.keyboard.insertText(source);
    },
  };
}

/** A suite that has the site and a browser. The server drops each request that `site.refuses` matches. */
export function describeIn(name, title, defineTests) {
  const [engine, options] = BROWSERS[name];
  const skip = noWasm || (!options.executablePath && `there is no ${name} on PATH`);
  describe(`${title}, in ${name}`, { skip }, () => {
    const folder = scratch();
    const site = { address: '', requested: [], refuses: undefined };
    let browser, server;

    before(async () => {
      await bundle(path.join(folder, 'play'));
      server = http.createServer(({ url }, response) => {
        site.requested.push(url);
        if (site.refuses?.test(url)) return response.destroy();
        const file = path.join(folder, url);
        if (!fs.existsSync(file)) return response.writeHead(404).end();
        response.setHeader('content-type', TYPES[path.extname(file)] ?? 'application/octet-stream');
        response.end(fs.readFileSync(file));
      });
      await once(server.listen(0, '127.0.0.1'), 'listening');
      site.address = `http://127.0.0.1:${server.address().port}/play/index.html`;
      browser = await engine.launch(options);
    });
    after(async () => {
      await browser?.close();
      server?.close();
    });

    /** Opens the page for the length of a test, which then fails on an error in the page or a request to another host. */
    async function visit(fragment, drive, viewport = { width: 1280, height: 760 }) {
      const page = await browser.newPage({ viewport });
      page.setDefaultTimeout(60_000);
      const faults = [];
      // Firefox reports as an error of the page what the sandbox has refused a program.
      page.on(
        'pageerror',
        ({ message }) =>
          /violates the following directive.*(default-src 'none'|data:)/.test(message) || faults.push(message),
      );
      page.on('request', (request) => {
        const url = new URL(request.url());
        if (url.host && url.host !== new URL(site.address).host) faults.push(request.url());
      });
      try {
        await page.goto(site.address + fragment);
        await page.locator('#status').filter({ hasNotText: 'loading' }).waitFor();
        await drive(actionsOn(page));
        assert.deepEqual(faults, []);
      } finally {
        site.refuses = undefined;
        await page.close();
      }
    }
    defineTests({ visit, site });
  });
}
