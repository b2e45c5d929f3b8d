// `node --import ovl-transpile/register`, on the two kinds of hooks that Node has had.
import assert from 'node:assert/strict';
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

    test('ES modules', () => prints('3c\n', sum, 'src/main.js'));

    test('CommonJS, with its whole `require`', () => {
      const main = `'use overloading';\nconst { Money } = require('./money');\n${print} console.log(require.main === module, typeof require.cache);`;
      prints('3c\ntrue object\n', { 'package.json': '{}', 'money.js': commonMoney, 'main.js': main }, 'main.js');
    });

    test('CommonJS imported by name, and an ES module required', () => {
      const imports = `'use overloading';\nimport { Money } from './money.cjs';\n${print}`;
      prints('3c\n', { 'money.cjs': commonMoney, 'main.js': imports }, 'main.js');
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
          console.log(String(new Money(one) + new Money(2)));`,
      };
      prints('3c\n', files, 'main.cts');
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

    test('node_modules and JSON are left alone', () => {
      const files = {
        'money.js': money,
        'data.json': '"use overloading"',
        'node_modules/adds/index.js': `'use overloading';\nmodule.exports = (a, b) => a + b;`,
        'main.cjs': `const { Money } = require('./money.js'); console.log(require('adds')(new Money(1), new Money(2)), require('./data.json'));`,
      };
      prints('1c2c use overloading\n', files, 'main.cjs');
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
