// `node --import ovl-transpile/register`, on the oldest and on recent releases with each kind of hook.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { describe, test } from 'node:test';
import { run, scratch } from '../support.mjs';
import { money, sum } from './samples.mjs';
import { nodes, project } from './support.mjs';

const commonMoney = `${money.replace('export ', '')}exports.Money = Money;\n`;
const print = 'console.log(String(new Money(1) + new Money(2)));';

for (const [name, node] of Object.entries(nodes)) {
  describe(name, { skip: !node && 'there is no such Node for this platform' }, () => {
    const start = (files, ...args) =>
      run(node, ['--import', 'ovl-transpile/register', ...args], { cwd: project(files) });
    function prints(expected, files, ...args) {
      const { stdout, stderr, status } = start(files, ...args);
      assert.deepEqual({ stdout, stderr, status }, { stdout: expected, stderr: '', status: 0 });
    }

    /** Node 20.6.0 can neither require an ES module nor mock one. */
    const testOnLaterNodes = name === 'Node 20.6.0' ? () => {} : test;

    test('ES modules', () => prints('3c\n', sum, 'src/main.js'));

    test('CommonJS, with its whole `require`', () => {
      const main = `'use overloading';\nconst { Money } = require('./money');\n${print} console.log(require.main === module, typeof require.cache);`;
      prints('3c\ntrue object\n', { 'package.json': '{}', 'money.js': commonMoney, 'main.js': main }, 'main.js');
    });

    test('CommonJS imported by name, and every imported CommonJS file has its whole `require`', () => {
      const whole = 'console.log(typeof require.cache);';
      const files = {
        'money.cjs': commonMoney + whole,
        'plain.cjs': whole,
        'unit.cts': `#!/usr/bin/env node\n'use overloading';\nconst one: number = 1; ${whole} export = { one, two: one + one };`,
        'node_modules/dependency/index.js': whole,
        'main.js': `'use overloading';\nimport { Money } from './money.cjs';\nimport './plain.cjs';\nimport 'dependency';
          import { one } from './unit.cts';\n${print} console.log(one);`,
      };
      prints(`${'object\n'.repeat(4)}3c\n1\n`, files, 'main.js');
    });

    testOnLaterNodes('an ES module required', () => {
      const requires = `'use overloading';\nconst { Money } = require('./money.js');\n${print}`;
      prints('3c\n', { 'money.js': money, 'main.cjs': requires }, 'main.cjs');
    });

    test('the imports of a required ES module, where Node shows them', () => {
      const main = `if (require('node:module').registerHooks) require('./src/main.js'); else import('./src/main.js');`;
      prints('3c\n', { ...sum, 'main.cjs': main }, 'main.cjs');
    });

    test('an ES module in a package without a type, whose decorator comes before its export', () => {
      const files = {
        ...sum,
        'package.json': '{}',
        'src/money.js': `${money.replace('export ', '')}export { Money };`,
      };
      assert.equal(start(files, 'src/main.js').stdout, '3c\n');
    });

    test('TypeScript as ES modules', () => {
      const files = {
        'money.ts': money,
        'unit.mts': 'export enum Unit { One = 1, Two }',
        'main.ts': `'use overloading';\nimport { Money } from './money.js';\nimport { Unit } from './unit.mts';
          const total: Money = new Money(Unit.One) + new Money(Unit.Two); console.log(String(total));`,
      };
      prints('3c\n', files, 'main.ts');
      prints('3c\n', { ...files, 'package.json': '{}' }, 'main.ts');
    });

    test('TypeScript as CommonJS', () => {
      const files = {
        'package.json': '{}',
        'money.ts': `${commonMoney} let unused: number;`,
        'one.cts': 'const one: number = 1; export = one;',
        'main.cts': `'use overloading';\nimport one = require('./one.cjs');\nconst { Money } = require('./money');
          console.log(String(new Money(one) + new Money(2)), require.main === module);`,
      };
      prints('3c true\n', files, 'main.cts');
    });

    test('`a.js` finds `a.ts` however the specifier leads there', () => {
      const specifiers = ['#src/a.js', '#b', 'self/c', 'linked/d.js', 'linked'];
      const files = {
        'package.json': JSON.stringify({
          name: 'self',
          imports: { '#src/*': './src/*', '#b': './src/b.cjs' },
          exports: { './c': './src/c.js' },
        }),
        ...Object.fromEntries(
          ['src/a.ts', 'src/b.cts', 'src/c.ts', 'library/d.ts', 'library/e.ts'].map((file) => [
            file,
            `module.exports = '${path.parse(file).name}' as string;`,
          ]),
        ),
        'library/package.json': '{ "exports": { ".": "./e.js", "./*": "./*" } }',
        'node_modules/.keep': '',
        'query.mts': 'export default new URL(import.meta.url).search as string;',
        'main.mjs': `import { createRequire } from 'node:module';
          for (const name of ${JSON.stringify(specifiers)}) process.stdout.write((await import(name)).default + createRequire(import.meta.url)(name));
          console.log((await import('./query.mjs?v=1')).default);`,
      };
      const cwd = project(files);
      fs.symlinkSync(path.join(cwd, 'library'), path.join(cwd, 'node_modules/linked'), 'junction');
      const { stdout, stderr } = run(node, ['--import', 'ovl-transpile/register', 'main.mjs'], { cwd });
      assert.deepEqual({ stdout, stderr }, { stdout: 'aabbccddee?v=1\n', stderr: '' });
    });

    test('a script without an extension', () => {
      const tool = `#!/usr/bin/env node\n'use overloading';\n${money.replace('export ', '')}${print}`;
      prints('3c\n', { 'package.json': '{}', tool }, 'tool');
      prints('3c\n', { tool }, 'tool');
    });

    test('an import that is used only for types is dropped', () => {
      const main = `import { Shape } from './loud.ts'; const shape: Shape = 'quiet'; console.log(shape);`;
      prints('quiet\n', { 'loud.ts': `console.log('loud'); export type Shape = string;`, 'main.ts': main }, 'main.ts');
    });

    testOnLaterNodes('`mock.module` replaces a TypeScript module', () => {
      const main = `import { mock } from 'node:test';
        mock.module('./value.ts', { namedExports: { value: 'mock' } });
        console.log((await import('./value.ts')).value);`;
      const files = { 'value.ts': `export const value: string = 'real';`, 'main.js': main };
      assert.equal(start(files, '--experimental-test-module-mocks', 'main.js').stdout, 'mock\n');
    });

    test('what an earlier hook loads is rewritten', () => {
      const files = {
        ...sum,
        'hooks.js': `export const load = async (url, context, next) => url.endsWith('main.js')
          ? { format: 'module', source: ${JSON.stringify(sum['src/main.js'])}, shortCircuit: true } : next(url, context);`,
        'first.js': `import { register } from 'node:module'; register('./hooks.js', import.meta.url);
          await import('ovl-transpile/register');`,
        'src/main.js': '',
      };
      const args = ['--import', './first.js', 'src/main.js'];
      assert.equal(run(node, args, { cwd: project(files) }).stdout, '3c\n');
    });

    test('stack traces show the operator in the source', () => {
      const fail = `const é = '😀'; new Money(1) + new Money(-1);`;
      const files = {
        'money.ts': money,
        'money.cjs': commonMoney,
        'main.ts': `'use overloading';\nimport { Money } from './money.ts';\ninterface Gone {}\n${fail}`,
        'main.cjs': `'use overloading';\r\nconst { Money } = require('./money.cjs');\r\n\r\n${fail}`,
      };
      assert.match(start(files, 'main.ts').stderr, /money\.ts:4:32\b[^]*main\.ts:4:30\b/);
      assert.match(start(files, 'main.cjs').stderr, /money\.cjs:4:32\b[^]*main\.cjs:4:30\b/);
    });

    test('under `node --test`', () => {
      const suite = `'use overloading';\nimport assert from 'node:assert';\nimport test from 'node:test';\nimport { Money } from './money.js';
        test('adds', () => assert.equal((new Money(1) + new Money(2)).cents, 3));`;
      const { status, stdout } = start({ 'money.js': money, 'money.test.js': suite }, '--test', '--test-reporter=tap');
      assert.equal(status, 0, stdout);
      assert.match(stdout, /ok 1 - adds/);
    });

    test('in a worker', () => {
      prints(
        '3c\n',
        { ...sum, 'start.js': `import { Worker } from 'node:worker_threads'; new Worker('./src/main.js');` },
        'start.js',
      );
    });

    test('with `--require`', () => {
      assert.equal(
        run(node, ['--require', 'ovl-transpile/register', 'src/main.js'], { cwd: project(sum) }).stdout,
        '3c\n',
      );
    });

    test('a file that cannot see the package imports the runtime', () => {
      const elsewhere = scratch({
        'money.mjs': `import { operator } from 'ovl-transpile/runtime';\n${money}`,
        'main.mjs': `'use overloading';\nimport { Money } from './money.mjs';\nimport './other.cjs';\n${print}`,
        'other.cjs': `require('ovl-transpile/runtime');`,
      });
      prints('3c\n', {}, path.join(elsewhere, 'main.mjs'));
    });

    test('node_modules and JSON are left alone, and a directive there gets a warning', () => {
      const files = {
        'money.cjs': commonMoney,
        'data.json': '"use overloading"',
        'node_modules/adds/index.js': `'use overloading';\nmodule.exports = (a, b) => a + b;`,
        'main.cjs': `const { Money } = require('./money.cjs'); console.log(require('adds')(new Money(1), new Money(2)), require('./data.json'));`,
      };
      const { stdout, stderr } = start(files, 'main.cjs');
      assert.equal(stdout, '1c2c use overloading\n');
      assert.equal(stderr.match(/adds.index\.js:1:1: this directive is not applied/g).length, 1);
    });

    for (const file of ['main.mjs', 'main.cjs']) {
      test(`a warning is given once, and an error has its place, in ${file}`, () => {
        const { stderr } = start({ [file]: `let a;\n'use overloading';` }, file);
        assert.equal(stderr.match(/warning: .*main\.[mc]js:2:1: /g).length, 1);
        const broken = start({ [file]: `'use overloading';\nlet a = ;` }, file);
        assert.equal(broken.status, 1);
        assert.match(broken.stderr, /SyntaxError.*main\.[mc]js:2:9: /);
      });
    }

    test('a missing file keeps its own name in the error', () => {
      assert.match(start({ 'main.js': `import './gone.js';` }, 'main.js').stderr, /Cannot find module '.*gone\.js'/);
    });
  });
}

