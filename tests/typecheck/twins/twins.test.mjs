// An operator is typed exactly as the call of its definition would be. So a random program has the same errors and
// the same inferred types with operators as with method calls. OVL_SEED and OVL_CASES search further.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { config, errorsIn, ovlTsc, project, versions } from '../support.mjs';
import { twinPrograms } from './grammar.mjs';

const seed = Number(process.env.OVL_SEED ?? 1);
const twins = Array.from({ length: Number(process.env.OVL_CASES ?? 12) }, (_, index) => twinPrograms(seed, index));
const files = {
  'tsconfig.json': config({ noErrorTruncation: true }),
  'world.ts': fs.readFileSync(new URL('programs/world.ts', import.meta.url), 'utf8'),
};
for (const [index, twin] of twins.entries())
  for (const [spelling, text] of Object.entries(twin)) files[`${spelling}${index}.ts`] = text;

/** For each place such as `methods3.ts:7`, the type that `show` reveals there, or else that the line is refused. */
function findingsIn(stdout) {
  const findings = new Map();
  for (const [text, file, line] of stdout.matchAll(/^(\S+)\((\d+),.*\n(?: .*\n)*/gm))
    findings.set(`${file}:${line}`, /Type '\{ shown: (.*); \}' has no call signatures/.exec(text)?.[1] ?? 'refused');
  return findings;
}

for (const version of versions) {
  test(`seed ${seed}, TypeScript ${version}`, () => {
    const { stdout, stderr } = ovlTsc(project(version, files));
    assert.equal(stderr, '');
    assert.doesNotMatch(stdout, /__ovl/);
    assert.deepEqual(
      errorsIn(stdout).filter((line) => !/^(operators|methods)/.test(line)),
      [],
    );

    const findings = findingsIn(stdout);
    const differences = twins.flatMap(({ operators }, index) => {
      const lines = operators.split('\n');
      return lines.flatMap((_, at) => {
        const [actual, expected] = ['operators', 'methods'].map((name) => findings.get(`${name}${index}.ts:${at + 1}`));
        const code = lines.slice(lines[at].startsWith('show') ? at - 1 : at, at + 1).join(' ');
        return actual === expected ? [] : [`program ${index}: ${code} is ${actual}, and with methods ${expected}`];
      });
    });
    assert.deepEqual(differences, []);
    // The programs would agree as well if all were refused, or if none were.
    const refused = [...findings.values()].filter((finding) => finding === 'refused').length;
    assert.ok(refused > 0 && refused < findings.size / 3, `${refused} of ${findings.size} are refused`);
  });
}
