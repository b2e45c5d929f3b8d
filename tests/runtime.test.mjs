// The runtime by itself: what is generated from it, and how its copies get along in a realm.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import vm from 'node:vm';
import { transformSync } from 'esbuild';
import { generate, inline } from '../runtime-js/build.mjs';
import { forms, output, root, run as spawn, scratch, transpile } from './support.mjs';

const generated = await generate();
const nextVersion = [
  {
    name: 'next-version',
    setup: (build) =>
      build.onLoad({ filter: /abi\.js$/ }, ({ path: file }) => ({
        contents: fs.readFileSync(file, 'utf8').replace('const VERSION =', 'const VERSION = 1 +'),
      })),
  },
];
const released = fs.readFileSync(path.join(root, 'tests/release/programs/41afd84/words.default.js'), 'utf8');
const copies = {
  released: released.match(/^\/\* ovl-transpile runtime .*$/m)[0],
  current: generated['inline.js'],
  newer: await inline(nextVersion),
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

test('inlined, it is one line', () => {
  assert.equal(copies.current.trimEnd().split('\n').length, 1);
});

test('inlined, it is ES2018', () => {
  // For that target, esbuild would lower newer syntax, and warn of a BigInt literal.
  const [asWritten, lowered] = ['esnext', 'es2018'].map((target) => transformSync(copies.current, { target }));
  assert.deepEqual(lowered.warnings, []);
  assert.ok(lowered.code === asWritten.code);
});

test("a dispatcher's first function is small enough for V8 to always inline, and its second too large", () => {
  const source = `${copies.current} require('node:v8').setFlagsFromString('--print-bytecode'); Function[Symbol.plus]('a', 'b');`;
  const printed = output(process.execPath, ['main.cjs'], { cwd: scratch({ 'main.cjs': source }) });
  const [first, second] = Array.from(printed.matchAll(/^Bytecode length: (\d+)/gm), ([, length]) => Number(length));
  assert.ok(first <= 27 && second > 460, `${first} and ${second} bytes`);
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
        // Today's output comes with today's runtime.
        if (index > 0 || name !== 'released') users.push(['plain', run(use)], ['words', run(useWords)]);
        check(index);
        define(index + 1);
        check(index + 1);
      });
    }
  });

  test(`${form}: it works after a minifier, beside locals that hide every global`, () => {
    const source = `'use overloading: strict';
      const Function = 0, Symbol = 0, Object = 0, TypeError = 0, globalThis = 0, Reflect = 0, WeakMap = 0;
      class Box { @operator('*') times(other) { return 'product'; } }
      function attempt(a) { try { return a * a; } catch (error) { return error.name; } }
      [attempt(3), attempt({}), attempt(new Box())].join();`;
    assert.equal(realm()(transformSync(transpile(source, flags), { minify: true }).code), '9,TypeError,product');
  });

  test(`${form}: classes are collected, whether they are operands or have definitions`, () => {
    const source = `'use overloading';
      class Base {}
      Function.defineOperator('+', [Base, Base], () => 1);
      const kinds = [
        () => class extends Base {},
        () => class { [Symbol.plus]() {} },
        () => class Own { @operator('+') plus(other) { return Own; } },
        () => class Own extends Base { @operator('+', Base) plus(other) {} @operator('+', Number) add(k) { return Own; } },
      ];
      const add = (a, b) => a + b;
      const use = (Class) => (add(new Class(), new Class()), add(1, new Class()), new WeakRef(Class));
      const held = kinds.flatMap((make) => Array.from({ length: 250 }, () => use(make())));
      setTimeout(() => { gc(); console.log(held.filter((it) => it.deref()).length); });`;
    const cwd = scratch({ 'main.cjs': transpile(source, flags) });
    assert.ok(Number(output(process.execPath, ['--expose-gc', 'main.cjs'], { cwd })) <= 100);
  });

  test(`${form}: more types than a cache holds all get their own definitions`, () => {
    const source = `'use overloading';
      const all = Array.from({ length: 150 }, (_, n) => new (class { @operator('*', Number) times(k) { return n * k; } })());
      const scale = (a, b) => a * b;
      [1, 2, 3].every((k) => all.every((value, n) => scale(value, k) === n * k && scale(k, value) === n * k));`;
    assert.equal(realm()(transpile(source, flags)), true);
  });

  test(`${form}: more pairs of subclasses than a cache holds follow a new definition at once`, () => {
    const source = `'use overloading: assign';
      class Node { @operator('+') plus(other) { return 'node'; } }
      const kinds = Array.from({ length: 20 }, () => class extends Node {});
      const all = [...kinds.map((Kind) => new Kind()), new Date()];
      const add = (a, b) => { const sum = a + b; a += b; return sum === a ? sum : 'differ'; };
      const count = (text) => all.flatMap((a) => all.filter((b) => add(a, b) === text)).length;
      const counts = () => Array.from({ length: 8 }, () => [count('node'), count('own')].join()).filter((it, at, list) => it !== list[at - 1]);
      const before = counts();
      Function.defineOperator('+', [kinds[3], Node], () => 'own');
      [...before, ...counts()].join(' ');`;
    assert.equal(realm()(transpile(source, flags)), '400,0 361,39');
  });

  test(`${form}: what a cache remembers hides no method that comes or goes later`, () => {
    const source = `'use overloading: assign';
      class Box { toString() { return 'box'; } @operator('+', Number) plus(k) { return 'table'; } }
      const box = new Box();
      const results = () => { let sum = box, text = 'a'; sum += 1; text += 1; return [box + box, sum, 'a' + 1, text].join(); };
      const seen = [results(), results()];
      Box.prototype[Symbol.plus] = String.prototype[Symbol.plus] = () => 'method';
      box[Symbol.plusAssign] = String.prototype[Symbol.plusAssign] = () => 'in place';
      seen.push(results(), results());
      delete Box.prototype[Symbol.plus], delete box[Symbol.plusAssign], delete String.prototype[Symbol.plus];
      [...new Set([...seen, results()])].join(' / ');`;
    assert.equal(
      realm()(transpile(source, flags)),
      'boxbox,table,a1,a1 / method,in place,method,in place / boxbox,table,a1,in place',
    );
  });

  test(`${form}: a wrapper object and its primitive do not share a result`, () => {
    const source = `'use overloading';
      Function.defineOperator('*', [Object, Object], () => 'objects');
      const times = (a, b) => a * b;
      [times(Object('2'), 3), times('2', 3), times(Object(2n), 3n), times(2n, 3n)].join();`;
    assert.equal(realm()(transpile(source, flags)), 'objects,6,objects,6');
  });

  test(`${form}: all that it leaves on a prototype is a primitive`, () => {
    const source = `'use overloading: index';
      class List { @operator('+', Number) plus(k) { return k; } @operator('[]') at(key) { return key; } }
      new List() + new List()[1];
      const added = (object) => Object.getOwnPropertySymbols(object).map((key) => typeof object[key]).sort();
      JSON.stringify([List, Number, Object].map((type) => added(type.prototype)));`;
    assert.deepEqual(JSON.parse(realm()(transpile(source, flags))), [['boolean', 'symbol'], [], []]);
  });

  test(`${form}: a mixin neither gives nor takes a definition`, () => {
    const source = `'use overloading';
      class Base { @operator('+') plus(other) { return 'base'; } }
      class Child extends Base { @operator('+') add(other) { return 'child'; } }
      class Other { @operator('+') sum(other) { return 'other'; } }
      class Plain { toString() { return 'text'; } }
      const twice = (a) => a + a;
      const results = () => [Base, Child, Other, Plain].map((Type) => twice(new Type())).join();
      const before = results();
      for (const Type of [Child, Other, Plain]) Object.defineProperties(Type.prototype, Object.getOwnPropertyDescriptors(Base.prototype));
      [before, results(), results()].join(' ');`;
    assert.equal(realm()(transpile(source, flags)), Array(3).fill('base,child,other,texttext').join(' '));
  });

  test(`${form}: it works without __proto__, and says why it cannot change frozen built-ins`, () => {
    const source = `'use overloading';
      class Box { @operator('+') plus(other) { return 'sum'; } }
      globalThis.twice = (a = new Box()) => a + a;
      console.log(twice());`;
    const cwd = scratch({ 'main.cjs': transpile(source, flags) });
    const node = (...args) => spawn(process.execPath, args, { cwd });
    for (const mode of ['delete', 'throw']) assert.equal(node(`--disable-proto=${mode}`, 'main.cjs').stdout, 'sum\n');
    assert.match(node('--frozen-intrinsics', 'main.cjs').stderr, /ovl-transpile cannot install its runtime/);

    const preloaded = (code) => node('--frozen-intrinsics', '--require', './main.cjs', '--print', code);
    assert.equal(preloaded('twice() + twice(new (class { [Symbol.plus]() { return 1; } })())').stdout, 'sum\nsum1\n');
    assert.match(
      preloaded(`Function.defineOperator('-', [Map], () => 0)`).stderr,
      /cannot define '-' for \[Map\]: the built-ins are frozen/,
    );
  });
}

