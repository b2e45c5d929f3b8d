// Runs the table of lookups, and seeded random ones, through the runtime in both forms, the checker, trustTypes and
// ESLint. OVL_SEED and OVL_CASES search further.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { before, describe, test } from 'node:test';
import overloading from '../../node/entries/eslint.cjs';
import { binary, output, root } from '../support.mjs';
import { buildForms, runForms } from '../trust/support.mjs';
import { errorsIn, ovlTsc, project, versions } from '../typecheck/support.mjs';
import { NATIVE, cases } from './cases.mjs';
import { SHOW, programOf } from './program.mjs';
import { randomCases } from './random-cases.mjs';

const requireLinter = createRequire(path.join(root, 'tests/linters/'));
const { Linter } = requireLinter('eslint');
const { parser } = requireLinter('typescript-eslint');

/** ESLint's rules that take an operator for the native one, and so must say nothing where an overload runs. */
const RULES_ON_OPERATORS = [
  'eqeqeq',
  'yoda',
  'no-bitwise',
  'no-implicit-coercion',
  'no-self-compare',
  'prefer-template',
];

const random = randomCases(Number(process.env.OVL_SEED ?? 1), Number(process.env.OVL_CASES ?? 24));
const shared = cases.filter(({ alone }) => !alone);
const spelledBothWays = (list) => list.flatMap((each) => [each, { ...each, usesDecorators: true }]);
const groups = {
  'the table': spelledBothWays(shared),
  'random cases': random.map((each, index) => ({ ...each, usesDecorators: index % 2 === 1 })),
  ...Object.fromEntries(cases.filter(({ alone }) => alone).map((each) => [each.name, [each]])),
};

/** A project's files for the cases, and all their sites in the order in which main.ts prints the results. */
function programsOf(group, widens) {
  const files = { 'show.ts': SHOW, 'main.ts': group.map((_, id) => `import './case${id}.js';\n`).join('') };
  const sites = group.flatMap((each, id) => {
    const { text, sites } = programOf(each, { id, usesDecorators: each.usesDecorators, widens });
    const file = `case${id}.ts`;
    files[file] = text;
    return sites.map((site) => ({
      ...site,
      file,
      winner: each.winners[site.operation],
      definitions: each.definitions,
      mayBeUnion: each.mayBeUnion,
      title: `${site.operation} in "${each.name}"${each.usesDecorators ? ', with decorators' : ''} (${each.classes.join(', ')}; ${each.definitions.join(', ')})`,
    }));
  });
  return { files, sites };
}

/** What the program prints for each site, when the command line has built it with the flags. */
function resultsOf(files, flags = []) {
  const cwd = project(versions[0], files);
  output(binary, ['.', '-o', 'out', '--runtime', 'import', ...flags], { cwd });
  return output(process.execPath, ['out/main.js'], { cwd }).trimEnd().split('\n');
}

for (const [name, group] of Object.entries(groups)) {
  describe(name, () => {
    const { files, sites } = programsOf(group, false);
    /** Names each result, so that a failure shows which case it belongs to. */
    const titled = (results) => sites.map(({ title }, index) => `${title}: ${results[index]}`);
    let results;
    const winnerAt = (index) => sites[index].definitions.find((text) => results[index] === JSON.stringify(text));
    before(() => (results = resultsOf(files)));

    test('the runtime chooses the winner, in both forms', () => {
      const winners = sites.map((_, index) => winnerAt(index) ?? NATIVE);
      assert.deepEqual(titled(winners), titled(sites.map(({ winner }, index) => winner ?? winners[index])));
      assert.ok(winners.filter((winner) => winner !== NATIVE).length > sites.length / 3);
      assert.deepEqual(titled(resultsOf(files, ['--optimize'])), titled(results));
    });

    test('ESLint reports no overloaded operator, and its fixes change no result', () => {
      const rules = Object.fromEntries(RULES_ON_OPERATORS.map((rule) => [rule, 'error']));
      const config = [{ files: ['**/*.ts'], languageOptions: { parser }, rules }, overloading.configs.recommended];
      const linted = Object.entries(files).map(([file, text]) => [file, new Linter().verifyAndFix(text, config, file)]);
      const reports = linted.flatMap(([file, { messages }]) =>
        messages.flatMap(({ line, message }) => {
          const index = sites.findIndex((site) => site.file === file && site.line === line);
          return index < 0 || winnerAt(index) ? [`${sites[index]?.title ?? file}: ${message}`] : [];
        }),
      );
      assert.deepEqual(reports, []);
      const fixed = Object.fromEntries(linted.map(([file, { output }]) => [file, output]));
      assert.deepEqual(titled(resultsOf(fixed)), titled(results));
    });

    for (const version of versions) {
      test(`the checker's type admits the runtime's value, TypeScript ${version}`, () => {
        const cwd = project(version, files);
        // Each claim has a line of its own in one more file, so that an error's line says which claim is false.
        const claims = sites.flatMap((site, index) => {
          if (results[index] === 'throws') return [];
          const type = `ReturnType<typeof import('./${site.file.replace('.ts', '.js')}').${site.name}>`;
          const admits = { site, text: `${results[index]} satisfies ${type};` };
          if (!winnerAt(index)) return [admits];
          // A type such as `any` admits everything, so the type may also hold no more than the possible winners.
          const possible = site.mayBeUnion ? site.definitions.map((text) => JSON.stringify(text)) : [results[index]];
          return [admits, { site, text: `true satisfies Within<${type}, ${possible.join(' | ')}>;` }];
        });
        const WITHIN = 'export type Within<A, B> = 0 extends 1 & A ? false : [A] extends [B] ? true : false;';
        fs.writeFileSync(path.join(cwd, 'claims.ts'), [...claims.map(({ text }) => text), WITHIN].join('\n'));

        const { stdout, stderr } = ovlTsc(cwd);
        assert.equal(stderr, '');
        const errors = errorsIn(stdout).map((text) => {
          const [, file, line] = /^(\S+)\((\d+),/.exec(text) ?? [];
          const isClaim = file === 'claims.ts';
          const site = isClaim ? claims[line - 1].site : sites.find((it) => it.file === file && it.line === +line);
          return { text, site, isClaim };
        });
        // The checker may refuse a site that no overload serves, as tsc does. Its type then means nothing.
        const refused = errors.filter(({ site, isClaim }) => site && !isClaim && !winnerAt(sites.indexOf(site)));
        const disagreements = errors.filter(({ site }) => !refused.some((error) => error.site === site));
        assert.deepEqual(
          disagreements.map(({ site, text }) => `${site?.title}: ${text}`),
          [],
        );
      });

      for (const widens of group.some(({ alone }) => alone) ? [false] : [false, true]) {
        const declared = widens ? 'as their base classes' : 'as their own classes';
        test(`trustTypes changes no result, with operands declared ${declared}, TypeScript ${version}`, async () => {
          const cwd = project(version, programsOf(group, widens).files);
          await buildForms(cwd);
          const { trusting, optimized } = runForms(cwd, 'main.js');
          assert.deepEqual(titled(trusting), titled(results));
          assert.deepEqual(titled(optimized), titled(results));
        });
      }
    }
  });
}
