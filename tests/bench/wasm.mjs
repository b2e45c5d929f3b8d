// The WebAssembly module: its size, its time to load, and its time against the addon's once warm.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { wasmFile } from '../../node/binding/platform.cjs';
import { nativeBinary, noWasm, output, root } from '../support.mjs';

const ROUNDS = 9;
const WARM_UP_MS = 2000;
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

if (noWasm) {
  console.log(`WebAssembly: not measured, as ${noWasm}`);
  process.exit();
}
console.log(`WebAssembly: ${(gzipSync(fs.readFileSync(wasmFile)).length / 1e6).toFixed(2)} MB gzipped`);

// The engine compiles a function when it is first called, so the first call is a part of loading.
const loading = `const start = performance.now();
  require('./node/entries/index.cjs').transpile("'use overloading'; a + b");
  performance.now() - start`;
const load = () => Number(output(process.execPath, ['-p', loading], { cwd: root, env: { OVL_BINDING: 'wasm' } }));
console.log(
  `WebAssembly: ${median(Array.from({ length: ROUNDS }, load)).toFixed(0)} ms to load and transpile one line`,
);

// The addon that cargo has built beside the binary, so with the same profile.
const addon = { exports: {} };
const folder = path.dirname(nativeBinary);
process.dlopen(
  addon,
  path.join(
    folder,
    fs.readdirSync(folder).find((name) => /_node\.(so|dylib|dll)$/.test(name)),
  ),
);
const bindings = [createRequire(import.meta.url)('../../node/binding/wasm/index.cjs'), addon.exports];

for (const [file, filename] of [
  ['docs/example/flow.js', 'flow.js'],
  ['tests/bench/node_modules/three/build/three.core.js', 'three.core.js'],
  ['tests/bench/node_modules/three/build/three.core.js', 'three.core.ts'],
]) {
  const source = `'use overloading';\n${fs.readFileSync(path.join(root, file), 'utf8')}`;
  const options = JSON.stringify({ filename, optimize: true, sourceMap: true });
  const repeats = Math.ceil(200_000 / source.length);

  function time(binding) {
    const start = performance.now();
    for (let index = 0; index < repeats; index++) {
      if (JSON.parse(binding.call('transpile', source, options)).code === null) throw new Error(`${filename} failed`);
    }
    return (performance.now() - start) / repeats;
  }

  for (let spent = 0; spent < WARM_UP_MS;) spent += time(bindings[0]) * repeats;
  const rounds = Array.from({ length: ROUNDS }, () => bindings.map(time));
  const [wasm, native] = [0, 1].map((side) => Math.min(...rounds.map((round) => round[side])));
  console.log(`WebAssembly, ${filename}: ${(wasm / native).toFixed(2)}x the addon (${wasm.toFixed(1)} ms)`);
}
