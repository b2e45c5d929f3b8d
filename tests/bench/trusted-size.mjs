// What `trustTypes: 'primitives'` saves a library. The library is the maths of three.js, which has its types in JSDoc, with
// the directive in every file. It is bundled and minified by esbuild, without the runtime.
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import overloading from '../../node/entries/esbuild.cjs';
import { config, filesIn, installed, project } from '../typecheck/support.mjs';

const sources = Object.entries(filesIn(installed('three/src')));
const isMaths = (name) => /^math\/\w+\.js$/.test(name);
const entry = sources.filter(([name]) => isMaths(name)).map(([name]) => `export * from './${name}';`);
const cwd = project('7', {
  ...Object.fromEntries(sources.map(([name, text]) => [name, isMaths(name) ? `'use overloading';${text}` : text])),
  'index.js': entry.join('\n'),
  'tsconfig.json': config({ checkJs: true, noEmit: true, lib: ['es2023', 'dom'] }, { files: ['index.js'] }),
});

for (const [name, plugins] of Object.entries({
  'without the plugin': [],
  'without trustTypes': [overloading()],
  "trustTypes: 'primitives'": [overloading({ trustTypes: 'primitives' })],
})) {
  const settings = { bundle: true, minify: true, format: 'esm', write: false, external: ['ovl-transpile'] };
  const { outputFiles } = await build({ ...settings, entryPoints: [path.join(cwd, 'index.js')], plugins });
  // esbuild keeps a directive that no plugin has removed.
  const code = outputFiles[0].text.replaceAll('"use overloading";', '');
  const kilobytes = (length) => `${(length / 1000).toFixed(1)} kB`;
  console.log(`${name}: ${kilobytes(code.length)}, gzipped ${kilobytes(gzipSync(code, { level: 9 }).length)}`);
}
