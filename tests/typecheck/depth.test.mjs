// Long chains of types that depend on one another need neither a deep stack nor a probe for each link.
import assert from 'node:assert/strict';
import path from 'node:path';
import { test } from 'node:test';
import { loadTypeScript } from '../../node/typescript/compilers/index.cjs';
import { Engine } from '../../node/typescript/engine/index.cjs';
import { errorsIn, ovlTsc, project, versions } from './support.mjs';

const lines = (count, line) => Array.from({ length: count }, (_, n) => line(n)).join('\n');
const HEAD = `'use overloading: index, call';
class Vector {
  private x = 0;
  @operator('+') plus(_other: Vector): Vector { return this; }
  @operator('*', Number) times(_k: number): Vector { return this; }
  @operator('()') where(_id: number): Vector { return this; }
  @operator('==', Number) is(_id: number): Vector { return this; }
  @operator('[]') at(_key: string): Vector { return this; }
  @operator('|', Function) pipe<Result>(step: (v: Vector) => Result): Result { return step(this); }
}
export const v0 = new Vector();
`;

// Only the classic compiler runs on Node's stack.
test('results that are inferred from one another, and long expressions', () => {
  const main = `${HEAD}
${lines(80, (n) => `export function stage${n}(v: Vector) { const next = stage${n + 1}(v) * 1; return next + v; }`)}
function stage80(v: Vector) { return v; }
export class Numbers {
${lines(80, (n) => `  step${n}(k: number) { return this.step${n + 1}(k) * 2 + k; }`)}
  step80(k: number) { return k; }
}
export const results: [Vector, number] = [stage0(v0), new Numbers().step0(1)];
export const sum: Vector = v0${' + v0'.repeat(99)};
export const mixed = (either: Vector | number): Vector | number => either${' * 2'.repeat(99)};
export const failed: Vector = misspelt${' + v0'.repeat(99)};
`;
  const { stdout, stderr } = ovlTsc(project(versions[0], { 'main.ts': main }));
  assert.equal(stderr, '');
  assert.deepEqual(
    errorsIn(stdout).map((line) => line.replace(/.*error /, '')),
    ["TS2304: Cannot find name 'misspelt'."],
  );
});

for (const [kind, link] of Object.entries({
  calls: '(1)',
  comparisons: ' == 1',
  keys: "['a']",
  callbacks: ' | ((v) => v)',
})) {
  test(`a chain of 30 ${kind} takes a few probes`, async () => {
    const main = `${HEAD}${lines(30, (n) => `const v${n + 1} = v${n}${link};`)}\nexport const last: string = v30;`;
    const folder = project(versions.at(-1), { 'main.ts': main });
    const compiler = (await loadTypeScript([folder])).open({ config: path.join(folder, 'tsconfig.json') });
    let probes = 0;
    const engine = new Engine({
      roots: () => compiler.roots(),
      changed: (files) => compiler.changed(files),
      load: (role, texts) => ((probes += role === 'probe'), compiler.load(role, texts)),
    });
    try {
      const messages = engine.diagnostics(path.join(folder, 'main.ts')).map(({ message }) => message);
      assert.deepEqual(messages, ["Type 'Vector' is not assignable to type 'string'."]);
      assert.ok(probes <= 5, `${probes} probes`);
    } finally {
      compiler.close();
    }
  });
}
