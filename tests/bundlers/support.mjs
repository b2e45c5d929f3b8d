// Projects as a user has them: outside the checkout, with the package and the tools in node_modules.
import fs from 'node:fs';
import path from 'node:path';
import { root, scratch } from '../support.mjs';

const tools = path.join(import.meta.dirname, 'node_modules');
const world = scratch({ 'package.json': '{ "private": true }' });

/** The copy of the package that the projects use. */
export const installed = path.join(world, 'node_modules/ovl-transpile');
for (const name of ['package.json', 'node', 'runtime-js'])
  fs.cpSync(path.join(root, name), path.join(installed, name), { recursive: true });
fs.symlinkSync(path.join(root, 'node_modules'), path.join(installed, 'node_modules'));
for (const name of fs.readdirSync(tools)) {
  if (!name.startsWith('.')) fs.symlinkSync(path.join(tools, name), path.join(world, 'node_modules', name));
}

export function write(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
}

/** A new project that holds the given files, on top of a copy of the folder `template`. */
export function project(files = {}, template) {
  const folder = fs.mkdtempSync(path.join(world, 'projét '));
  write(folder, { 'package.json': '{ "type": "module" }' });
  if (template) fs.cpSync(template, folder, { recursive: true });
  write(folder, files);
  return folder;
}

/** The script behind a tool's command. */
export function bin(name, command = name) {
  const { bin } = JSON.parse(fs.readFileSync(path.join(tools, name, 'package.json'), 'utf8'));
  return path.join(tools, name, bin[command] ?? bin);
}

/** An engine's binary, where npm has installed one for this platform. */
const engine = (file) => (fs.existsSync(path.join(tools, file)) ? path.join(tools, file) : undefined);
export const bun = engine(`@oven/bun-${process.platform}-${process.arch.replace('arm64', 'aarch64')}/bin/bun`);
const otherNode = (version) => [
  `Node ${version}`,
  engine(`node${version}-${process.platform}-${process.arch}/bin/node`),
];
/** The oldest Node with `module.register`, with `registerHooks`, and with a sound `registerHooks`; and recent ones. */
export const nodes = Object.fromEntries([
  [`Node ${process.versions.node}`, process.execPath],
  // The second run, on WebAssembly, needs each kind of hook only once.
  ...(process.env.OVL_BINDING === 'wasm' ? ['26'] : ['20.6.0', '22.15.0', '22.22.3', '26']).map(otherNode),
]);
