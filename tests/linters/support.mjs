// A project with the linters installed and the manual's configurations, and what its programs print.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { binary, output, root, scratch } from '../support.mjs';

export const here = fileURLToPath(new URL('.', import.meta.url));
export const page = fs.readFileSync(path.join(root, 'docs/linters.md'), 'utf8');

/** The manual's files, by name. */
export const snippets = Object.fromEntries(
  Array.from(page.matchAll(/^```\w+ (\S+)\n([^]*?)^```$/gm), ([, name, text]) => [name, text]),
);

export const programs = Object.fromEntries(
  fs
    .readdirSync(path.join(here, 'programs'))
    .map((name) => [`src/math/${name}`, fs.readFileSync(path.join(here, 'programs', name), 'utf8')]),
);

export function project(files) {
  const folder = scratch({ 'package.json': '{ "type": "module" }', ...files });
  fs.mkdirSync(path.join(folder, 'node_modules'));
  fs.symlinkSync(root, path.join(folder, 'node_modules/ovl-transpile'));
  for (const name of ['@eslint', 'typescript-eslint'])
    fs.symlinkSync(path.join(here, 'node_modules', name), path.join(folder, 'node_modules', name));
  return folder;
}

/** What the programs in a project print. */
export function printed(cwd) {
  output(binary, ['src/math', '-o', 'dist'], { cwd });
  const imports = ['operators', 'assign', 'index'].map((name) => `import './dist/${name}.js';`);
  const main = `${imports.join('')} import * as units from './dist/decorator.js'; console.log(units.twice(new units.Metres(1)));`;
  return output(process.execPath, ['--input-type=module', '-e', main], { cwd });
}
