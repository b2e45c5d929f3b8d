// The test command: installs what the tests need, builds, and runs the Rust and the node tests.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { skip as noBrowser } from './bundlers/chromium.mjs';
import { installAll, root } from './support.mjs';

function step(command, ...args) {
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: 'inherit' });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

function testsIn(folder) {
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const file = path.join(folder, entry.name);
    if (entry.isDirectory()) return entry.name === 'node_modules' ? [] : testsIn(file);
    return entry.name.endsWith('.test.mjs') ? [file] : [];
  });
}

installAll();
step('cargo', 'build', '--workspace', '--locked');
step(process.execPath, 'node/binding/build.mjs', '--dev');
step('cargo', 'test', '--workspace', '--locked');
step(
  process.execPath,
  '--test',
  '--test-reporter=spec',
  `--test-concurrency=${os.availableParallelism()}`,
  ...testsIn(path.join(root, 'tests')),
);
if (noBrowser) console.log(noBrowser);