describe('beside tsx', () => {
  const files = {
    'tsconfig.json': '{ "compilerOptions": { "experimentalDecorators": true, "jsx": "react", "jsxFactory": "h" } }',
    'money.ts': money,
    // Only a TypeScript compiler knows what to make of `@mark`.
    'marked.ts': `'use overloading';\nconst mark = (..._: unknown[]) => {};\n@mark class Marked {}\nexport const add = (a: any, b: any) => a + b;`,
    'main.tsx': `'use overloading';\nimport { Money } from './money.js';\nimport { add } from './marked.js';
      const h = (tag: string, _: null, child: unknown) => \`<\${tag}>\${child}\`;
      console.log(<b>{new Money(1) + add(new Money(2), new Money(3))}</b>);\nnew Money(1) + new Money(-1);`,
  };
  for (const [name, node] of Object.entries(nodes).filter(([name]) => !/20\.6\.0|22\.22\.3/.test(name))) {
    for (const type of ['module', 'commonjs']) {
      test(`in either order, on ${name}, in a package of type ${type}`, { skip: !node }, () => {
        const cwd = project({ ...files, 'package.json': JSON.stringify({ type }) });
        const loaders = ['--import=tsx', '--import=ovl-transpile/register'];
        for (const order of [loaders, loaders.toReversed()]) {
          const { stdout, stderr } = run(node, [...order, 'main.tsx'], { cwd, env: { TSX_DISABLE_CACHE: '1' } });
          assert.equal(stdout, '<b>6c\n', `${order}\n${stderr}`);
          assert.match(stderr, /money\.ts:4:32\b[^]*main\.tsx:6:14\b/, `${order}\n${stderr}`);
        }
      });
    }
  }
});
