// Turns this folder into static files.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { wasmFile } from '../binding/platform.cjs';
import { manualFiles } from './manual.mjs';

const here = path.dirname(fileURLToPath(import.meta.url));
const read = (/** @type {string[]} */ ...parts) => fs.readFileSync(path.join(here, ...parts), 'utf8');

/** @param {string} entry @param {'esm' | 'iife'} format @param {Record<string, unknown>} [constants] */
async function script(entry, format, constants = {}) {
  const { outputFiles } = await build({
    entryPoints: [path.join(here, 'src', entry)],
    bundle: true,
    minify: true,
    format,
    define: Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)])),
    write: false,
  });
  return outputFiles[0].text;
}

/** Writes the site. The WebAssembly module must be built. @param {string} folder */
export async function bundle(folder) {
  const names = fs.readdirSync(path.join(here, 'programs')).sort();
  const EXAMPLES = Object.fromEntries(names.map((name) => [name, read('programs', name)]));
  // The frame's policy lets it load nothing, so it holds its script and its worker's.
  const PROGRAM_WORKER = await script('sandbox/worker.js', 'iife');
  const frameScript = await script('sandbox/frame.js', 'iife', { PROGRAM_WORKER });
  const files = {
    'index.html': read('index.html'),
    'style.css': read('style.css'),
    'main.js': await script('main.js', 'esm', { EXAMPLES }),
    'compiler-worker.js': await script('compiler-worker.js', 'iife'),
    'frame.html': read('src/sandbox/frame.html').replace('<script>', (tag) => tag + frameScript),
    'ovl-transpile.wasm': fs.readFileSync(wasmFile),
    ...manualFiles(),
  };
  for (const [name, contents] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), contents);
  }
}
