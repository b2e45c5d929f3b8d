// The ESLint plugin, under the real ESLint and typescript-eslint.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import js from '@eslint/js';
import { ESLint, Linter } from 'eslint';
import overloading from '../../node/entries/eslint.cjs';
import tseslint from 'typescript-eslint';
import { BY_SYNTAX, BY_TYPE } from '../../node/hosts/eslint/rules.cjs';
import { run } from '../support.mjs';
import { here, page, printed, programs, project, snippets } from './support.mjs';

const { recommended } = overloading.configs;
const on = (...names) => Object.fromEntries(names.map((name) => [name, 'error']));
const rulesIn = (messages) => messages.map(({ ruleId }) => ruleId);
const placesIn = (messages) => messages.map(({ line, ruleId }) => `${line} ${ruleId.replace(/.*\//, '')}`);

/** Every rule that needs no types and has a fix, or that the plugin knows. */
const sweep = [
  tseslint.configs.base,
  { files: ['**/*.js', '**/*.ts'], languageOptions: { globals: { console: 'readonly' } } },
  { ignores: ['dist', '**/library.js'] },
  js.configs.all,
  { rules: on('@typescript-eslint/no-dynamic-delete', '@typescript-eslint/prefer-for-of') },
];

async function lint(cwd, config, options = {}) {
  const eslint = new ESLint({ cwd, overrideConfigFile: true, overrideConfig: config, ...options });
  const results = await eslint.lintFiles(['src']);
  await ESLint.outputFixes(results);
  return results.flatMap(({ messages }) => messages);
}

test('with all of its rules on, --fix leaves overloaded programs printing the same', async () => {
  const [guarded, unguarded] = [project(programs), project(programs)];
  const before = printed(guarded);
  await lint(guarded, [...sweep, recommended], { fix: true });
  assert.notEqual(
    fs.readFileSync(path.join(guarded, 'src/math/operators.js'), 'utf8'),
    programs['src/math/operators.js'],
  );
  assert.equal(printed(guarded), before);

  await lint(unguarded, sweep, { fix: true });
  assert.notEqual(printed(unguarded), before);
});

