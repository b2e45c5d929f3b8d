// What the playground keeps, where it shows errors, and how it looks. With OVL_SCREENSHOT=1 this renews its screenshot.
import assert from 'node:assert/strict';
import path from 'node:path';
import { describe, test } from 'node:test';
import { root } from '../support.mjs';
import { describeIn, linkTo } from './support.mjs';

/** Whether all of an element is inside the window and inside the pane that scrolls it. */
const isInView = (locator) =>
  locator.evaluate(
    (element) =>
      new Promise((resolve) =>
        new IntersectionObserver(([entry]) => resolve(entry.intersectionRatio > 0.9)).observe(element),
      ),
  );

describeIn('Chromium', 'the page', ({ visit, site }) => {
  describe('loses no program', () => {
    test('Back restores the program and its switches after an example is picked, also by an arrow key', () =>
      visit('', async ({ page, shows, text, write }) => {
        const menu = page.getByLabel('Examples');
        const byArrow = () => menu.focus().then(() => page.keyboard.press('ArrowDown'));
        for (const [index, pick] of [() => menu.selectOption('matrices.js'), byArrow].entries()) {
          await page.getByLabel('TypeScript').check();
          await page.getByLabel('Optimized').check();
          await write(`const mine: number = ${index};`);
          await pick();
          await shows('#source', 'use overloading');
          await page.getByLabel('Default').check();
          await page.goBack();
          await shows('#source', 'mine');
          const switches = await Promise.all(
            ['TypeScript', 'Optimized'].map((name) => page.getByLabel(name).isChecked()),
          );
          assert.deepEqual([await text(), switches], [`const mine: number = ${index};`, [true, true]]);
        }
      }));

    test('Ctrl+Z does not take back the opening of a link', () =>
      visit(linkTo('shared;'), async ({ page, shows, text, write }) => {
        await write('edited;');
        await shows('#output', 'edited');
        for (let count = 0; count < 3; count++) await page.keyboard.press('ControlOrMeta+Z');
        await shows('#output', 'shared');
        assert.equal(await text(), 'shared;');
      }));

    for (const [name, fragment] of Object.entries({ 'the first example': '', 'a link': linkTo('shared;') })) {
      test(`a reload in the middle of typing over ${name} keeps every key`, () =>
        visit(fragment, async ({ page, shows, text, write }) => {
          await write('// ');
          await page.keyboard.type('typed without a pause');
          await page.reload();
          await shows('#status', 'press Run');
          assert.equal(await text(), '// typed without a pause');
          assert.notEqual(await page.evaluate(() => location.hash), fragment);
        }));
    }
  });

  describe('shows where an error is', () => {
    /** Each program's error is on its line 3, and gives this message. */
    const THROWN = {
      "'use overloading: strict';\nclass A {}\nconsole.log(new A() * 2);": /Uncaught TypeError: no '\*' is defined/,
      "'use overloading';\nconst f = (a) =>\n  a.b.c + 1;\nf({});": /Uncaught TypeError: Cannot read/,
      "// no directive\nsetTimeout(() => {\n  throw new RangeError('later');\n});": /Uncaught RangeError: later/,
      "'use overloading';\n(async () => { await 0;\n  throw new Error('async');\n})();": /\(in promise\) Error: async/,
      '1;\n2;\nPromise.reject(42);': /Uncaught \(in promise\) 42/,
      "1;\nfunction fail() {\n  throw'text';\n}\nfail();": /Uncaught text/,
    };
    for (const form of ['Default', 'Optimized']) {
      test(`an exception or a rejection, ${form} form`, () =>
        visit(linkTo(''), async ({ page, shows, press, write }) => {
          await page.getByLabel(form).check();
          for (const [source, message] of Object.entries(THROWN)) {
            await write(source);
            await press('Run');
            await shows('#printed .error', new RegExp(`^3:\\d+ .*${message.source}`));
            await shows('#status', /^failed$/);
            const marked = page.locator('#source .cm-line', { has: page.locator('.cm-lintRange-error') });
            assert.equal(await marked.textContent(), source.split('\n')[2]);
          }
        }));
    }

    test('a syntax error, whether the transpiler or the browser would find it', () =>
      visit(linkTo(''), async ({ page, shows, press, write }) => {
        for (const [source, message, marked] of [
          [`'use overloading';\nlet é = '🌀' + * 2;`, /^2:16 /, '*'],
          [`'use overloading';\nlet a = 1 + b; let a;`, /^2:20 .*already been declared/, 'a'],
          [`'use overloading';\nclass A { f() { return this.#x; } }`, /^2:29 .*#x/, '#'],
          [`'use overloading';\nclass A { @operatr('+') f(b) {} }`, /^2:11 [^]*only decorator .* is @operator/, '@'],
          ['const b = (a + ;', /^1:16 /, ';'],
          ['const n: number = 1;', /^1:8 [^]*turn on the TypeScript switch/, ':'],
        ]) {
          await write(source);
          await shows('#problems .error', message);
          assert.equal(await page.locator('#source .cm-lintRange-error').textContent(), marked);
        }
        await press('Run');
        await shows('#status', 'failed: the source has an error');

        await write(`'use overload';`);
        await shows('#problems .warning', /^1:1 /);
        await page.locator('#source .cm-lintRange-warning').waitFor();
      }));

    for (const lines of [40, 1500]) {
      test(`an error after ${lines} printed lines is in view`, () =>
        visit(linkTo(`for (let i = 0; i < ${lines}; i++) console.log(i);\nnull.x;`), async ({ page, shows, press }) => {
          await press('Run');
          await shows('#printed .error', /^2:\d+ Uncaught TypeError/);
          assert.ok(await isInView(page.locator('#printed .error')));
        }));
    }

    test('a damaged link, or one that inflates beyond the limit', async () => {
      for (const damaged of [
        linkTo('console.log("a longer program");').slice(0, -9),
        linkTo(' '.repeat(2 ** 24)),
        '#%',
      ])
        await visit(damaged, ({ shows }) => shows('#link-note', 'This link is damaged'));
    });

    for (const file of ['ovl-transpile.wasm', 'compiler-worker.js', 'frame.html']) {
      test(`a failed download of ${file}, which Run tries again`, () => {
        site.refuses = new RegExp(file);
        return visit('', async ({ shows, press }) => {
          await shows('#status', /^failed: .* did not download/);
          site.refuses = undefined;
          await press('Run');
          await shows('#printed', 'Vec { x: 12, y: 16 }');
          await shows('#status', 'finished');
        });
      });
    }
  });

  test('the console has its other methods, and fills in specifiers', () => {
    const source = `console.log('%s is %d%% %o', 'it', 99.5, [1], 'more');
      console.group('g'); console.count(); console.count(); console.groupEnd();
      console.table([{ a: 1 }, { a: 22, b: 'x' }]); console.dir('s');
      console.assert(true, 'no'); console.assert(false, 'n=%i', 2);
      console.trace('here'); console.time('t'); console.timeEnd('t');`;
    return visit(linkTo(source), async ({ page, shows }) => {
      await page.getByLabel('Default').focus();
      await page.keyboard.press('ControlOrMeta+Enter');
      await shows('#printed', /t: \d+\.\d ms/);
      assert.deepEqual((await page.locator('#printed div').allTextContents()).slice(0, -1), [
        'it is 99% [ 1 ] more',
        'g',
        '  default: 1',
        '  default: 2',
        "(index)  a   b\n0        1\n1        22  'x'",
        "'s'",
        'Assertion failed: n=2',
        'Trace: here\n  at line 5',
      ]);
    });
  });

  test('an edit keeps the output where it is scrolled to, and marks the result as old', () =>
    visit(linkTo(`console.log(1);\n${'1;\n'.repeat(200)}`), async ({ page, shows, press }) => {
      await press('Run');
      await shows('#status', 'finished');
      const note = page.locator('#old-result');
      await page.getByLabel('Optimized').check();
      assert.equal(await note.isVisible(), true);
      await page.getByLabel('Default').check();
      assert.equal(await note.isVisible(), false);

      const scroller = page.locator('#output .cm-scroller');
      await scroller.evaluate((element) => (element.scrollTop = element.scrollHeight));
      await page.locator('#source .cm-content').focus();
      await page.keyboard.press('ControlOrMeta+End');
      await page.keyboard.insertText('added;');
      await shows('#output', 'added;');
      assert.ok((await scroller.evaluate((element) => element.scrollTop)) > 2000);
    }));

  test('it says what it is, and leads to the manual', () =>
    visit('', async ({ page, shows }) => {
      await shows('header', /operator overloading/i);
      if (process.env.OVL_SCREENSHOT) {
        await page.getByLabel('Examples').selectOption('whirlpools.js');
        await page.waitForTimeout(10_000);
        await page.screenshot({ path: path.join(root, 'docs/playground.jpg'), quality: 80 });
      }
      await page.getByRole('link', { name: 'manual' }).click();
      await page.getByRole('link', { name: 'cannot be overloaded' }).click();
      await shows('#what-cannot-be-overloaded', 'What cannot be overloaded');
    }));

  test('on a phone, Run and the result are on the first screen, and the controls are large enough to touch', () =>
    visit(
      '',
      async ({ page, shows }) => {
        await shows('#status', 'finished');
        for (const selector of ['#run', '#printed div >> nth=0'])
          assert.ok(await isInView(page.locator(selector)), selector);
        for (const control of await page.locator('button, select, label').all())
          assert.ok((await control.boundingBox()).height >= 44);
        assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 375);
      },
      { width: 375, height: 667 },
    ));

  test('each colour of code has a contrast of 4.5 to 1', () =>
    visit('', async ({ page, shows }) => {
      await page.getByLabel('Examples').selectOption('money.ts');
      await shows('#output', 'Money');
      const luminance = (colour) =>
        colour
          .match(/\d+/g)
          .slice(0, 3)
          .map((channel) => (channel <= 10 ? channel / 255 / 12.92 : ((channel / 255 + 0.055) / 1.055) ** 2.4))
          .reduce((sum, channel, index) => sum + channel * [0.2126, 0.7152, 0.0722][index], 0);
      const [background, ...colours] = await page.evaluate(() => [
        getComputedStyle(document.querySelector('.cm-editor')).backgroundColor,
        ...new Set(
          Array.from(document.querySelectorAll('.cm-line span, .cm-gutterElement'), (it) => getComputedStyle(it).color),
        ),
      ]);
      assert.ok(colours.length > 5);
      assert.deepEqual(
        colours.filter((colour) => (luminance(colour) + 0.05) / (luminance(background) + 0.05) < 4.5),
        [],
      );
    }));
});