test('a refused definition names the operator, the types and the reason', () => {
  const run = realm();
  run(`${copies.current} class V {}`);
  for (const [args, message] of [
    ["'&&', [V, V], () => 0", "cannot define '&&' for [V, V]: not definable"],
    ["'>=', [V, V], () => 0", "cannot define '>=' for [V, V]: define '<=' instead"],
    ["'!=', [V, V], () => 0", "cannot define '!=' for [V, V]: define '==' instead"],
    ["'*', [V], () => 0", "cannot define '*' for [V]: wrong number of types"],
    ["'-', V, () => 0", "cannot define '-' for []: wrong number of types"],
    ["'+', [V, () => 0], () => 0", "cannot define '+' for [V, anonymous]: a type has no prototype"],
    ["'+', [V, V], 'add'", "cannot define '+' for [V, V]: not given a function"],
    ["'+', [String, String], () => 0", "cannot define '+' for [String, String]: always native"],
    ["'<=>', [Number, Number], () => 0", "cannot define '<=>' for [Number, Number]: always native"],
    ["'<=>', [V], () => 0", "cannot define '<=>' for [V]: wrong number of types"],
    ["'<', [V, V], () => 0, { not: () => 0 }", "cannot define '<' for [V, V]: only '==' takes 'not'"],
    ["'==', [V, V], () => 0, { not: 'not' }", "cannot define '==' for [V, V]: 'not' is no function"],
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
      @operator('<=>') compare(other) { return this.n - other.n; }
      @operator('==', String, { not: (text) => 'not-' + text }) is(text) { return text; }
      @operator('*', Number) static times(a, k) { return a.n * k; }
    }
    class Loud extends Length { plus() { return 'override'; } }
    const loud = new Loud(1), a = new Length(2);
    const apply = (name, ...operands) => Function[Symbol[name]](...operands);
    console.log(apply('plus', a, a), apply('plus', loud, a), apply('unaryMinus', a), apply('minus', 5, a), apply('times', 3, a));
    console.log(apply('greaterThan', a, loud), apply('equality', a, loud), apply('inequality', 'one', a));`;
  const cwd = scratch({ 'main.mjs': transformSync(source, { target: 'es2022' }).code });
  assert.equal(output(process.execPath, ['main.mjs'], { cwd }), '4 override -2 3 6\ntrue false not-one\n');
});

test('the module declares no name that a CommonJS wrapper needs', () => {
  const core = path.join(root, 'runtime-js/core');
  for (const name of fs.readdirSync(core, { recursive: true }).filter((file) => file.endsWith('.js'))) {
    const text = fs.readFileSync(path.join(core, name), 'utf8');
    assert.doesNotMatch(text, /\b(const|import \{[^}]*) (Object|Function|Symbol|require|exports|module)\b/, name);
  }
});
