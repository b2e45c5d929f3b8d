// The engine as an editor drives it: buffers, lazy probing, and what serves a site.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { describe, test } from 'node:test';
import { loadTypeScript } from '../../node/typescript/compilers/index.cjs';
import { Engine } from '../../node/typescript/engine/index.cjs';
import { allVersions, project } from './support.mjs';

const files = {
  'vector.ts': `import { defineOperator } from 'ovl-transpile/runtime';
export class Vector {
  constructor(readonly x: number) {}
  @operator('+') plus(other: Vector): Vector { return new Vector(this.x + other.x); }
  @operator('*', Number) #times(k: number): Vector { return new Vector(this.x * k); }
  @operator('[]') at(key: number): number { return key; }
  [Symbol.lessThan](other: Vector): boolean { return this.x < other.x; }
}
defineOperator('-', [Vector, Vector], (a, b) => a.x - b.x);
`,
  'sum.ts': `'use overloading';\nimport { Vector } from './vector.js';\nexport const sum = new Vector(1) + new Vector(2);\n`,
  'main.ts': `'use overloading';\nimport { sum } from './sum.js';\nexport const x: number = (sum * 2).x;\n`,
  'apart.ts': `'use overloading: index';
import type { Vector } from './vector.js';
export const uses = (v: Vector, either: Vector | number, anything: any) =>
  [v + v, 2 * v, v - v, v > v, v[0], either * 2, anything + v, v.x + 1];
`,
  'unequal.ts': `'use overloading';
class Node { private node = 0; }
class Column {
  name = '';
  @operator('==', Number) is(_: number) { return new Node(); }
  @operator('==', String, { not: (node) => node }) named(_: string) { return new Node(); }
  @operator('==', BigInt) found(_: bigint): Node | null { return null; }
  @operator('<=>') compare(_: Column) { return 0; }
}
interface Half { [Symbol.equality](other: unknown): Node }
interface Whole extends Half { [Symbol.inequality](other: unknown): Node }
export const uses = (id: Column, either: number | string, half: Half, whole: Whole) =>
  [id != 1, id != 'a', id != either, id != 1n, id != id, id == 1, 1 != half, 1 != whole, either != either];
`,
};

for (const version of allVersions) {
  describe(`TypeScript ${version}`, async () => {
    const folder = project(version, files);
    const at = (name) => path.join(folder, name);
    const compiler = (await loadTypeScript([folder])).open({ config: at('tsconfig.json') });
    const engine = new Engine(compiler);
    const messages = (name) => engine.diagnostics(at(name)).map(({ message }) => message);

    test('probes a file and what it imports, and no other', () => {
      assert.deepEqual([...engine.viewOf(at('main.ts')).verdicts.keys()], [0]);
      assert.equal(engine.currentViewOf(at('sum.ts')).verdicts.size, 1);
      assert.equal(engine.currentViewOf(at('apart.ts')).verdicts.size, 0);
    });

    test('says what serves each site', () => {
      const { sites, source } = engine.viewOf(at('apart.ts'));
      const described = sites.map(({ start, end }, site) => {
        const { definitions, native, unknown } = engine.resolve(at('apart.ts'), site);
        const served = definitions.map(
          ({ operator, kind, receiver = '', name = '', passed, declarations: [place] }) => {
            const declared = files[path.basename(place.file)].slice(place.start, place.end);
            return `${operator} ${kind} ${receiver}.${name}(${passed}) at ${declared}`;
          },
        );
        return [source.slice(start, end), ...served, ...(native ? ['native'] : []), ...(unknown ? ['unknown'] : [])];
      });
      assert.deepEqual(described, [
        ['v + v', '+ method a.plus(b) at plus'],
        ['2 * v', '* method b.(a) at #times'],
        ['v - v', '- function .(a,b) at (a, b) => a.x - b.x'],
        ['v > v', '< symbol b.lessThan(a) at [Symbol.lessThan]'],
        ['v[0]', '[] method a.at(b) at at'],
        ['either * 2', '* method a.(b) at #times', 'native'],
        ['anything + v', 'unknown'],
        ['v.x + 1', 'native'],
      ]);
    });

    test('says how != negates', () => {
      const { sites, source } = engine.viewOf(at('unequal.ts'));
      const described = sites.map(({ start, end }, site) => {
        const { definitions, negatesObject } = engine.resolve(at('unequal.ts'), site);
        const served = definitions.map(({ operator, hasNot }) => (hasNot ? `${operator} with not` : operator));
        return [source.slice(start, end), ...served.sort(), ...(negatesObject ? ['always false'] : [])];
      });
      assert.deepEqual(described, [
        ['id != 1', '==', 'always false'],
        ["id != 'a'", '== with not'],
        ['id != either', '==', '== with not', 'always false'],
        ['id != 1n', '=='],
        ['id != id', '<=>'],
        ['id == 1', '=='],
        ['1 != half', '==', 'always false'],
        ['1 != whole', '!='],
        ['either != either'],
      ]);
    });

    test('an edit reaches the importers of its file, and leaves other files settled', () => {
      const apart = engine.revisionOf(at('apart.ts'));
      engine.setText(at('sum.ts'), files['sum.ts'].replace('+', '-'));
      assert.deepEqual(messages('main.ts'), ["Property 'x' does not exist on type 'number'."]);
      assert.equal(engine.revisionOf(at('apart.ts')), apart);
      engine.setText(at('sum.ts'), undefined);
      assert.deepEqual(messages('main.ts'), []);
    });

    test('a definition that comes or goes on disk reaches files that do not import it', () => {
      engine.setText(at('sum.ts'), `${files['sum.ts']}export const half: Vector = sum / 2;`);
      assert.deepEqual(messages('sum.ts'), ["Operator '/' is not defined for 'Vector' and 'number'."]);
      const definition = "Function.defineOperator('/', [Vector, Number], (a, k) => new Vector(a.x / k));";
      fs.writeFileSync(at('divide.ts'), `import { Vector } from './vector.js';\n${definition}`);
      engine.changed([at('divide.ts')]);
      assert.deepEqual(messages('sum.ts'), []);
      fs.rmSync(at('divide.ts'));
      engine.changed([at('divide.ts')]);
      assert.equal(messages('sum.ts').length, 1);
      compiler.close();
    });
  });
}
