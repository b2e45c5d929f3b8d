// Random projects in which each operator may be defined at the end of a chain of imports, through the application's own
// files, referenced projects and packages. Without that definition, a method of `Thing` serves it.
import { config } from '../typecheck/support.mjs';

const OPERATORS = {
  '+': 'plus',
  '-': 'minus',
  '*': 'times',
  '/': 'divide',
  '%': 'remainder',
  '**': 'power',
  '&': 'bitwiseAnd',
  '|': 'bitwiseOr',
  '^': 'bitwiseXor',
  '<<': 'shiftLeft',
  '>>': 'shiftRight',
  '>>>': 'unsignedShiftRight',
};

const load = (format, specifier) => (format === 'commonjs' ? `require('${specifier}');` : `import '${specifier}';`);

/** Makes a package that runs `code`, in one of the layouts that packages have. Returns the specifier that loads it. */
function addPackage(random, files, name, format, code) {
  const computed = format === 'commonjs' ? "require('./parts/' + 'part.js');" : "await import(`./parts/${'part'}.js`);";
  const filler = Array.from({ length: 250 }, (_, index) => [`filler/${index}.js`, '']);
  const condition = format === 'commonjs' ? 'node' : 'import';
  const [manifest, contents, subpath = ''] = random.pick([
    [{}, { 'index.js': code }],
    [{ main: 'lib/main.js' }, { 'lib/main.js': code, ...Object.fromEntries(filler) }],
    [
      { exports: { types: './index.d.ts', [condition]: './dist/x.js' } },
      { 'dist/x.js': code, 'index.d.ts': 'export {};' },
    ],
    [{ exports: { './*': './dist/*.js' } }, { 'dist/setup.js': code }, '/setup'],
    [{ imports: { '#inner': './inner.js' } }, { 'index.js': load(format, '#inner'), 'inner.js': code }],
    [{}, { 'index.js': computed, 'parts/part.js': code }],
  ]);
  files[`node_modules/${name}/package.json`] = JSON.stringify({ name, type: format, ...manifest });
  for (const [file, text] of Object.entries(contents)) files[`node_modules/${name}/${file}`] = text;
  return name + subpath;
}

/** Returns the files, and for each operator what it gives. */
export function packagesProject(random) {
  const methods = Object.values(OPERATORS);
  const files = {
    'node_modules/things/package.json': '{ "name": "things" }',
    'node_modules/things/index.js': `exports.Thing = class Thing { ${methods.map((name) => `[Symbol.for('operator.${name}')]() { return 'method'; }`).join('\n')} };`,
    'node_modules/things/index.d.ts': `export class Thing { #private; ${methods.map((name) => `[Symbol.${name}](other: Thing): string;`).join('\n')} }`,
  };
  const [subpaths, imports, references] = [{}, [], []];
  const results = Object.keys(OPERATORS).map((operator, index) => {
    const defines = random.chance(70);
    // A chain is made from its end. CommonJS cannot load an ES module, so it comes last.
    let format = random.pick(['commonjs', 'module']);
    const thing = format === 'commonjs' ? "const { Thing } = require('things');" : "import { Thing } from 'things';";
    let code = defines ? `${thing}\nFunction.defineOperator('${operator}', [Thing, Thing], () => 'defined');` : '';
    for (let depth = random.below(4); depth > 0 || format === 'commonjs'; depth--) {
      const specifier = addPackage(
        random,
        files,
        `${random.pick(['', '@scope/'])}p${index}-${depth + 1}`,
        format,
        code,
      );
      if (depth <= 1 || random.chance(50)) format = 'module';
      code = load(format, specifier);
    }

    files[`setup/${index}.js`] = code;
    subpaths[`#setup-${index}`] = random.pick([`./setup/${index}.js`, { node: `./setup/${index}.js` }]);
    const specifier = random.pick([`../setup/${index}.js`, `#setup-${index}`]);
    if (references.length > 0 || !random.chance(25)) imports.push(specifier);
    else {
      files['library/tsconfig.json'] = config({ composite: true, outDir: 'out', noUncheckedSideEffectImports: false });
      files['library/index.ts'] = `import '#setup-${index}';\nexport {};`;
      references.push({ path: 'library' });
      imports.push('../library/out/index.js');
    }
    return defines ? 'defined' : 'method';
  });

  const options = { rootDir: 'src', outDir: 'out', noUncheckedSideEffectImports: false };
  files['package.json'] = JSON.stringify({ type: 'module', imports: subpaths });
  files['tsconfig.json'] = config(options, { include: ['src'], references });
  files['src/main.ts'] = `'use overloading';
import 'ovl-transpile/runtime';
${imports.map((specifier) => load('module', specifier)).join(' ')}
import { Thing } from 'things';
declare const console: { log(text: string): void };
const thing = new Thing();
${Object.keys(OPERATORS)
  .map((operator) => `console.log(thing ${operator} thing);`)
  .join('\n')}`;
  return { files, results };
}
