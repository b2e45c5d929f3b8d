// Stripping types, against tsc with `target: esnext` and `module: preserve`.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { transformSync } from 'esbuild';
import ts from 'typescript';
import { project } from './cli/support.mjs';
import { forms, transpile } from './support.mjs';

const DIRECTIVE = "'use overloading';\n";

const compilerOptions = {
  target: 'esnext',
  module: 'preserve',
  jsx: 'preserve',
  rewriteRelativeImportExtensions: true,
};
const tsc = (source, fileName) => ts.transpileModule(source, { fileName, compilerOptions }).outputText;

/** Code without its layout and comments. */
const normalized = (code) =>
  transformSync(code, { loader: 'jsx', jsx: 'preserve', minifyWhitespace: true, legalComments: 'none' }).code;

// Each defines no operator, so it prints what tsc's output prints.
const programs = {
  'annotations, declarations and overloads': `
    declare const missing: number; declare function gone(): void; declare class Gone {} declare namespace Ambient { const a: 1 }
    interface Shape<T> { size: T } type Pair = [a: number, b?: string];
    function twice(a: number): number; function twice(a: string): string;
    function twice(this: void, a?: any, ...rest: any[]) { return a + a; }
    const pick = async <const T,>({ size }: Shape<T>, [first]: Pair = [1]): Promise<T> => size;
    let later!: number;
    try { throw 1; } catch (error: unknown) { later = <number>error * 3; }
    const bound = twice<number>;
    log(twice(2), twice('a'), twice.length, pick.length, later satisfies number, bound(4), typeof missing, typeof Ambient);`,
  'a line break after the cast that starts the body of an arrow function': `
    const same = (a: number) => <any>
      (a == a);
    const down = (o: { x: number }) => <number>
      o.x--;
    const generic = (a: number) => <T,>
      (b: T) => a + 1;
    log(same(1), down({ x: 2 }), generic(3)(0));`,
  'casts as targets': `
    let x: any = 1; const o: any = { n: 1, list: [1] };
    (x as number) += 1; x!++; (<number>x) *= 3; --(x satisfies number); (x as any as number)--;
    (o.n as number) += 2; o!.n!++; o.list![0]! **= 3; (o as any).n -= 1;
    [(x as any), o.n!] = [o.n, x]; ({ a: (o.a as any) } = { a: x });
    for ((x as any) of [7]) log(x);
    log(x, o);`,
  enums: `
    enum Color { Red, Green = 5, Blue, 'with space' = Blue * 2, Mixed = Red | Green | 1 << 4, Minus = -1 }
    enum Color { Extra = Color.Blue + 100 }
    enum Text { A = 'a', B = A + 'b', C = \`\${B}c\` }
    enum Computed { Length = 'abc'.length, Next = Length + 1, Computed = Next * 2 }
    function local() { enum Color { Other = 9 } return Color; }
    log(Color, Text, Computed, local(), Color.Green + Color.Blue, Color[5]);
    (Color as any).Red = 'changed';
    log(Color.Red);`,
  'enums that count on from constants': `
    enum Base { First = 10 }
    const next = Base.First + 1, flag = 1 << next, prefix = 'id', label = prefix + next + \`/\${flag / 3}\`;
    namespace Limits { export const top = -next * 2; export enum Inner { A = top, B } }
    import Short = Limits;
    enum E { X = next, Y, Z = flag | Base['First'], W, Low = Short.top, Lower, Label = label, Wide = 2 ** 32 + 5 >>> 0, Wider }
    enum Odd { Odd = 1 / 0, NotANumber = Odd - Infinity, Rest = -7 % 4, Next, Shift = 1 << 33, Not = ~1e10, Big = 1e21 + '' }
    function later() { const near = far + 1; enum Local { A = near, B } return Local; }
    const far = next * 100;
    function hidden(next: number) { enum Local { A = next } return Local; }
    log(E, Odd, Limits, later(), hidden(3));`,
  'enums and namespaces that merge': `
    const outer = 'outer', One = 'not the member';
    enum Kind { One = 1, Own = [2].map((One) => One)[0], Self = (() => Kind.One)() }
    namespace Kind { export const outer = 7, seen = One; }
    enum Kind { Length = outer.length }
    namespace Space { export let count = 1; export interface both {} const both = 2; export function read() { return both; } export let unset: number; }
    declare namespace Space { let ambient: number; }
    namespace Space {
      type count = string;
      ambient = count++; ({ count, unset = 3 } = { count: count * 5 } as any); [count] = [count + 1];
      for (count of [count + 1]) { let read = 1; read++; }
      for (var unrelated = 0; unrelated < 1; unrelated++) ((count) => log(count))(0);
      log(read(), typeof both, { count }, unrelated);
    }
    namespace Space { export const unrelated = 9; if (count) enum Lone { A = 'ab'.length } }
    log(Kind, Space);`,
  'what a semicolon no longer ends': `
    const f: any = (x: any) => log('called', x)
    let a = f as any
    (log)(1)
    a = f
    type Gone = 1;
    [2].forEach((n) => log(n))
    a = f
    interface AlsoGone {}
    \`3\`.length
    enum E { A }
    a = f
    enum E { B = 'b'.length }
    namespace N { log(a === f)
      export const [first] = [4]
      export const { second } = { second: 5 } }
    class A {
      get: number
      method() { return 6 }
      field = f
      public ['computed']() { return 7 }
      other = f
      declare gone: number
      *generator() {}
      static?: number
      last = 8
    }
    const g = async <
      T
    >(x: T)
      : Promise<
      T> => x;
    log(a === f, E, N, new A(), new A().method(), new A().computed(), g.length, 1!.toFixed(1), 1 -<any>-1)`,
  'constant enums': `
    const enum Sign { Minus = -1, Plus = 1, Name = 'sign', Half = 0.5 }
    log(Sign.Minus ** 2, Sign.Minus.toFixed(1), Sign.Plus.toFixed(1), Sign.Half?.toFixed(1), Sign.Name.length, - Sign.Minus, 1 - Sign.Minus);
    function native() { 'use no overloading'; return [Sign.Minus ** 2, -Sign.Minus, 1-Sign.Minus, Sign['Minus']?.toFixed(1)]; }
    log(native());`,
  namespaces: `
    namespace Outer.Inner { export let count = 1, other = count + 1; export function bump() { count += 2; count++; return { count }; } }
    namespace Outer { export const { a, b: [c] } = { a: Inner.count * 2, b: [3] }; export import Alias = Inner; export enum Kind { A = 1 } }
    namespace Outer { let hidden = a + c; hidden -= 1; export const sum = hidden; export namespace Types { export type T = 1; } }
    function merged() { return merged.value + 1; } namespace merged { export const value = 1; }
    class Box { static size = 1; } namespace Box { export const twice = Box.size * 2; }
    import Short = Outer.Inner;
    log(Short.bump(), Outer, merged(), Box.twice);`,
  'namespaces that reuse their name': `
    namespace Point { export class Point { x = 1; } export const origin = new Point(), Point_1 = 2; }
    namespace Twice.Twice { export function Twice() { return { Twice }; } }
    namespace Local { export const a = 1; export function read(Local: number) { return a + Local; } export const self = () => ({ Local }); }
    log(Point, Point.Point.name, Twice.Twice.Twice(), Local.read(2), Object.keys(Local.self()));`,
  'parameter properties': `
    class Base { constructor(public first: number, protected readonly second = first + 1, plain = 0) { log(Object.keys(this), plain); } }
    class Derived extends Base {
      own = 5;
      constructor(private third: number, public fourth?: number) { let a = { n: third }; a.n *= 2; super(a.n); log(this.third - this.own); }
    }
    log(new Derived(3), Derived.length);`,
  'class fields': `
    abstract class Base<T> implements Iterable<T> {
      [key: string]: unknown;
      abstract unset: number; abstract method(): void; abstract get size(): number;
      set shadowed(value: number) { log('setter'); }
      *[Symbol.iterator](): Iterator<T> {}
    }
    class Derived extends Base<number> {
      declare absent: number; bare: number; optional?: number; sure!: number;
      override shadowed = 1 + 1; private static readonly count: number = 2; readonly #secret: number = Derived.count * 2;
      static { log(this.count); }
      optionalMethod?(): void;
      public get secret(): number { return this.#secret; }
    }
    log(new Derived(), new Derived().secret, Object.getOwnPropertyNames(Base.prototype), Object.getOwnPropertyNames(Derived.prototype));`,
  'names of functions and classes': `
    function f() { function f() {} class A {} return [f.name, A.name]; }
    class A { static inner = class A {}; static make() { const B = A; { class A extends B {} return A; } } }
    const cast = (() => {}) as any, angle = <any>function () {}, sure = (class {})!, hidden = (0, function () {});
    let plain: any, wrapped: any;
    plain = class {}; wrapped = (0, class {});
    { function g() {} log(g.name); { function g() {} log(g.name); } }
    function evaluates(a: number) { { let a = 2; return eval('a'); } }
    log(f(), A.name, A.inner.name, A.make().name, cast.name, angle.name, sure.name, hidden.name, plain.name, wrapped.name, evaluates(1));`,
  'parentheses that matter': `
    const o: any = { method() { return this === o; }, Maker: class { made = true; }, get() { return o.Maker; } }, none: any = null;
    const attempt = (f: () => any) => { try { return f(); } catch (error: any) { return error.name; } };
    log((0, o.method)(), (o.method as any)(), o.method!(), (o?.method)(), new (o.get())(), new (o.get() as any)(), (new o.Maker).made);
    log(attempt(() => (none?.a).b), attempt(() => (none?.a as any).b), attempt(() => none?.a!.b), attempt(() => none?.a!()));
    log(attempt(() => class extends (() => {}) {}), (1 as number).toFixed(1), (none ?? 1 as any) || 2, (() => <any>{ a: 1 })(), (() => <any>{ a: 1 }.a)());
    <any>function () { log('called'); }();
    <any>{ log }.log('member');
    function native(a: number, b: number) {
      'use no overloading';
      return [(a + b as number) * 2, a - (b - 1 as number), a * b as number + 2, typeof (a as any)];
    }
    log(native(2, 3));`,
  'line breaks inside what is removed': `
    function a() { return <any>
      // a comment
      1; }
    function b() { return (
      /* several
         lines */ 2 as any); }
    function* c() { yield <any> // a comment
      3; }
    function d() { try { throw <any>( /*
      */ 4); } catch (error) { return error; } }
    const e = (x: number // a comment
    ): number => x;
    let f = 1
    type Between = 1
    ;[f] = [6]
    if (!f) type Never = 1; else log(a(), b(), [...c()], d(), e(5), f);`,
};

