// Builds the native binding with cargo and puts it where index.cjs looks.
//
//   node node/binding/build.mjs [--dev] [--unless-developing]
//
// --dev                 cargo's dev profile, in place of the release one
// --unless-developing   do nothing for a checkout's own `npm install`, which wants only the tools
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { bindingFile } from './platform.cjs';

const root = path.resolve(bindingFile, '../../..');

/** @param {boolean} dev @returns {string} the library that cargo made */
function compile(dev) {
  const args = ['build', '--workspace', '--lib', '--locked', '--message-format=json-render-diagnostics'];
  const { error, status, stdout } = spawnSync('cargo', dev ? args : [...args, '--release'], {
    cwd: root,
    encoding: 'utf8',
    maxBuffer: Infinity,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  if (error)
    console.error(
      `Building ovl-transpile needs Rust 1.95 or later (https://rustup.rs), and cargo did not start: ${error.message}`,
    );
  if (status !== 0) process.exit(status ?? 1);
  return stdout
    .split('\n')
    .filter((line) => line.startsWith('{'))
    .map((line) => JSON.parse(line))
    .filter(({ reason, target }) => reason === 'compiler-artifact' && target.name === 'ovl_transpile_node')
    .flatMap(({ filenames }) => filenames)
    .find((file) => /\.(so|dylib|dll)$/.test(file));
}

/** Whether npm was asked to install this package's dependencies, as against the package itself. */
function developing() {
  const { npm_command: command, npm_config_global: global, npm_config_local_prefix: project } = process.env;
  return (
    (command === 'install' || command === 'ci') && !global && project !== undefined && fs.realpathSync(project) === root
  );
}

const { values } = parseArgs({ options: { dev: { type: 'boolean' }, 'unless-developing': { type: 'boolean' } } });
if (!(values['unless-developing'] && developing())) {
  // Writing over a library that a running process has mapped would crash that process.
  const fresh = `${bindingFile}.${process.pid}`;
  fs.copyFileSync(compile(values.dev ?? false), fresh);
  fs.renameSync(fresh, bindingFile);
}
