// What `trustTypes` adds to a build with esbuild, as a multiple of one run of `ovl-tsc`. The project is rxjs, with the
// directive in every file and one overload. All three run as whole processes, in turns, and the best times count.
import path from 'node:path';
import { output, root } from '../support.mjs';
import { libraryProjects, ovlTsc, versions } from '../typecheck/support.mjs';

const ROUNDS = 3;

const buildScript = (trustTypes) => `
  const overloading = require(${JSON.stringify(path.join(root, 'node/entries/esbuild.cjs'))});
  require(${JSON.stringify(path.join(root, 'node_modules/esbuild'))}).build({
    entryPoints: ['src/index.ts', 'src/vector.ts'],
    bundle: true,
    write: false,
    outdir: 'dist',
    plugins: [overloading({ trustTypes: ${trustTypes} })],
  });`;

for (const version of versions) {
  const cwd = libraryProjects(version, 'rxjs').overloaded;
  const build = (trustTypes) => () => output(process.execPath, ['-e', buildScript(trustTypes)], { cwd });
  const commands = [build(false), build(true), () => ovlTsc(cwd)];
  const best = commands.map(() => Infinity);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, command] of commands.entries()) {
      const start = performance.now();
      command();
      best[index] = Math.min(best[index], performance.now() - start);
    }
  }
  const [plain, trusting, check] = best;
  const added = trusting - plain;
  console.log(
    `trustTypes, TypeScript ${version}: ${added.toFixed(0)} ms more, ${(added / check).toFixed(2)}x one run of ovl-tsc`,
  );
}
