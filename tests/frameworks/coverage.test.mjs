// A source without branches has none once it is rewritten, in any tool that measures coverage.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { output } from '../support.mjs';
import { bin, project } from './support.mjs';

const source = `'use overloading: assign, index, call';
const total = { cents: 0, [Symbol.for('operator.plusAssign')](n) { this.cents += n; } };
export function run(a, list, box) {
  total += 2;
  box.total = total;
  box.total += 3;
  box.n += a * 2 - 1;
  list[0] = box.n++;
  list[1] += 1;
  delete list[2];
  for (let i = 0; i < 2; i++) list.push(-i);
  return [total.cents, box.n, ...list, 2 in list].join();
}
`;
const call = `run({ [Symbol.for('operator.times')]: () => 10 }, [0, 1, 2], { n: 1 })`;
const RESULT = '5,11,10,2,,0,-1,false';

function percentages(folder) {
  const { total } = JSON.parse(fs.readFileSync(path.join(folder, 'coverage/coverage-summary.json'), 'utf8'));
  assert.notEqual(total.lines.total, 0);
  return ['lines', 'statements', 'functions', 'branches'].map((kind) => total[kind].pct);
}

test('Vitest', () => {
  const cwd = project({
    'run.js': source,
    'run.test.js': `import { expect, test } from 'vitest'; import { run } from './run.js';
      test('run', () => expect(${call}).toBe('${RESULT}'));`,
    'vite.config.js': `import overloading from 'ovl-transpile/vite';
      export default { plugins: [overloading()], test: { coverage: { include: ['run.js'], reporter: ['json-summary'] } } };`,
  });
  output(process.execPath, [bin('vitest'), 'run', '--coverage'], { cwd });
  assert.deepEqual(percentages(cwd), [100, 100, 100, 100]);
});

for (const provider of ['v8', 'babel']) {
  test(`Jest, with the ${provider} provider`, () => {
    const jest = {
      transform: { '\\.js$': 'ovl-transpile/jest' },
      coverageReporters: ['json-summary'],
      watchman: false,
    };
    const cwd = project({
      'package.json': JSON.stringify({ jest: { ...jest, collectCoverageFrom: ['run.js'] } }),
      'run.js': `${source.replace('export ', '')}module.exports = { run };\n`,
      'run.test.js': `const { run } = require('./run.js'); test('run', () => expect(${call}).toBe('${RESULT}'));`,
    });
    output(process.execPath, [bin('jest'), '--runInBand', '--coverage', `--coverageProvider=${provider}`], { cwd });
    assert.deepEqual(percentages(cwd), [100, 100, 100, 100]);
  });
}

test("Node's test runner", () => {
  const cwd = project({
    'run.js': source,
    'run.test.js': `import assert from 'node:assert'; import { run } from './run.js'; assert.equal(${call}, '${RESULT}');`,
  });
  const flags = ['--import', 'ovl-transpile/register', '--test', '--experimental-test-coverage'];
  // Node 20 reads no source map here, so its lines are off. The other columns are branches and functions.
  assert.match(output(process.execPath, flags, { cwd }), /\brun\.js +\|[ \d.]+\| +100\.00 \| +100\.00/);
});
