// The size of the inlined runtime, and of decimal.js with the directive on top, minified and gzipped.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { gzipSync } from 'node:zlib';
import { transformSync } from 'esbuild';
import { forms, transpile } from '../support.mjs';

const gzipped = (code) => gzipSync(code, { level: 9 }).length;
const shipped = (code) => gzipped(transformSync(code, { minify: true }).code);

const [inlined] = transpile("'use overloading';\na + b").split('\n');
console.log(`runtime: ${gzipped(inlined)} bytes`);

const source = fs.readFileSync(createRequire(import.meta.url).resolve('decimal.js'), 'utf8');
for (const [form, flags] of Object.entries(forms)) {
  const ratio = (runtime) =>
    (shipped(transpile(`'use overloading';${source}`, [...flags, '--runtime', runtime])) / shipped(source)).toFixed(2);
  console.log(`decimal.js, ${form}: ${ratio('inline')}x, without the runtime ${ratio('none')}x`);
}
