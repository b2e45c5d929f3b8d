// What other compilers need of our output: they move functions, prune imports, evaluate arguments and check types.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { describe, test } from 'node:test';
import babel from '@babel/core';
import esbuild from 'esbuild';
import { rollup } from 'rollup';
import ts from 'typescript';
import { transpile } from '../../node/core/transpile.cjs';
import { output, run } from '../support.mjs';
import { bin, project } from './support.mjs';

const ALL_WORDS = `'use overloading: assign, index, call, strict';`;
const sample = fs.readFileSync(path.join(import.meta.dirname, 'projects/typed-output.ts'), 'utf8');

const visit = (code, visitor) =>
  babel.traverse(babel.parseSync(code, { configFile: false, parserOpts: { plugins: ['jsx'] } }), visitor);

/** The bindings that the code at a path refers to and does not declare itself. */
function captured(inside) {
  const found = new Set();
  inside.traverse({
    Identifier({ node, scope }) {
      const binding = scope.getBinding(node.name);
      if (binding && !binding.path.isDescendant(inside)) found.add(binding);
    },
  });
  return [...found];
}

const evaluate = (code) => output(process.execPath, ['--input-type=module'], { input: code }).trim();

for (const [form, optimize] of [
  ['default', false],
  ['optimized', true],
]) {
  const convert = (source, options) =>
    transpile(source, { filename: 'main.js', runtime: 'import', optimize, ...options }).code;

  describe(`the ${form} form`, () => {
    test('a function with an unknown directive captures only what its source does', () => {
      const code = convert(`${ALL_WORDS}
        import { save } from './store.js';
        export function make(price, table) {
          const base = price * table[0];
          return async (order, extra = (table[order.id] += 1)) => {
            'use cache';
            const inner = async (n) => { 'use server'; return save(n * base); };
            order.lines[0].total++;
            return inner(order.lines.map((line) => line.count * price + extra));
          };
        }`);
      const names = [];
      visit(code, {
        Directive(directive) {
          const bindings = captured(directive.getFunctionParent());
          names.push(bindings.map((it) => it.identifier.name).sort());
        },
      });
      assert.deepEqual(names, [
        ['base', 'price', 'save', 'table'],
        ['base', 'save'],
      ]);
    });

    test('the runtime survives a compiler that drops the imports that nothing names', () => {
      for (const source of [
        `'use overloading'; export async function total(a) { 'use step'; return a * 3; }`,
        `'use step'; 'use overloading'; export async function total(a) { return a * 3; }`,
        `function triple(a) { 'use overloading'; return a * 3; } export async function total(a) { 'use step'; return triple(a); }`,
      ]) {
        const prune = {
          ImportDeclaration(declaration) {
            const names = Object.keys(declaration.getBindingIdentifiers());
            if (!names.some((name) => declaration.scope.getBinding(name).referenced)) declaration.remove();
          },
        };
        const { code } = babel.transformSync(convert(source), { configFile: false, plugins: [{ visitor: prune }] });
        const cwd = project({ 'main.js': `${code}\nconsole.log(await total(5));` });
        assert.equal(output(process.execPath, ['main.js'], { cwd }), '15\n');
      }
    });

    test("each piece that Qwik takes out of a file names the runtime's import, and no other name of ours", () => {
      const code = convert(
        `${ALL_WORDS}
        import { component$ } from '@builder.io/qwik';
        export function Bar(props) {
          return <progress value={props.step.value * 10} onClick$={() => props.list[0]++} />;
        }`,
        { filename: 'bar.jsx' },
      );
      const pieces = [];
      visit(code, {
        JSXExpressionContainer: (piece) => void pieces.push(captured(piece).map((it) => it.kind)),
      });
      assert.deepEqual(
        pieces.map((kinds) => kinds.sort()),
        Array(2).fill(['module', 'param']),
      );
    });

    test('StyleX evaluates its arguments and the constants in them, and dynamic styles dispatch', () => {
      const source = `${ALL_WORDS}
        import * as stylex from '@stylexjs/stylex';
        import { keyframes as frames } from '@stylexjs/stylex';
        const GAP = 4, SIZES = { wide: GAP * 3 }, WIDE = SIZES['wide'] + 'px';
        const slide = frames({ to: { left: -GAP + 'em' } });
        export const styles = stylex.create({
          card: { margin: GAP * 2 + 'px', width: WIDE, animationName: slide },
          bar: (size) => ({ height: size.full * 2 }),
        });
        const full = { [Symbol.for('operator.times')]: (k) => k + 'vh' };
        console.log(Object.values(styles.bar({ full })[1]).join());`;
      const settings = { filename: 'card.js', configFile: false, cwd: import.meta.dirname };
      const { code, metadata } = babel.transformSync(convert(source, { runtime: 'inline' }), {
        ...settings,
        plugins: ['@stylexjs/babel-plugin'],
      });
      const css = metadata.stylex.map(([, { ltr }]) => ltr).join();
      for (const rule of ['margin:8px', 'width:12px', 'left:-4em']) assert.ok(css.includes(rule), css);
      assert.equal(evaluate(code.replace(/^import .*/gm, '')), '2vh');
    });

    test("a macro's arguments stay as written", () => {
      const call = `size(BASE * 2 + 'px')`;
      const code = convert(`${ALL_WORDS} import { size } from './size.js' with { type: 'macro' };
        const BASE = 4; export const a = ${call}, b = a * BASE;`);
      assert.ok(code.includes(call) && code.includes('times'), code);
    });

    test('a call that is marked as pure is dropped, but not the effects of its arguments', async () => {
      const code = convert(
        `'use overloading: index, call';
        import { make, kit, effect } from 'outside';
        const a = /* @__PURE__ */ make('DROP');
        const b = /*#__PURE__*/ kit.tools.make('DROP').seal('DROP');
        const c = /*#__PURE__*/
          kit[0].make(effect('KEEP'));`,
        { runtime: 'none' },
      );
      const plugins = [{ resolveId: (id) => id === 'main' && id, load: () => code }];
      const bundles = [
        (await (await rollup({ input: 'main', plugins, onwarn() {} })).generate({})).output[0].code,
        esbuild.transformSync(code, { minify: true, treeShaking: true, format: 'esm' }).code,
      ];
      for (const bundle of bundles) assert.deepEqual(bundle.match(/DROP|KEEP/g), ['KEEP'], bundle);
    });

    test('a call that is marked as pure keeps its receiver, its overload and its statement', () => {
      const source = `'use overloading: index, call'
        const twice = { [Symbol.for('operator.invoke')]: (n) => n * 2 }
        const kit = { n: 1, twice, add(n) { return this.n + n } }, list = [kit]
        let last = 1
        /* @__PURE__ */ kit.add(1)
        class Field { value = /* @__PURE__ */ list[0].add(last) }
        console.log(/* @__PURE__ */ twice(2), /* @__PURE__ */ kit.twice(3), /* @__PURE__ */ (kit.add)(4), new Field().value)`;
      assert.equal(evaluate(convert(source, { runtime: 'inline', filename: 'main.mjs' })), '4 6 5 2');
    });

    test("a namespace's exported function keeps its `this`, whoever strips the types", () => {
      const source = `'use overloading: call';
        namespace Tax {
          export let percent = 20;
          export let gross = function (this: any, net: number) { return net + (this?.percent ?? 0); };
          export const twice: any = { [Symbol.for('operator.invoke')]: (n: number) => n * 2 };
        }
        namespace Tax {
          const local = gross;
          console.log(gross(100), (() => gross?.(200))(), twice(2), local(1));
        }`;
      const options = { filename: 'tax.mts', runtime: 'inline' };
      const kept = convert(source, { ...options, keepTypes: true });
      for (const code of [convert(source, options), ts.transpile(kept, { target: ts.ScriptTarget.ESNext })])
        assert.equal(evaluate(code), '120 220 4 1');
    });
  });
}

test("output that keeps its types passes tsc in every form, and the user's own errors remain", () => {
  const files = {};
  for (const [index, words] of ['', ': strict', ': assign', ': index', ': call', ': assign, index, call'].entries()) {
    for (const form of ['plain', 'optimize', 'forCoverage']) {
      const source = sample.replace('use overloading', `use overloading${words}`);
      const options = { filename: 'main.ts', runtime: 'import', keepTypes: true, [form]: true };
      files[`${form}${index}.ts`] = transpile(source, options).code;
    }
  }
  const strictness = { strict: true, noUncheckedIndexedAccess: true, noImplicitReturns: true, noUnusedLocals: true };
  const compilerOptions = { ...strictness, module: 'nodenext', lib: ['es2022'], types: [], noEmit: true };
  const cwd = project({ ...files, 'tsconfig.json': JSON.stringify({ compilerOptions }) });
  const { stdout, status } = run(process.execPath, [bin('typescript', 'tsc')], { cwd });
  assert.equal(status, 0, stdout);
});
