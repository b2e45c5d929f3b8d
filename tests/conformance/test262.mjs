// Does the directive change the meaning of ordinary JavaScript? Puts it on top of the tests under `language/` in a
// checkout of tc39/test262, and runs them in both forms, without and with the words. Build first, as `npm test` does.
//
//   node tests/conformance/test262.mjs CHECKOUT [--folder language/expressions] [--every N]
//
// A test that this Node fails without the directive is skipped. Left out: modules, tests that expect an error from
// the file as a whole, and tests of a function's exact text.
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import vm from 'node:vm';
import { binary, forms, run, scratch } from '../support.mjs';

const DIRECTIVES = [`'use overloading';`, `'use overloading: assign, index, call';`];

const {
  values: { folder, every },
  positionals: [checkout],
} = parseArgs({
  allowPositionals: true,
  options: { folder: { type: 'string', default: 'language' }, every: { type: 'string', default: '1' } },
});
if (!checkout || !fs.existsSync(path.join(checkout, 'harness/assert.js'))) {
  console.error('usage: node tests/conformance/test262.mjs CHECKOUT [--folder FOLDER] [--every N]');
  console.error('CHECKOUT is a clone of https://github.com/tc39/test262');
  process.exit(2);
}

const read = (...parts) => fs.readFileSync(path.join(...parts), 'utf8');

/** A test with what its front matter asks for, or none if it is left out. */
function load(name) {
  const text = read(checkout, 'test', folder, name);
  const header = text.match(/\/\*---[^]*?---\*\//)?.[0] ?? '';
  const list = (key) => header.match(new RegExp(`^${key}: *\\[(.*)\\]`, 'm'))?.[1].match(/[^, ]+/g) ?? [];
  const has = (flag) => list('flags').includes(flag);
  if (/^negative:/m.test(header) || has('module') || has('raw') || /\bimport *[(.]/.test(text)) return [];
  const includes = ['assert.js', 'sta.js', ...(has('async') ? ['doneprintHandle.js'] : []), ...list('includes')];
  return [{ name, includes, isAsync: has('async'), source: (has('onlyStrict') ? `'use strict';\n` : '') + text }];
}

const harness = new Map();
function harnessScript(name) {
  if (!harness.has(name)) harness.set(name, new vm.Script(read(checkout, 'harness', name)));
  return harness.get(name);
}

/** Why the test fails with this source, or undefined if it passes. */
function failureOf(test, source) {
  let printed;
  const context = vm.createContext({ print: (line) => void (printed ??= line) }, { microtaskMode: 'afterEvaluate' });
  try {
    for (const name of test.includes) harnessScript(name).runInContext(context);
    vm.runInContext(source, context, { timeout: 20_000 });
  } catch (error) {
    return String(error?.message).split('\n')[0];
  }
  if (test.isAsync && printed !== 'Test262:AsyncTestComplete') return printed ?? 'never finished';
}

const tests = fs
  .readdirSync(path.join(checkout, 'test', folder), { recursive: true })
  .filter((name) => name.endsWith('.js') && !/_FIXTURE|Function.prototype.toString/.test(path.join(folder, name)))
  .sort()
  .filter((_, index) => index % Number(every) === 0)
  .flatMap(load);

// Some tests leave a rejected promise on purpose.
process.on('unhandledRejection', () => {});

for (const directive of DIRECTIVES) {
  const input = scratch(Object.fromEntries(tests.map(({ name, source }) => [name, `${directive}\n${source}`])));
  for (const [form, flags] of Object.entries(forms)) {
    const outputs = scratch();
    // It fails for the tests whose syntax this Node lacks too, and writes the others.
    run(binary, [...flags, input, '-o', outputs]);
    const counts = { passed: 0, failed: 0, skipped: 0 };
    for (const test of tests) {
      // Lets Node free the finished contexts.
      await new Promise(setImmediate);
      const file = path.join(outputs, test.name);
      const failure = fs.existsSync(file) ? failureOf(test, read(file)) : 'not transpiled';
      const outcome = failure === undefined ? 'passed' : failureOf(test, test.source) ? 'skipped' : 'failed';
      counts[outcome]++;
      if (outcome === 'failed') console.log(`  ${test.name}: ${failure.slice(0, 120)}`);
    }
    console.log(
      `${directive} ${form} form: ${counts.passed} passed, ${counts.failed} failed, ${counts.skipped} skipped`,
    );
    if (counts.failed > 0 || counts.passed === 0) process.exitCode = 1;
  }
}