const VECTOR = `
  class Vec {
    constructor(public x: number) {}
    plus(other: Vec): Vec;
    plus(other: number): Vec;
    @operator('+') @operator('+', Number) plus(other: Vec | number) { return new Vec(this.x + (other instanceof Vec ? other.x : other)); }
    @operator('-') opposite(this: Vec) { return new Vec(-this.x); }
    @operator('-') protected minus<T extends Vec>(this: Vec, other: T): Vec { return this + -other; }
    @operator('*', Number) static times(a: Vec, k: number): Vec { return new Vec(a.x * k); }
  }`;

// Each ends with what it prints.
const overloaded = {
  '@operator with overload signatures and a this parameter':
    'log((a + a).x, (a + 5).x, (-a).x, (a - a * 3).x); // 2 6 -1 -2',
  'casts as targets': `const o = { a };
    (a as any) += 1; a!++; (<any>a) *= 2; (o.a as any) += a; o!.a!++; ++(o.a satisfies Vec);
    log(a.x, o.a.x); // 6 9`,
  'casts as operands': 'log(((a as any) + a!).x, (<any>a * 3 as Vec).x, (a * 3 as any + a).x); // 2 3 4',
  enums: 'enum Step { One = 1, Two = One + One } const enum Big { Ten = 10 } log((a * Step.Two + Big.Ten).x); // 12',
  namespaces: `namespace Space { export let sum = a + a; sum += a; sum++; export const grow = () => sum *= 2; }
    Space.grow(); log(Space.sum.x); // 8`,
  'a constant that no enum can compute':
    'const twice = a + a, size = twice.x + 1; enum E { A = size } log(twice.x, E.A); // 2 3',
  'exports of a namespace inside a definition': `namespace Units {
      export const Scalar = Number, key = 'scale';
      export class Metre { @operator('*', (Scalar as any)!) [key](k: number) { return 'scaled ' + k; } }
    }
    log(new Units.Metre() * 2); // scaled 2`,
  'types inside the options of a definition': `class Mask {
      @operator('==', { not: <T,>(result: T): string => 'not ' + (result as string) }) equals(other: Mask) { return 'same'; }
    }
    log(new Mask() != new Mask()); // not same`,
  'a definition in a namespace': `namespace Money { export class Money { @operator('+') plus(other: Money) { return 'sum'; } } }
    log(new Money.Money() + new Money.Money()); // sum`,
  'parameter properties': `class Line { constructor(public from: Vec, public to = from + from, readonly next = to++) {} }
    const line = new Line(a); log(line.to.x, line.next.x); // 3 2`,
};

