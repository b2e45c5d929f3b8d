// Random typed programs, with and without their types trusted. To search further:
// OVL_SEED=7 OVL_CASES=1000 node tests/trust/property.test.mjs
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { print } from '../property/print.mjs';
import { Random, hash } from '../property/random.mjs';
import { output } from '../support.mjs';
import { SILENT, emitting, outcome, ovlTsc, project, versions } from '../typecheck/support.mjs';
import { amounts, flowModule } from './flows.mjs';
import { IMPORTS, typedFunction } from './grammar.mjs';
import { packagesProject } from './packages.mjs';
import { buildForms, dispatches, runForms } from './support.mjs';
import { world } from './world.mjs';

const SEED = Number(process.env.OVL_SEED ?? 1);

/** TypeScript 7 is several times as fast. Each version gets other programs. */
function randomsFor(version, share = 1) {
  const cases = Number(process.env.OVL_CASES ?? (version.startsWith('7') ? 120 : 30));
  const seed = hash(SEED, Number.parseInt(version));
  return Array.from({ length: Math.ceil(cases * share) }, (_, index) => new Random(hash(seed, index)));
}

const byCase = (lines) =>
  lines
    .join('\n')
    .split(/^(?:\d+ )?case /m)
    .slice(1);

/** Checks that each case prints the same in every form. Returns the trusting form of each. */
async function compareForms(cwd, names, request) {
  const texts = await buildForms(cwd, request);
  const { dispatching, ...others } = runForms(cwd, 'main.js');
  const expected = byCase(dispatching);
  assert.equal(expected.length, names.length);
  for (const [form, lines] of Object.entries(others)) {
    const traces = byCase(lines);
    for (const [index, name] of names.entries()) {
      const source = fs.readFileSync(path.join(cwd, name), 'utf8');
      const problem = `${name} of seed ${SEED} differs in the ${form} form:\n${source}\n\n${texts[name]}`;
      assert.ok(traces[index] === expected[index], problem);
    }
  }
  return names.map((name) => texts[name]);
}

for (const version of versions) {
  test(`random typed programs have the same results, errors and order of effects, TypeScript ${version}`, async () => {
    const programs = randomsFor(version).map(typedFunction);
    const files = programs.map((each, index) => [
      `case-${index}.ts`,
      `import { ${IMPORTS} } from './world.js';\nexport default ${print(each, 'source')}`,
    ]);
    const cwd = project(version, {
      ...Object.fromEntries(files),
      'world.ts': world,
      'main.ts': `import { note } from './world.js';
        for (let index = 0; index < ${programs.length}; index++) {
          note('case', index);
          await (await import(\`./case-\${index}.js\`)).default();
        }`,
    });
    const texts = await compareForms(
      cwd,
      files.map(([name]) => name),
    );

    const direct = programs.filter((_, index) => !dispatches(texts[index]));
    assert.ok(direct.length > programs.length / 5, `only ${direct.length} programs have no site that dispatches`);
    const ways = new Set(direct.map(({ type }) => type).filter((type) => type !== 'Contested'));
    assert.ok(ways.size >= (programs.length >= 100 ? 5 : 2), `only these are called directly: ${[...ways]}`);
  });

  test(`random programs whose narrowing does not hold have the same results, TypeScript ${version}`, async () => {
    const files = randomsFor(version, 1 / 3).map((random, index) => [`flow-${index}.ts`, flowModule(random, index)]);
    const cwd = project(version, {
      ...Object.fromEntries(files),
      'amounts.ts': amounts,
      'main.ts': `import { log } from './amounts.js';
        for (let index = 0; index < ${files.length}; index++) {
          log('case ' + index);
          log(await (await import(\`./flow-\${index}.js\`)).default());
        }`,
    });
    for (const primitivesOnly of [false, true]) {
      const texts = await compareForms(
        cwd,
        files.map(([name]) => name),
        { primitivesOnly },
      );
      assert.match(texts.join(), / \* 2\)/, 'some site stays as it is written');
      assert.equal(texts.join().includes('.times('), !primitivesOnly);
    }
  });
}

for (const version of emitting(versions)) {
  test(`a definition counts behind any chain of projects and packages, TypeScript ${version}`, () => {
    for (const random of randomsFor(version, 1 / 30)) {
      const { files, results } = packagesProject(random);
      const cwd = project(version, files);
      assert.deepEqual(outcome(ovlTsc(cwd, ['-b', '--emit', '--trustTypes'])), SILENT);
      assert.deepEqual(output(process.execPath, ['out/main.js'], { cwd }).trim().split('\n'), results);
      // Every import was followed, so the other operators call their method.
      const calls = fs
        .readFileSync(path.join(cwd, 'out/main.js'), 'utf8')
        .match(/log\(thing\[Symbol\.\w+\]\(thing\)\)/g);
      assert.equal(calls?.length ?? 0, results.filter((result) => result === 'method').length);
    }
  });
}
