// Random programs in both output forms. To search further: OVL_SEED=7 OVL_CASES=5000 node tests/property/property.test.mjs
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { compare, fileName } from './compare.mjs';
import { print } from './print.mjs';
import { withDefinitions, withoutDefinitions } from './programs.mjs';
import { hash, Random } from './random.mjs';
import { shrink } from './shrink.mjs';

const SEED = Number(process.env.OVL_SEED ?? 1);
const CASES = Number(process.env.OVL_CASES ?? 250);
const BATCH = 250;
const SHRINK_MS = 20_000;

/** Fails with a small reproduction at the first disagreement. Returns the share of programs that had the given effect. */
function check(generate, effect) {
  let seen = 0;
  for (let first = 0; first < CASES; first += BATCH) {
    const programs = Array.from({ length: Math.min(BATCH, CASES - first) }, (_, index) =>
      generate(new Random(hash(SEED, first + index))),
    );
    for (const [index, { invalid, failure, trace }] of compare(programs).entries()) {
      const name = `case ${first + index} of seed ${SEED}`;
      if (invalid) assert.fail(`${name} is no JavaScript (${invalid}):\n${print(programs[index], 'plain')}`);
      if (failure) {
        const {
          program,
          failure: { form, stage, detail },
        } = shrink(programs[index], failure, Date.now() + SHRINK_MS);
        assert.fail(
          `${name} fails to ${stage} in the ${form} form: ${detail}\n\n// ${fileName(program, 'input')}\n${print(program, 'source')}`,
        );
      }
      if (trace.some((line) => line.startsWith(effect))) seen++;
    }
  }
  return seen / CASES;
}

test('code that defines no operator has the same results, errors and order of effects', () => {
  assert.ok(check(withoutDefinitions, 'convert') > 0.5, 'most programs should convert an object');
});

test('with random definitions and methods, both forms agree with a naive model', () => {
  assert.ok(check(withDefinitions, 'overload') > 0.5, 'most programs should reach an overload');
});
