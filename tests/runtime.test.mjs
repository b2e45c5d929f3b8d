// The runtime by itself: what is generated from it, and how its copies get along in a realm.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import vm from 'node:vm';
import { gzipSync } from 'node:zlib';
import { transformSync } from 'esbuild';
import { generate, inline } from '../runtime-js/build.mjs';
import { forms, output, root, scratch, transpile } from './support.mjs';

const generated = await generate();
const nextVersion = [
  {
    name: 'next-version',
    setup: (build) =>
      build.onLoad({ filter: /install\.js$/ }, ({ path: file }) => ({
        contents: fs.readFileSync(file, 'utf8').replace('const VERSION =', 'const VERSION = 1 +'),
      })),
  },
];
const copies = {
  operators: generated['inline-operators.js'],
  words: generated['inline.js'],
  newerOperators: await inline('core/operators-only.js', nextVersion),
  newerWords: await inline('core/all.js', nextVersion),
};

/** A new realm that cannot compile strings. Returns what runs a script in it. */
function realm() {
  const context = vm.createContext({}, { codeGeneration: { strings: false } });
  return (code) => vm.runInContext(code, context);
}

const orders = (items) =>
  items.length
    ? items.flatMap((first) => orders(items.filter((it) => it !== first)).map((rest) => [first, ...rest]))
    : [[]];

test('the generated files are current', () => {
  const folder = path.join(root, 'runtime-js/generated');
  const names = fs.readdirSync(folder, { recursive: true }).filter((name) => path.extname(name));
  assert.deepEqual(names.toSorted(), Object.keys(generated).toSorted());
  for (const name of names)
    assert.ok(
      fs.readFileSync(path.join(folder, name), 'utf8') === generated[name],
      `run npm run build:runtime for ${name}`,
    );
});

test('inlined, it is one line of at most 3 KB gzipped', () => {
  assert.equal(copies.operators.trimEnd().split('\n').length, 1);
  assert.ok(gzipSync(copies.operators).length <= 3072, `it has ${gzipSync(copies.operators).length} bytes`);
});

for (const [form, flags] of Object.entries(forms)) {
  const bare = (source) => transpile(source, [...flags, '--runtime', 'none']);

  test(`${form}: it adds no global and nothing enumerable`, () => {
    const run = realm();
    const visible = `JSON.stringify([Reflect.ownKeys(globalThis), ...[Function, Symbol, Object.prototype, Array.prototype, Number.prototype]
      .map((object) => Reflect.ownKeys({ ...object }).map(String))])`;
    const before = run(visible);
    run(
      transpile(
        `'use overloading: assign, index';
      for (const token of ['+', '+=']) Function.defineOperator(token, [Array, Number], () => 0);
      for (const Type of [Array, Object]) Function.defineOperator('in', [Type], () => 0);
      for (let i = 0; i < 2; i++) [[]][0] += [].length++;
      ({ n: 1 }).n += [1][0];`,
        flags,
      ),
    );
    assert.equal(run(visible), before);
  });

  test(`${form}: copies of any version share one table, in any order`, () => {
    // Optimized, the outer function keeps the dispatchers of its time.
    const use = bare("'use overloading'; (() => (a) => a + a)()");
    const useWords = bare("'use overloading: assign, index'; (() => (a) => [a[0], a += 1].join())()");
    for (const order of orders(Object.keys(copies))) {
      const run = realm();
      const users = [];
      const expected = (suffix) => ({ plain: `sum${suffix}`, words: `item${suffix},in place${suffix}` });
      const define = (suffix) =>
        run(`Function.defineOperator('+', [Date, Date], () => 'sum${suffix}');
        Function.defineOperator('[]', [Date], () => 'item${suffix}');
        Function.defineOperator('+=', [Date, Number], () => 'in place${suffix}');`);
      const check = (suffix) =>
        users.forEach(([kind, user]) => assert.equal(user(run('new Date()')), expected(suffix)[kind], order.join()));

      order.forEach((name, index) => {
        run(copies[name]);
        if (index === 0) define(0);
        users.push(['plain', run(use)]);
        if (/words/i.test(name)) users.push(['words', run(useWords)]);
        check(index);
        define(index + 1);
        check(index + 1);
      });
    }
  });

  test(`${form}: it works after a minifier, beside locals that hide every global`, () => {
    const source = `'use overloading: strict';
      const Function = 0, Symbol = 0, Object = 0, TypeError = 0, globalThis = 0, Reflect = 0;
      function attempt(a) { try { return a * a; } catch (error) { return error.name; } }
      [attempt(3), attempt({})].join();`;
    assert.equal(realm()(transformSync(transpile(source, flags), { minify: true }).code), '9,TypeError');
  });

  test(`${form}: a class that is only an operand can be collected`, () => {
    const source = `'use overloading';
      class Base {}
      Function.defineOperator('+', [Base, Base], () => 1);
      const add = (a) => a + a;
      const use = (Class) => (add(new Class()), new WeakRef(Class));
      const held = Array.from({ length: 200 }, (_, i) => use(i % 2 ? class extends Base {} : class { [Symbol.plus]() {} }));
      setTimeout(() => { gc(); console.log(held.filter((it) => it.deref()).length); });`;
    const cwd = scratch({ 'main.cjs': transpile(source, flags) });
    assert.ok(Number(output(process.execPath, ['--expose-gc', 'main.cjs'], { cwd })) <= 8);
  });
}

test('a refused definition names the operator, the types and the reason', () => {
  const run = realm();
  run(`${copies.operators} class V {}`);
  for (const [args, message] of [
    ["'&&', [V, V], () => 0", "cannot define '&&' for [V, V]: not definable"],
    ["'>=', [V, V], () => 0", "cannot define '>=' for [V, V]: define '<=' instead"],
    ["'!=', [V, V], () => 0", "cannot define '!=' for [V, V]: define '==' instead"],
    ["'*', [V], () => 0", "cannot define '*' for [V]: wrong number of types"],
    ["'-', V, () => 0", "cannot define '-' for []: wrong number of types"],
    ["'+', [V, () => 0], () => 0", "cannot define '+' for [V, anonymous]: a type has no prototype"],
    ["'+', [V, V], 'add'", "cannot define '+' for [V, V]: not given a function"],
    ["'+', [String, String], () => 0", "cannot define '+' for [String, String]: always native"],
  ])
    assert.throws(() => run(`Function.defineOperator(${args})`), { name: 'TypeError', message });
});

test('`operator` works as a standard decorator in code that another compiler builds', () => {
  const source = `import { operator } from ${JSON.stringify(path.join(root, 'runtime-js/index.js'))};
    class Length {
      constructor(n) { this.n = n; }
      @operator('+') plus(other) { return this.n + other.n; }
      @operator('-') negated() { return -this.n; }
      @operator('-', Number, { reversed: true }) from(left) { return left - this.n; }
      @operator('*', Number) static times(a, k) { return a.n * k; }
    }
    class Loud extends Length { plus() { return 'override'; } }
    const loud = new Loud(1), a = new Length(2);
    const apply = (name, ...operands) => Function[Symbol[name]](...operands);
    console.log(apply('plus', a, a), apply('plus', loud, a), apply('unaryMinus', a), apply('minus', 5, a), apply('times', 3, a));`;
  const cwd = scratch({ 'main.mjs': transformSync(source, { target: 'es2022' }).code });
  assert.equal(output(process.execPath, ['main.mjs'], { cwd }), '4 override -2 3 6\n');
});
