// Every benchmark, on a release build. Arguments go to run.mjs, such as `--engine PATH`.
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { installAll, root, target } from '../support.mjs';

const options = { cwd: root, stdio: 'inherit', env: { ...process.env, OVL_BINARY: path.join(target, 'release', 'ovl-transpile') } };

installAll();
execFileSync('cargo', ['build', '--release', '--workspace', '--locked'], options);
for (const [script, ...args] of [['run.mjs', ...process.argv.slice(2)], ['size.mjs'], ['transpile.mjs'], ['copy.mjs']]) {
  execFileSync(process.execPath, [path.join('tests/bench', script), ...args], options);
}
