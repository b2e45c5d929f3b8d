// Bundles ENTRY in the working directory into dist/main.js, and prints the tool's own warnings and errors.
//
//   bundle.mjs TOOL '{ "entry": "src/main.js", "options": {…}, "external": […] }'
import fs from 'node:fs';
import path from 'node:path';

const [tool, request] = process.argv.slice(2);
const { entry = 'src/main.js', options, external = [], transpileOnly = false } = JSON.parse(request);
const plugin = async (name = tool) => (await import(`ovl-transpile/${name}`)).default(options);
const define = { 'process.env.NODE_ENV': '"production"' };
const output = { dir: 'dist', entryFileNames: 'main.js', sourcemap: true };

const log = { warnings: [], errors: [] };
const place = (file, line, column, text) => `${file}:${line}:${column + 1}: ${text}`;
const fromRollup = ({ loc, message }) => (loc ? place(loc.file, loc.line, loc.column, message) : message);
const onwarn = (warning) => log.warnings.push(fromRollup(warning));
const onRollupError = (error) => log.errors.push(...(error.errors ?? [error]).map(fromRollup));

async function vite(name) {
  const { build } = await import(name);
  const rollupOptions = { input: entry, output, onwarn, external };
  const settings = { rollupOptions, sourcemap: true, minify: false, modulePreload: false, commonjsOptions: { include: /\.cjs$/ } };
  await build({ configFile: false, logLevel: 'silent', plugins: [await plugin('vite')], build: settings }).catch(onRollupError);
}

async function webpackLike(bundler, rules, plugins) {
  const config = {
    mode: 'production',
    target: 'node',
    devtool: 'source-map',
    entry: path.resolve(entry),
    externals: external.map((name) => ({ [name]: `commonjs ${name}` })),
    optimization: { minimize: false },
    module: { rules },
    plugins,
  };
  const stats = await new Promise((resolve, reject) => bundler(config, (error, stats) => (error ? reject(error) : resolve(stats))));
  const report = stats.toJson({ all: false, errors: true, warnings: true });
  for (const kind of ['warnings', 'errors']) log[kind] = report[kind].map(({ message }) => message);
  fs.mkdirSync('dist', { recursive: true });
  fs.writeFileSync('dist/package.json', '{ "type": "commonjs" }');
}
// The project's imports end in .ts, which a tsconfig can allow only together with noEmit. That is error 5097.
const typescript = { test: /\.tsx?$/, loader: 'ts-loader', options: { transpileOnly, ignoreDiagnostics: [5097], compilerOptions: { sourceMap: true, module: 'preserve' } } };

const tools = {
  vite: () => vite('vite'),
  vite7: () => vite('vite7'),
  async rollup() {
    const { rollup } = await import('rollup');
    const { default: esbuild } = await import('rollup-plugin-esbuild');
    const { default: commonjs } = await import('@rollup/plugin-commonjs');
    // Last in the list, and still the first to run.
    const plugins = [esbuild({ define, target: 'es2022' }), commonjs(), await plugin()];
    await rollup({ input: entry, external, plugins, onwarn }).then((bundle) => bundle.write(output), onRollupError);
  },
  async rolldown() {
    const { build } = await import('rolldown');
    await build({ input: entry, external, transform: { define }, plugins: [await plugin()], onwarn, output }).catch(onRollupError);
  },
  async esbuild() {
    const { build } = await import('esbuild');
    const settings = { entryPoints: [entry], outfile: 'dist/main.js', bundle: true, format: 'esm', target: 'es2022', minifySyntax: true };
    const result = await build({ ...settings, external, define, sourcemap: true, logLevel: 'silent', plugins: [await plugin()] }).catch((failure) => failure);
    for (const kind of ['warnings', 'errors']) log[kind] = result[kind].map(({ location: at, text }) => place(at?.file, at?.line, at?.column, text));
  },
  async webpack() {
    await webpackLike((await import('webpack')).default, [typescript], [await plugin()]);
  },
  async loader() {
    const ours = { test: /\.[cm]?[jt]sx?$/, exclude: /node_modules/, enforce: 'pre', loader: 'ovl-transpile/loader', options };
    await webpackLike((await import('webpack')).default, [typescript, ours], []);
  },
  async rspack() {
    const jsc = { parser: { syntax: 'typescript', tsx: true, decorators: true }, target: 'es2022' };
    await webpackLike((await import('@rspack/core')).rspack, [{ test: /\.tsx?$/, loader: 'builtin:swc-loader', options: { jsc } }], [await plugin()]);
  },
  async bun() {
    console.warn = (text) => log.warnings.push(text);
    const settings = { entrypoints: [entry], outdir: 'dist', sourcemap: 'linked', minify: { syntax: true }, throw: false };
    const { logs } = await Bun.build({ ...settings, external, define, plugins: [await plugin()] });
    log.errors = logs.map(({ message }) => message);
  },
};

await tools[tool]();
console.log(JSON.stringify(log));