test('the programs get no report from a rule that assumes native operators', async () => {
  const cwd = project(programs);
  const known = (messages) =>
    [...new Set(rulesIn(messages).map((id) => id.replace(/.*\//, '')))].filter((name) => name in BY_SYNTAX).sort();
  // These have a line each in the next tests, or need types.
  const elsewhere =
    /no-(constant-condition|throw-literal|self-assign|array-delete|unsafe-call|(class|func|global)-assign|param-reassign|plusplus)|promise-reject|starts-ends/;
  const expected = Object.keys(BY_SYNTAX).filter((name) => !elsewhere.test(name));
  assert.deepEqual(
    known(await lint(cwd, sweep)).filter((name) => !elsewhere.test(name)),
    expected.sort(),
  );
  assert.deepEqual(
    known(await lint(cwd, [...sweep, recommended])).filter((name) => !/param-reassign|plusplus/.test(name)),
    [],
  );
});

// A rule, the least directive under which its report is dropped, and code that it reports.
for (const [rule, directive, code] of [
  ['eqeqeq', 'use overloading', 'a == b'],
  ['eqeqeq', null, 'a == null'],
  ['eqeqeq', null, 'typeof a == "string"'],
  ['eqeqeq', null, 'a == void 0'],
  ['eqeqeq', null, '-1 == 2 * 3'],
  ['eqeqeq', null, 'process.env.MODE == "test"'],
  ['eqeqeq', 'use overloading', '"a" == "A"'],
  ['eqeqeq', 'use overloading', 'true == false'],
  ['eqeqeq', 'use overloading', 'typeof a == typeof b'],
  ['eqeqeq', 'use overloading', '(undefined) => a == undefined'],
  ['eqeqeq', null, '() => { "worklet"; return a == b; }'],
  ['no-implicit-coercion', 'use overloading', '+"1"'],
  ['prefer-exponentiation-operator', 'use overloading', 'Math.pow("2", 8)'],
  ['prefer-template', null, 'import("./pages/" + a)'],
  ['yoda', 'use overloading', '1 == a'],
  ['yoda', null, '1 === a'],
  ['no-self-compare', null, 'a === a'],
  ['no-implicit-coercion', null, '!!a'],
  ['no-constant-condition', 'use overloading', 'if ([1] == [1]) a()'],
  ['no-constant-condition', null, 'if (1 < 2) a()'],
  ['no-throw-literal', 'use overloading', 'throw a | b'],
  ['no-throw-literal', null, 'throw "no " + a'],
  ['prefer-promise-reject-errors', 'use overloading', 'Promise.reject(a | b)'],
  ['prefer-promise-reject-errors', null, 'Promise.reject()'],
  ['no-unneeded-ternary', null, 'a === b ? true : false'],
  ['no-unused-expressions', null, 'a.b'],
  ['no-useless-concat', null, '"a" + "b"'],
  ['prefer-exponentiation-operator', null, 'Math.pow(2, 8)'],
  ['prefer-template', 'use overloading', 'a + "bin"'],
  ['operator-assignment', 'use overloading', 'a = b * a'],
  ['operator-assignment', 'use overloading: assign', 'a = a + b'],
  ['no-const-assign', 'use overloading: assign', 'const c = a; c++'],
  ['no-const-assign', null, 'const c = a; c = b'],
  ['no-const-assign', null, 'const c = a; c ||= b'],
  ['no-unused-vars', null, 'let c = a; c = b'],
  ['dot-notation', 'use overloading: index', 'a["b"]'],
  ['no-self-assign', 'use overloading: index', 'a[0] = a[0]'],
  ['no-self-assign', null, 'a.b = a.b'],
  ['prefer-destructuring', null, 'const b = a.b'],
  ['no-undef', null, 'operator("+")'],
]) {
  test(`${rule} on ${code}: ${directive ? `dropped under '${directive}'` : 'always kept'}`, () => {
    const config = [{ rules: on(rule) }, recommended];
    for (const each of ['use strict', 'use overloading', 'use overloading: assign', 'use overloading: index']) {
      const isDropped = directive !== null && each.startsWith(directive);
      const reported = rulesIn(new Linter().verify(`'${each}'; ${code};`, config, 'a.js'));
      assert.deepEqual(reported, isDropped ? [] : [rule], each);
    }
  });
}

test('no spelling of a definition gets a report, and the same code elsewhere does', () => {
  const assignments = ['class', 'const', 'func', 'global', 'import'].map((kind) => `no-${kind}-assign`);
  const rules = on(...assignments, 'no-param-reassign', 'no-plusplus', 'eqeqeq', 'no-bitwise', 'no-implicit-coercion');
  const expressions = ['Class += Number', '++Class', 'Constant *= Class', '--Old', 'Number -= Class', '++Imported'];
  expressions.push('Given += Class', 'Class == Number', 'Class | Class', '+Class');
  const reported = (callee) => {
    const source = `import { defineOperator as define } from 'ovl-transpile/runtime'; import { Imported } from 'x';
      class Class {} function Old() {} const Constant = Class;
      export default (Given, other) => { ${expressions.map((it) => `${callee}(${it}, () => 1);`).join('')} };`;
    return [...new Set(rulesIn(new Linter().verify(source, [{ rules }, recommended], 'a.js')))].sort();
  };
  assert.deepEqual(reported('Function.defineOperator'), []);
  assert.deepEqual(reported('define'), []);
  assert.deepEqual(reported('other.defineOperator'), Object.keys(rules).sort());
});

test('a decorator is ours by what its name refers to', () => {
  const config = [
    tseslint.configs.base,
    { files: ['*.ts'], rules: on('no-unused-private-class-members') },
    recommended,
  ];
  const reported = (imported, name) =>
    new Linter().verify(`import ${imported}; class A { @${name}('+') #plus(a) {} }`, config, 'a.ts').length;
  assert.equal(reported("{ operator as op } from 'ovl-transpile/runtime'", 'op'), 0);
  assert.equal(reported("{ operator } from 'another'", 'operator'), 1);
});

test('the innermost directive decides, and other rules keep their fixes', () => {
  const source = (text, keyword) => `\ufeff// 𝑣 é\r
const outside = (a) => ${text};\r
function inside(a, b = a + '/') {
  'use overloading';
  ${keyword} joined = a + '/';
  return [joined, () => { 'use no overloading'; return ${text}; }];
}
class Late { method(a) { a(); 'use overloading'; return ${text}; } }
const misspelt = (a) => { 'use overloading: asign'; a = a + '/'; };
`;
  const config = [{ rules: on('prefer-template', 'prefer-const', 'operator-assignment') }, recommended];
  assert.equal(new Linter().verifyAndFix(source("a+'/'", 'let'), config, 'a.js').output, source('`${a}/`', 'const'));
});

test('a syntax error is reported as it is without the plugin', () => {
  const source = "'use overloading'; a +";
  assert.deepEqual(new Linter().verify(source, [recommended], 'a.js'), new Linter().verify(source, [{}], 'a.js'));
});

test('it brings no file to ESLint, and takes none from another processor', async () => {
  const other = { preprocess: (text) => [text], postprocess: () => [], meta: { name: 'other' } };
  const overrideConfig = [{ files: ['**/*.vue'], processor: other }, recommended];
  const eslint = new ESLint({ overrideConfigFile: true, overrideConfig });
  assert.equal(await eslint.calculateConfigForFile('a.ts'), undefined);
  assert.equal((await eslint.calculateConfigForFile('a.vue')).processor, other);
  assert.equal((await eslint.calculateConfigForFile('.config/a.js')).processor, overloading.processors.overloading);
});

const vector = `export class Vector {
  constructor(readonly x: number) {}
  @operator('+') plus(v: Vector) { return new Vector(this.x + v.x); }
  @operator('-') negated() { return new Vector(-this.x); }
  @operator('*', Number) times(k: number) { return new Vector(this.x * k); }
  @operator('/', Vector) ratio(v: Vector) { return v.x === 0 ? undefined : this.x / v.x; }
  @operator('[]') at(i: number) { return i * this.x; }
  @operator('()') apply(i: number) { return i * this.x; }
  doubled() { 'use overloading'; return 2 * this; }
}
`;
const typed = `'use overloading: index, call';
import { Vector } from './vector.js';

const u = new Vector(1);
const sum = u + u;
const { x } = 2 * u;
let later;
if (x > 0) later = -u;
else later = u * 2;
export const take = (v: Vector) => v.x;
export const results = [sum.plus(u), take(sum), u.doubled().x, later.x, x.toFixed(), u[0].toFixed(), u(1).toFixed()];
export const ratio = (u / u) ?? 0;
export const scaled = [u].map((v) => v * 2).map((v) => v.times(2));
for (const each of [u * 2]) each.negated();
export const text = \`\${u + 'm'}\`;

export const parsed = (json: string): unknown => JSON.parse(json).x;
export const mixed = (n: number, big: bigint) => [n + big, (n * 2) as number];
Promise.resolve(u + u);
export const loose = (record: Record<string, any>): unknown => record[text].x;

export function native(v: Vector) {
  'use no overloading';
  return -v;
}
`;

test("the manual's configuration keeps the true reports of type-aware rules, and no others", async () => {
  const compilerOptions = { strict: true, module: 'nodenext', lib: ['es2022'], types: [] };
  const cwd = project({
    'eslint.config.mjs': snippets['eslint.config.mjs'],
    'tsconfig.json': JSON.stringify({ compilerOptions }),
    'src/vector.ts': vector,
    'src/main.ts': typed,
  });
  const eslint = path.join(here, 'node_modules/eslint/bin/eslint.js');
  const { stdout, stderr } = run(process.execPath, [eslint, '--quiet', '--cache', '--format=json', 'src'], { cwd });
  assert.equal(stderr, '');
  const [main, library] = JSON.parse(stdout);
  assert.equal(library?.messages.length ?? 0, 0);
  assert.deepEqual(placesIn(main.messages), [
    '17 no-unsafe-member-access',
    '18 no-unsafe-return',
    '18 restrict-plus-operands',
    '18 no-unnecessary-type-assertion',
    '19 no-floating-promises',
    '20 no-explicit-any',
    '20 no-unsafe-member-access',
    '24 no-unsafe-unary-minus',
  ]);
});

test('type-aware rules leave definitions and a == on strings alone', async () => {
  const cwd = project({
    'tsconfig.json': JSON.stringify({ compilerOptions: { strict: true, lib: ['es2022'], types: [] } }),
    'src/money.ts': `export class Money {
        cents = 0;
        @operator('-') private negated() { return -this.cents; }
        private unused() {}
      }
      Function.defineOperator(Money + Money, (a, b) => a.cents + b.cents); Function.defineOperator(++Money, (a) => a.cents);
      Function.defineOperator(~Money, () => JSON.parse('{}').cents);
      export function initials(name: string) {
        'use overloading';
        return [name[0] == 'a',
          name[0] === 'a'];
      }`,
  });
  const names = ['no-unused-private-class-members', 'no-unsafe-member-access', 'prefer-string-starts-ends-with'];
  const rules = on(...names.map((name) => `@typescript-eslint/${name}`));
  const languageOptions = { parserOptions: { projectService: true, tsconfigRootDir: cwd } };
  const messages = await lint(cwd, [
    tseslint.configs.base,
    { files: ['**/*.ts'], languageOptions, rules },
    recommended,
  ]);
  assert.deepEqual(placesIn(messages), [`4 ${names[0]}`, `7 ${names[1]}`, `11 ${names[2]}`]);
});

test('the manual names each rule, and each is a rule', () => {
  for (const name of [...Object.keys(BY_SYNTAX), ...BY_TYPE]) {
    assert.ok(page.includes(`\`${name}\``), name);
    assert.ok(name in js.configs.all.rules || name in tseslint.plugin.rules, name);
  }
});
