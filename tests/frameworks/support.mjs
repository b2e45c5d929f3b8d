// Projects as a user has them: outside the checkout, with the package and the frameworks in node_modules.
import fs from 'node:fs';
import path from 'node:path';
import { root, scratch } from '../support.mjs';

const tools = path.join(import.meta.dirname, 'node_modules');
/** Jest is installed once, for the tests of the bundlers. */
const jest = path.join(root, 'tests/bundlers/node_modules/jest');

/** A new project that holds the given files. */
export function project(files) {
  const folder = scratch({ 'package.json': '{ "type": "module" }', ...files });
  const link = (name, target) => fs.symlinkSync(target, path.join(folder, 'node_modules', name));
  fs.mkdirSync(path.join(folder, 'node_modules'));
  link('ovl-transpile', root);
  link('babel-jest', path.join(jest, '../babel-jest'));
  for (const name of fs.readdirSync(tools)) if (!name.startsWith('.')) link(name, path.join(tools, name));
  return folder;
}

/** The script behind a tool's command. */
export function bin(name) {
  const folder = name === 'jest' ? jest : path.join(tools, name);
  const { bin } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
  return path.join(folder, bin[name] ?? bin);
}

/** The files under a folder of cases/, by their paths from there. */
export function cases(name) {
  const folder = path.join(import.meta.dirname, 'cases');
  const paths = fs.readdirSync(path.join(folder, name), { recursive: true }).map((file) => `${name}/${file}`);
  const files = paths.filter((file) => fs.statSync(path.join(folder, file)).isFile());
  return Object.fromEntries(files.map((file) => [file, fs.readFileSync(path.join(folder, file), 'utf8')]));
}

/** The examples of docs/frameworks.md whose fences name a file. */
export const manual = Object.fromEntries(
  [...fs.readFileSync(path.join(root, 'docs/frameworks.md'), 'utf8').matchAll(/^```\w+ (\S+)\n(.*?)^```/gms)].map(
    ([, name, text]) => [name, text],
  ),
);
