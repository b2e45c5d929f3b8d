// Running, stopping, drawing and links, in Chromium and in Firefox.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { root } from '../support.mjs';
import { describeIn, linkTo } from './support.mjs';

const examples = path.join(root, 'node/playground/programs');
const read = (...parts) => fs.readFileSync(path.join(...parts), 'utf8');

for (const browser of ['Chromium', 'Firefox']) {
  describeIn(browser, 'the playground', ({ visit, site }) => {
    test('each example prints what its comments say, in both forms', () =>
      visit(linkTo(''), async ({ page, shows }) => {
        for (const form of ['Default', 'Optimized']) {
          await page.getByLabel(form).check();
          for (const name of fs.readdirSync(examples)) {
            await page.getByLabel('Examples').selectOption(name);
            const expected = [...read(examples, name).matchAll(/console\.log\(.*\); \/\/ (.*)/g)];
            assert.notEqual(expected.length, 0, name);
            for (const [, line] of expected) await shows('#printed .log', line);
            assert.equal(await page.locator('#printed .error, #problems li').count(), 0, name);
          }
        }
      }));

    test('a drawing takes clicks, and stays after Stop', () => {
      const source = `const pen = canvas.getContext('2d');
        const fill = (colour) => { pen.fillStyle = colour; pen.fillRect(0, 0, canvas.width, canvas.height); };
        fill('red');
        canvas.addEventListener('click', ({ offsetX }) => { fill('lime'); console.log('at', Math.round(offsetX / 40) * 40); });`;
      return visit(linkTo(source), async ({ page, shows, press }) => {
        await press('Run');
        await shows('#status', 'finished');
        const stage = page.locator('#stage');
        const picture = () => stage.screenshot();
        const red = await picture();
        await stage.click();
        await shows('#printed', 'at 480');
        let lime;
        do lime = await picture();
        while (lime.equals(red));
        await press('Stop');
        await shows('#status', 'stopped');
        // The browser ends the worker a moment later.
        await page.waitForTimeout(500);
        assert.ok((await picture()).equals(lime));
      });
    });

    test('the status is running while a timer is, and Stop ends an endless loop', () =>
      visit(
        linkTo(
          `const id = setInterval(() => {}, 9);\ncanvas.addEventListener('click', () => clearInterval(id));\nconsole.log('last');`,
        ),
        async ({ page, shows, press, write }) => {
          await press('Run');
          await shows('#printed', 'last');
          assert.equal(await page.locator('#status').textContent(), 'running');
          await page.locator('#stage').click();
          await shows('#status', 'finished');

          await write(`for (let i = 0; ; i++) console.log(i);`);
          await press('Run');
          await shows('#printed .warning', 'Only 1000 lines');
          await press('Stop');
          await shows('#status', 'stopped');
        },
      ));

    test('a link brings back the source and the switches, but does not run', async () => {
      const source = `'use overloading';\nconst twice = (é: any) => é + é;\nconsole.log(twice('<b>🌀</b>'), { n: twice(2) });`;
      let link;
      await visit(linkTo(''), async ({ page, shows, press, write }) => {
        await page.getByLabel('TypeScript').check();
        await write(source);
        await shows('#output', 'Function[Symbol.plus](é, é)');
        await page.getByLabel('Optimized').check();
        await shows('#output', 'typeof é');
        await press('Copy link');
        await shows('#share', /Copied|address bar/);
        link = await page.evaluate(() => location.hash);
      });
      await visit(link, async ({ page, shows, press, text }) => {
        await shows('#output', 'typeof é');
        await shows('#status', 'press Run');
        assert.equal(await text(), source);
        assert.equal(await page.locator('iframe').count(), 0);
        await press('Run');
        await shows('#printed', '<b>🌀</b><b>🌀</b> { n: 4 }');

        await page.evaluate((fragment) => (location.hash = fragment), linkTo(`console.log('second');`));
        await shows('#output', 'second');
        assert.deepEqual([await page.locator('iframe').count(), await page.locator('#printed').textContent()], [0, '']);
      });
    });

    test('a link from release 82c3f5c opens and runs', () =>
      visit(read(root, 'tests/release/programs/82c3f5c/playground-link.txt').trim(), async ({ shows, press }) => {
        await shows('#output', 'typeof é');
        await press('Run');
        await shows('#printed', '🌀🌀');
      }));

    test('an uncaught error is marked at its line', () =>
      visit(linkTo(`'use overloading: strict';\nclass A {}\nnew A() * 2;`), async ({ shows, press }) => {
        await press('Run');
        await shows('#printed .error', /^3:\d+ Uncaught TypeError: no '\*' is defined for A and Number/);
      }));

    test("a program reaches neither the page's storage nor its server", () => {
      const source = `
        const attempt = async (act) => { try { await act(); return 'allowed'; } catch { return 'refused'; } };
        console.log(origin, await attempt(() => indexedDB.open('a')),
          await attempt(() => fetch('${site.address}?fetched', { mode: 'no-cors' })), await attempt(() => import('${site.address}?imported')));`;
      return visit(linkTo(source), async ({ shows, press }) => {
        await press('Run');
        await shows('#printed', 'null refused refused refused');
        assert.doesNotMatch(site.requested.join(), /\?/);
      });
    });
  });
}
