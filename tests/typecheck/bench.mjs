// `ovl-tsc` on real libraries with the directive in every file, as a multiple of the time of `tsc`
// on the same libraries without it.
//
//   node tests/typecheck/bench.mjs [--rounds N] [--skipLibCheck]
import assert from 'node:assert/strict';
import { parseArgs } from 'node:util';
import { errorsIn, libraryProjects, ovlTsc, tsc, versions } from './support.mjs';

const { values } = parseArgs({
  options: { rounds: { type: 'string', default: '5' }, skipLibCheck: { type: 'boolean' } },
});
const args = values.skipLibCheck ? ['--skipLibCheck'] : [];

for (const name of ['rxjs', 'immer']) {
  for (const version of versions) {
    const { plain, directed, overloaded } = libraryProjects(version, name);
    const commands = [() => tsc(plain, args), () => ovlTsc(directed, args), () => ovlTsc(overloaded, args)];
    const expected = commands[0]().stdout;
    const times = commands.map(() => []);
    for (let round = 0; round < Number(values.rounds); round++) {
      for (const [index, command] of commands.entries()) {
        const start = performance.now();
        assert.equal(command().stdout, expected);
        times[index].push(performance.now() - start);
      }
    }
    const [base, ...ours] = times.map((each) => each.sort((a, b) => a - b)[each.length >> 1]);
    const [alone, withOverload] = ours.map((time) => `${(time / base).toFixed(2)}x`);
    console.log(
      `${name}, TypeScript ${version}: ${errorsIn(expected).length} errors, tsc ${base.toFixed(0)} ms, directive ${alone}, with an overload ${withOverload}`,
    );
  }
}
