// Half-typed code, one character at a time. TypeScript's parser judges whether the code around it has kept its meaning.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import { parseErrors, repair } from '../../node/editor/repair.cjs';

const ts = createRequire(import.meta.url)('typescript');

const FILE = `'use overloading';
import { Vector } from './vector.js';
//top
export const before = new Vector(1, 2);
export class Body {
  mass = 1;
  //member
  speed(scale: number) { return before * scale; }
}
export function step(u: Vector, v: Vector) {
  //local
  const next = u + v;
  return next;
}
export const after = before + before;
//last`;

const STATEMENTS = [
  'const w = (u + v).scaled(2 * k, [1, 2][0]).x;',
  'const { x, y: [z] } = { x: u.x > 0 ? \'a\' : "b", y: [`${u + v} m`] };',
  'for (const p of list.map((q) => q * 2)) if (p.x) { sum += p; } else throw new Error();',
  'function area<T extends Vector>(a: T, b = a): number { return a * b; }',
  'let f: (a: Map<string, Vector>) => void = async function () { await g?.(/x+/g); };',
  'try { switch (u.x) { case 1: break; } } catch (e) { do u++; while (v); } /* done */',
  'interface Shape { area(): number; kind: "a" | "b" }',
  'class Box extends Body { static of(v: Vector) { return -v; } }',
];
const CASES = {
  'main.ts': {
    top: ["import { helper, type Row } from './others.js';", 'export default before * 2;'],
    member: [
      "@operator('*', Number) times(k: number): Body { return this; }",
      'private readonly at: Vector = before + before;',
    ],
    local: STATEMENTS,
    last: STATEMENTS.slice(0, 3),
  },
  'main.tsx': { local: ['const line = <g id="a"><line to={(u + v).x} />{u * v}</g>;'] },
};

/** The names that a text declares, each with those around it. */
function declared(file, text) {
  const names = [];
  (function visit(node, around) {
    const name =
      ts.isVariableDeclaration(node) || ts.isFunctionLike(node) || ts.isClassLike(node) ? node.name?.text : undefined;
    if (name) names.push(`${around}.${name}`);
    ts.forEachChild(node, (child) => void visit(child, name ? `${around}.${name}` : around));
  })(ts.createSourceFile(file, text, ts.ScriptTarget.Latest), '');
  return names;
}

/** The beginnings of the statements that are not repaired well. With `isTyped`, each follows the one before as an edit. */
function faultsAt(file, place, statements, isTyped) {
  const [expected, start, faults] = [declared(file, FILE), FILE.indexOf(`//${place}`), []];
  for (const statement of statements) {
    let draft = repair(file, FILE.replace(`//${place}`, ''));
    for (let length = 1; length <= statement.length; length++) {
      const typed = statement.slice(0, length);
      draft = repair(
        file,
        FILE.replace(`//${place}`, () => typed),
        isTyped ? draft : undefined,
      );
      const names = declared(file, draft.text);
      const isWhole = parseErrors(draft.text, file).length === 0 && expected.every((name) => names.includes(name));
      // A cursor after a dot must have a place, to complete at.
      const isServed = !typed.endsWith('.') || draft.cursorToEdited(start + length) !== undefined;
      if (!isWhole || !isServed) faults.push(`${typed}   ${JSON.stringify(draft.edits.map(({ text }) => text))}`);
    }
  }
  return faults;
}

for (const [file, places] of Object.entries(CASES))
  for (const [place, statements] of Object.entries(places))
    test(`typing in ${file}, at ${place}`, () => assert.deepEqual(faultsAt(file, place, statements, true), []));

test('a file that is opened with an unfinished statement', () =>
  assert.deepEqual(faultsAt('main.ts', 'local', STATEMENTS.slice(0, 3), false), []));

test('two unfinished statements', () => {
  const { text } = repair('main.ts', FILE.replace('//top', 'size(before.').replace('//local', 'if (u) { [u + '));
  assert.deepEqual(parseErrors(text, 'main.ts'), []);
  assert.deepEqual(declared('main.ts', text), declared('main.ts', FILE));
});
