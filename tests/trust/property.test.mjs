// Random typed programs, with and without their types trusted. To search further:
// OVL_SEED=7 OVL_CASES=1000 node tests/trust/property.test.mjs
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { print } from '../property/print.mjs';
import { Random, hash } from '../property/random.mjs';
import { project, versions } from '../typecheck/support.mjs';
import { IMPORTS, typedFunction } from './grammar.mjs';
import { buildForms, dispatches, runForms } from './support.mjs';
import { world } from './world.mjs';

const SEED = Number(process.env.OVL_SEED ?? 1);
const CASES = Number(process.env.OVL_CASES ?? 120);

const byCase = (lines) =>
  lines
    .join('\n')
    .split(/^\d+ case /m)
    .slice(1);

test('random typed programs have the same results, errors and order of effects', async () => {
  const programs = Array.from({ length: CASES }, (_, index) => typedFunction(new Random(hash(SEED, index))));
  const sources = programs.map(
    (each) => `import { ${IMPORTS} } from './world.js';\nexport default ${print(each, 'source')}`,
  );
  const cwd = project(versions.at(-1), {
    ...Object.fromEntries(sources.map((source, index) => [`case-${index}.ts`, source])),
    'world.ts': world,
    'main.ts': `import { note } from './world.js';
      for (let index = 0; index < ${CASES}; index++) {
        note('case', index);
        await (await import(\`./case-\${index}.js\`)).default();
      }`,
  });
  const texts = await buildForms(cwd);
  const { dispatching, ...others } = runForms(cwd, 'main.js');

  const expected = byCase(dispatching);
  assert.equal(expected.length, CASES);
  for (const [form, lines] of Object.entries(others)) {
    for (const [index, trace] of byCase(lines).entries()) {
      const problem = `case ${index} of seed ${SEED} differs in the ${form} form:\n${sources[index]}\n\n${texts[`case-${index}.ts`]}`;
      assert.ok(trace === expected[index], problem);
    }
  }
  const direct = programs.filter((_, index) => !dispatches(texts[`case-${index}.ts`]));
  assert.ok(direct.length > CASES / 4, `only ${direct.length} programs have no site that dispatches`);
  assert.equal(new Set(direct.map(({ type }) => type).filter((type) => type !== 'Contested')).size, 5);
});
