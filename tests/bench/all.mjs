// Every benchmark, on a release build. Arguments go to run.mjs, such as `--engine PATH`.
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { hasWasmTarget } from '../../node/binding/toolchain.cjs';
import { install, root, target } from '../support.mjs';

const options = {
  cwd: root,
  stdio: 'inherit',
  env: { ...process.env, OVL_BINARY: path.join(target, 'release', 'ovl-transpile') },
};

install(['.', 'tests/bench', 'tests/typecheck']);
execFileSync('cargo', ['build', '--release', '--workspace', '--locked'], options);
execFileSync(process.execPath, ['tests/bench/run.mjs', ...process.argv.slice(2)], options);
for (const name of ['size', 'transpile', 'stripping', 'copy', 'trusted-build', 'trusted-size'])
  execFileSync(process.execPath, [`tests/bench/${name}.mjs`], options);
if (hasWasmTarget()) {
  execFileSync(process.execPath, ['node/binding/build.mjs', '--wasm'], options);
  execFileSync(process.execPath, ['tests/bench/wasm.mjs'], options);
} else {
  console.log('WebAssembly: not measured, as this Rust cannot build it');
}