for (const [form, flags] of Object.entries(forms)) {
  describe(form, () => {
    const head = `${DIRECTIVE}const log = console.log;`;

    for (const [name, body] of Object.entries(programs)) {
      test(`as tsc: ${name}`, () => {
        const { build, node } = project({
          'in.mts': head + body,
          'in.ts': head + body,
          'tsc.mjs': tsc(head + body, 'in.mts'),
        });
        for (const [input, built] of [
          ['in.mts', 'out.mjs'],
          ['in.ts', 'out.js'],
        ]) {
          build([...flags, input, '-o', built]);
          assert.equal(node(built), node('tsc.mjs'), input);
        }
      });
    }

    for (const [name, body] of Object.entries(overloaded)) {
      test(`overloaded: ${name}`, () => {
        const { build, node, read, write } = project({ 'in.mts': `${head}${VECTOR}\nlet a = new Vec(1);\n${body}` });
        build([...flags, 'in.mts', '-o', 'out.mjs']);
        build([...flags, 'in.mts', '-o', 'kept.mts']);
        write('kept.mjs', tsc(read('kept.mts'), 'kept.mts'));
        for (const built of ['out.mjs', 'kept.mjs']) assert.equal(node(built), body.split('// ').at(-1), built);
      });
    }

    test('with the types kept, the next compiler can still compute an enum', () => {
      const body = `enum Base { First = 10 } const next = Base.First + 1, last = next * 2; enum E { X = last, Y } log(E.Y);`;
      const kept = transpile(head + body, [...flags, '--keep-types'], 'in.mts');
      assert.equal(project({ 'out.mjs': tsc(kept, 'in.mts') }).node('out.mjs'), '23');
    });

    test('an enum counts on from a member of another file, and one that is only declared is inlined', () => {
      const { build, node } = project({
        'src/base.mts': 'export enum Base { Last = 10 }',
        'src/main.mts': `'use overloading: index, call';
          import { Base } from './base.mts';
          declare namespace Outside { const enum Code { Low = -2, High = 3 } }
          import Code = Outside.Code;
          const next = Base.Last + 1;
          enum E { X = next, Y }
          console.log(E.Y, Code.Low ** 2, Outside.Code['High'] + 1, Code.High.toFixed(1), Early.A);
          const enum Early { A = 5 }
          export { Code };`,
      });
      build([...flags, 'src', '-o', 'dist']);
      assert.equal(node('dist/main.mjs'), '12 4 4 3.0 5');
    });

    test('a computed import finds the renamed file, and bundlers can still read its pattern', () => {
      const readable = ['`./${name}.mts`', "'./' + name + '.mts'", "name ? './en.mts' : `./${name}.mts`"];
      const hidden = ['path', "`./${name + '.mts'}`", "`./${name}` + none + '.mts'", 'paths[0] as string'];
      const { build, node, read } = project({
        'src/en.mts': 'export default 1 as number;',
        'src/other.cts': 'export = 2;',
        'src/main.mts': `'use overloading: index, call';
          import { createRequire } from 'node:module';
          let name = 'en', none = '', path = './en.mts', paths = [path], common = './other.cts', url = new URL('en.mjs', import.meta.url);
          const require = createRequire(import.meta.url);
          for (const each of [${[...readable, ...hidden, 'url'].map((text) => `await import(${text})`)}]) console.log(each.default);
          console.log(require(common), path);`,
        'src/plain.js': 'export const load = (path) => import(path);',
      });
      build([...flags, 'src', '-o', 'dist']);
      assert.equal(node('dist/main.mjs'), `${'1\n'.repeat(8)}2 ./en.mts`);
      for (const text of readable)
        assert.ok(read('dist/main.mjs').includes(`import(${text.replaceAll('.mts', '.mjs')})`), text);
      assert.equal(read('dist/plain.js'), read('src/plain.js'));
    });

    test('import = and export = become CommonJS', () => {
      const { build, node } = project({
        'src/vec.cts': `${DIRECTIVE}import type { Missing } from './missing.cts';${VECTOR}\nexport = Vec;`,
        'src/main.cts': `${DIRECTIVE}import Vec = require('./vec.cts');\nimport Unused = require('./missing.cts');\nconsole.log((new Vec(1) + 2).x);`,
      });
      build([...flags, 'src', '-o', 'dist']);
      assert.equal(node('dist/main.cjs'), '3');
    });

    test('a hoisted function works through an import cycle', () => {
      const { build, node } = project({
        'src/a.mts': `${DIRECTIVE}import './b.mts';\nexport function add<T>(a: any, b: T): T { return a + b; }`,
        'src/b.mts':
          "import { add } from './a.mts';\nconsole.log(add({ [Symbol.for('operator.plus')]: () => 'early' }, 1));",
      });
      build([...flags, 'src', '-o', 'dist']);
      assert.equal(node('dist/a.mjs'), 'early');
    });

    for (const [name, type] of [
      ['in.tsx', ': any'],
      ['in.jsx', ''],
      ['in.js', ''],
    ]) {
      test(`${name}: JSX and decorators are left for the next tool, and the operators in them are rewritten`, () => {
        const source = `${DIRECTIVE}
          const a${type} = { [Symbol.plus]: () => 'sum' };
          const h = (tag${type}, props${type}, ...children${type}) => JSON.stringify([props, children]);
          const mark = (label${type}) => () => console.log(label);
          @mark(a + 1) class View { @mark(a + 2) render() { return <p title="a + b" id={a + 3}>a + b &amp; {a + 4}</p>; } }
          console.log(new View().render());`;
        const code = transpile(source, flags, name);
        assert.match(code, /@mark\([^]*class View[^]*@mark\([^]*<p title="a \+ b"/);
        const { node } = project({
          'out.js': transformSync(code, { loader: 'jsx', jsxFactory: 'h', target: 'node20' }).code,
        });
        assert.equal(node('out.js'), 'sum\nsum\n[{"title":"a + b","id":"sum"},["a + b & ","sum"]]');
      });
    }

    test('comments, the shebang and other directives stay', () => {
      const source = `#!/usr/bin/env node
        // A comment on the file, which mentions _$runtime; by chance.
        'use client';
        'use overloading';
        /** Documentation. */
        export const a: number = /* @__PURE__ */ f(b + c); // After a statement.
        a ? /* #__PURE__ */ g() : // After a sign.
          h();
        import(/* webpackChunkName: "chunk" */ './chunk.js');
        class A {
          // On a field.
          field: number = 1;
          method(/* on a parameter */ p: number) {
            // Alone in a body.
          }
        }
        // At the end.`;
      const code = transpile(source, flags, 'in.ts');
      assert.match(code, /^#!\/usr\/bin\/env node\n *\/\/ A comment.*\n *'use client';\n/);
      const comments = /\/\/ [A-Z].*|\/\*(?! ovl-transpile| node-do-not-add).*?\*\//g;
      assert.deepEqual(code.match(comments), source.match(comments));
    });
  });
}

describe('the same code as tsc', () => {
  const sources = {
    'imports.ts': `import 'effect'; import {} from 'empty'; import type T from 'type'; import { type U } from 'inline';
      import Unused, * as unused from 'unused'; import { OnlyType, value, type V } from 'mixed'; import Default, { Named } from 'default';
      import * as space from 'space'; import { queried } from 'queried'; import { shadowed } from 'shadowed'; import { passed } from 'passed';
      import data from './data.json' with { type: 'json' };
      let a: OnlyType | Named | typeof queried = value(Default, space.a, data, (shadowed: T) => shadowed);
      export { passed };`,
    'exports.ts': `interface I {} type T = 1; const a = 1;
      export { I, a, type T }; export type { U } from 'u'; export type * from 'v'; export * as w from 'w'; export { type X, y } from 'x';
      export declare const b: 1; export interface J {} export abstract class C {} export default interface K {}`,
    'shadowed.ts': `import { a, b, c, d, e, Name } from 'm'; import First, { unused } from 'n'; import Second, * as all from 'o';
      function f(a: Name) { { function b() {} } return [a, b, { c }, First, Second]; }
      class A { [d](d: number) { return d; } declare e: typeof e; }`,
    'default.ts': 'export default <any>function named() {};',
    'commonjs.ts':
      "import fs = require('fs'); import type T = require('t'); import unused = require('u'); export = { fs }; fs.after();",
    'exported-type.ts': 'interface I {} export = I;',
    'decorators.ts': `import { a, b, c, Type } from 'm';
      @a export class A { @b.c() @(c[0]) @(a().b) @(a as any) field: Type; @a static accessor x: number = 1; @a<Type>() method(): void {} }
      export @b class B {}`,
    'react.tsx': `import React from 'react'; import { Item, Props, ui } from 'm';
      export const view = <T,>(p: Props) => <><Item<T> {...p as any} a="&quot;\\" b='"' /><ui.Box x:y={p!}> é &lt; {/* note */}
        text </ui.Box><div /></>;`,
    'pragma.tsx': `/** @jsx preact.h */\n/** @jsxFrag Fragment */\nimport * as preact from 'preact'; import { Fragment, other } from 'preact';
      export default <><a /></>;`,
  };
  for (const [name, source] of Object.entries(sources)) {
    test(name, () => assert.equal(normalized(transpile(source, [], name)), normalized(tsc(source, name))));
  }
});

test('every line stays where it is', () => {
  const bodies = Object.entries(programs).filter(([name]) => name !== 'line breaks inside what is removed');
  for (const [name, body] of bodies) {
    const source = `${DIRECTIVE}${body.replaceAll('\n', '\r\n')}\nlast();`;
    const lines = transpile(source, ['--runtime', 'none'], 'in.mts').split('\n');
    assert.equal(lines.indexOf('last();'), source.split('\n').length - 1, name);
  }
});

test("a parameter's decorator sees the names around its method", () => {
  const source = `import { inject, token } from 'm';\nclass A { constructor(first: 1, @inject(token) private token: 1) {} }`;
  assert.match(transpile(source, [], 'in.ts'), /^import \{ inject, token \}[^]*, @inject\(token\) token\)/);
});

test('casts whose removal tsc itself gets wrong', () => {
  const source = `let a = 2; <any>class { static a = console.log(-a as number ** 2, -<number>-a, a); };
    for (const found = ('length' in [] as any); ;) { console.log(found, -3 as number ** a); break; }`;
  for (const [head, flags] of [['', []], ...Object.values(forms).map((flags) => [DIRECTIVE, flags])]) {
    assert.equal(project({ 'out.js': transpile(head + source, flags, 'in.mts') }).node('out.js'), '4 2 2\ntrue 9');
  }
});

test('a removed cast does not join the tokens on its two sides', () => {
  const source = `const list: any = [1, 2];
    console.log(/a/!instanceof RegExp, /a/!!instanceof RegExp, /a/ as any[]in list, /a/<string>instanceof RegExp,
      1.!in list, 1!!.toFixed(1), lis\\u{74}!instanceof Array, /a/!.source, 6!/2);`;
  const { node } = project({ 'ours.js': transpile(source, [], 'in.ts'), 'tsc.js': tsc(source, 'in.ts') });
  assert.equal(node('ours.js'), node('tsc.js'));
});

test("a member's modifiers may come in every order that tsc accepts", () => {
  const words = ['declare', 'protected', 'static', 'abstract', 'override', 'readonly', 'accessor', 'async'];
  const orders = [[]];
  for (const order of orders) {
    if (order.length < 4) orders.push(...words.filter((it) => !order.includes(it)).map((it) => [...order, it]));
  }
  const members = ['size: any', "['size']?: any", 'declare: any', 'declare() {}'];
  const candidates = orders.flatMap((order) => members.map((member) => `${order.join(' ')} ${member}`));
  const classes = candidates.map((member, index) => `abstract class C${index} extends Base { ${member} }`);

  // The checker reports a wrong order, with a code below 2000 like every fault of grammar.
  const { at } = project({ 'in.ts': `${classes.join('\n')}\ndeclare const Base: any;` });
  const program = ts.createProgram([at('in.ts')], { noLib: true, types: [], target: ts.ScriptTarget.ESNext });
  const faults = [...program.getSyntacticDiagnostics(), ...program.getSemanticDiagnostics()];
  const refused = new Set(
    faults.filter(({ code }) => code < 2000).map(({ file, start }) => file.getLineAndCharacterOfPosition(start).line),
  );
  const source = classes.filter((_, line) => !refused.has(line)).join('\n');
  assert.match(source, /protected static readonly declare size/);
  assert.equal(normalized(transpile(source, [], 'in.ts')), normalized(tsc(source, 'in.ts')));
});

test('a modifier before `declare` on another line, and the same words where they are no modifiers', () => {
  const source = `class A {
      static
      declare gone: number
      readonly
      declare alsoGone: number
      static declare
      kept = 1
      static /* a */ declare /* b */ 'quoted': number
    }
    const serve = express.static
    declare const express: any
    let list: readonly declare[]`;
  assert.equal(normalized(transpile(source, [], 'in.ts')), normalized(tsc(source, 'in.ts')));
});

test('an enum whose values come from another file has the entries that tsc gives it', () => {
  const files = {
    'src/units.mts': `export enum Unit { Metre = 'm', Second = 's' } export enum Size { Large = 7 }
      export const label = 'label', count = 3; export namespace Inner { export const text = 'inner'; }`,
    'src/main.mts': `import { Unit, Size, label, count } from './units.mjs';
      import * as all from './units.mjs';
      import Alias = all.Unit;
      const copy = Unit.Second, anything: any = 'computed';
      enum Mixed {
        A = Unit.Metre, B = (Unit['Second']), C = label, D = all.Inner.text, E = Alias.Metre, F = copy, G = A, H = Mixed.C,
        I = label + count, J = A + B, K = Size.Large, L, M = count + count, N = -count, O = anything, P = label.length,
      }
      enum Again { A = Mixed.A, K = Mixed.K }
      console.log(JSON.stringify([Mixed, Again]));`,
  };
  const { build, node, at } = project(files);
  build(['src', '-o', 'dist']);
  const options = { noLib: true, types: [], module: ts.ModuleKind.NodeNext, outDir: at('by-tsc') };
  ts.createProgram([at('src/main.mts')], options).emit();
  assert.equal(node('dist/main.mjs'), node('by-tsc/main.mjs'));
});

test('`export import a = require(…)` is an export in an ES module, and sets `exports.a` in CommonJS', () => {
  const line = "export import a = require('a');";
  assert.equal(transpile(line, [], 'in.mts'), "export const a = require('a');");
  assert.match(transpile(`${line} export const b = 1;`, [], 'in.ts'), /^export const a = require/);
  assert.equal(transpile(line, [], 'in.cts'), "const a = exports.a = require('a');");
});

test('comments after an opening sign or a comma, and above a jump, stay', () => {
  const source = `function count(list: number[], // 1
    limit: number) { // 2
    let total = // 3
      0;
    outer: for (const item of [ // 4
      ...list]) {
      switch (item) {
        case 0: // 5
          continue outer;
        default:
          // 6
          break;
      }
      try { total += item; } catch { /* 7 */ }
      if (total > limit) return ( // 8
        total as any) = -1;
    }
    return total;
  }
  console.log(count([1, 0, 2], 5), count([9], 5));`;
  const code = transpile(source, [], 'in.ts');
  assert.deepEqual(code.match(/(?<=\/[/*] )\d/g), [...'12345678']);
  assert.equal(project({ 'out.js': code }).node('out.js'), '3 -1');
});

test('an @ in text, in a comment or in a regular expression is no decorator', () => {
  const kept = ['/* {@link list} */', '<a href="@home">@me {n} @you<br/>@</a>', '/@/', '/"@/', '`@${n}@`'];
  const code = transpile(
    `type Handle = \`@\${string}@\`;\nconst first = <T,>(list: T[]) => { ${kept[0]} return list[0]; };\nf(${kept.slice(1)});`,
    [],
    'in.tsx',
  );
  for (const text of kept) assert.ok(code.includes(text), text);
});

test('a JSX pragma counts after the directive too, and one that names nothing is ignored', () => {
  assert.match(
    transpile(`${DIRECTIVE}/** @jsx h */\nimport { h } from 'preact';\n<a b={c + d} />;`, [], 'in.tsx'),
    /import \{ h \}/,
  );
  assert.match(transpile("/** @jsx 1 + ( */\nimport React from 'react';\n<a />;", [], 'in.tsx'), /import React/);
});

test('a removed statement takes only its own comments with it', () => {
  const header = '// The file.\n\n/*! Licence. */\n/** The type. */\n';
  for (const rest of [
    "import type { T } from 't';\nf();",
    "import { T } from 't';\nnamespace N { f(); }",
    'interface T {}',
    'f();\ntype T = 1;',
  ]) {
    const source = rest.startsWith('f()') ? rest.replace('\n', `\n${header}`) : header + rest;
    const code = transpile(`#!/bin/x\n${source}\n// The end.`, [], 'in.ts');
    assert.match(code, /^#!\/bin\/x\n[^]*The file\.[^]*Licence\.[^]*The end\./, rest);
    assert.doesNotMatch(code, /The type/, rest);
  }
  assert.match(transpile('// Only a comment.\n', [], 'in.ts'), /Only a comment/);
});

test('an exported constant enum stays, since other files cannot inline it', () => {
  const { build, node } = project({
    'src/a.mts': 'export const enum E { A = 7 }',
    'src/b.mts': "import { E } from './a.mts';\nconsole.log(E.A);",
  });
  build(['src', '-o', 'dist']);
  assert.equal(node('dist/b.mjs'), '7');
});

test('relative imports of every kind change their extension, and nothing else does', () => {
  const source = `import './a.ts'; export * from '../b.mts'; export { c } from "./c.tsx"; import d = require('./d.cts');
    import('./e.ts'); require('./f.cts'); import 'package/g.ts'; import './h.d.ts'; f(d, './i.ts');`;
  const { build, read } = project({ 'src/in.ts': source });
  build(['src', '-o', 'dist']);
  const paths = ['./a.js', '../b.mjs', './c.jsx', './d.cjs', './e.js', './f.cjs', 'package/g.ts', './h.d.ts', './i.ts'];
  assert.deepEqual(read('dist/in.js').match(/(?<=['"])[\w./]+(?=['"])/g), paths);
});

test('errors show their place in the source, not in the rewritten text', () => {
  const { fails, build, write } = project();
  for (const [name, line, pattern] of [
    ['a.cts', "import { d } from 'd'; d();", /a\.cts:2:11: .*needs a module compiler[^]*help: .*--keep-types/],
    ['b.cts', 'export const d = 1;', /b\.cts:2:11: .*needs a module compiler/],
    ['c.ts', "namespace N { import d = require('d'); d(); }", /c\.ts:2:25: .*namespace/],
    ['d.ts', 'let d: = 1;', /d\.ts:2:18: /],
    ['f.ts', 'class A { constructor(public [d] = []) {} }', /f\.ts:2:40: .*not a pattern/],
    ['e.js', 'let d: number;', /e\.js:2:16: /],
  ]) {
    write(name, `${DIRECTIVE}f(a + b); ${line}`);
    fails([name], 1, pattern);
  }
  assert.match(build(['a.cts', '--keep-types']), /import \{ d \}/);
});
