// The time from an edit to the next answer in an editor, beside that of plain TypeScript on the same files, and the
// memory of a long session. The project has 100 files, which import each other in a tree, and 2,000 overloaded operators.
//
//   node tests/editor/bench.mjs [--rounds N] [--edits N]      OVL_TYPESCRIPT=5,7 chooses the compilers
import assert from 'node:assert/strict';
import { parseArgs } from 'node:util';
import { output } from '../support.mjs';
import { allVersions } from '../typecheck/support.mjs';
import { editorProject, failuresOf, startEditor, tsconfig } from './support.mjs';

const { values } = parseArgs({
  options: { rounds: { type: 'string', default: '30' }, edits: { type: 'string', default: '1000' } },
});
const [FILES, WARM_UP] = [100, 10];

const vector = `export class Vector {
  constructor(readonly x: number, readonly y: number) {}
  @operator('+') plus(v: Vector) { return new Vector(this.x + v.x, this.y + v.y); }
  @operator('-') minus(v: Vector) { return new Vector(this.x - v.x, this.y - v.y); }
  @operator('*', Number) times(k: number) { return new Vector(this.x * k, this.y * k); }
}
`;

/** Twenty operators, on a value whose type is inferred in another file. */
function part(index) {
  const start =
    index === 0 ? 'const start = new Vector(1, 2);' : `import { end as start } from './part${(index - 1) >> 1}.js';`;
  const steps = [1, 2, 3, 4].map(
    (n) => `export function step${n}(a: Vector, b: Vector) { return (a + b) * ${n} - a + b; }`,
  );
  return `'use overloading';
import { Vector } from './vector.js';
${start}
${steps.join('\n')}
export const end = (start + start) * 2 - start + start;
`;
}

const files = { 'vector.ts': vector };
for (let index = 0; index < FILES; index++) files[`part${index}.ts`] = part(index);
const LEAF = `part${FILES - 1}.ts`;

/** Each makes an edit and asks. It gives whether the answer has the type of the overload. */
const scenarios = {
  async hover(editor, round) {
    editor.set(LEAF, `${files[LEAF]}const edited = end * ${round};\n`);
    return (await editor.hover(LEAF, '‸edited')).includes('Vector');
  },
  async 'completion in half-typed code'(editor, round) {
    editor.set(LEAF, `${files[LEAF]}step1((end * ${round}).`);
    return (await editor.complete(LEAF, editor.text(LEAF).length)).some(({ label }) => label === 'plus');
  },
  async 'hover in a file that all import'(editor, round) {
    editor.set('part0.ts', `${files['part0.ts']}const edited = end * ${round};\n`);
    return (await editor.hover('part0.ts', '‸edited')).includes('Vector');
  },
  async 'hover after an edit of the definitions'(editor, round) {
    editor.set('vector.ts', vector.replace('this.y * k', `this.y * k + ${round}`));
    return (await editor.hover(LEAF, 'const ‸end')).includes('Vector');
  },
};

async function start(version, isPlain) {
  const options = { lib: undefined, ...(isPlain && { plugins: [] }) };
  const root = editorProject(version, { ...files, 'tsconfig.json': tsconfig(options) });
  const editor = await startEditor(version, root, { isPlain });
  for (const file of [LEAF, 'part0.ts', 'vector.ts']) editor.set(file);
  return editor;
}

/** In megabytes, of a process and all below it. */
function residentMemory(root) {
  const rows = output('ps', ['-A', '-o', 'pid=,ppid=,rss=']).trim().split('\n');
  const processes = rows.map((row) => row.trim().split(/\s+/).map(Number));
  const total = (id) =>
    processes.reduce((sum, [pid, parent, size]) => sum + (pid === id ? size : parent === id ? total(pid) : 0), 0);
  return total(root) / 1024;
}

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

for (const version of allVersions) {
  const editors = [await start(version, true), await start(version, false)];
  const ours = editors[1];
  for (const [name, scenario] of Object.entries(scenarios)) {
    const times = [[], []];
    for (let round = 0; round < WARM_UP + Number(values.rounds); round++) {
      for (const [index, editor] of editors.entries()) {
        const before = performance.now();
        assert.equal(await scenario(editor, round), editor === ours);
        if (round >= WARM_UP) times[index].push(performance.now() - before);
      }
    }
    const [plain, time] = times.map(median);
    const limit = Math.max(3 * plain, plain + 50);
    console.log(
      `TypeScript ${version}, ${name}: ${time.toFixed(0)} ms, plain ${plain.toFixed(0)} ms, limit ${limit.toFixed(0)} ms`,
    );
  }
  await editors[0].stop();

  // The heaps rise and fall between collections, so each quarter of the edits is known by its lowest reading.
  const lowest = [];
  for (let edit = 0; edit < Number(values.edits); edit++) {
    assert.ok(await Object.values(scenarios)[edit % 4](ours, edit));
    if (edit % 5 === 0) await ours.diagnostics(LEAF);
    const quarter = Math.floor((4 * edit) / Number(values.edits));
    if (edit % 10 === 0) lowest[quarter] = Math.min(lowest[quarter] ?? Infinity, residentMemory(ours.process.pid));
  }
  if (lowest.length > 0)
    console.log(`TypeScript ${version}, memory over ${values.edits} edits: ${lowest.map(Math.round).join(', ')} MB`);
  assert.deepEqual(failuresOf(ours), []);
  await ours.stop();
}
