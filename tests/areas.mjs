// The areas that `npm test -- AREA` takes, and what each one needs.
// An area is a folder of tests, a test file at the top of tests/, or `rust` for cargo's tests.
import fs from 'node:fs';
import path from 'node:path';

const here = import.meta.dirname;
const SUFFIX = '.test.mjs';

/** The packages that an area uses beside those of the root and of its own folder. */
const BORROWED_PACKAGES = {
  agreement: ['tests/typecheck', 'tests/linters'],
  editor: ['tests/typecheck'],
  frameworks: ['tests/bundlers'],
  playground: ['node/playground'],
  release: ['tests/typecheck', 'node/playground'],
  trust: ['tests/typecheck', 'tests/bundlers'],
  typecheck: ['tests/bundlers'],
  wasm: ['tests/bundlers'],
};

function testsIn(folder) {
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const file = path.join(folder, entry.name);
    if (entry.isDirectory()) return entry.name === 'node_modules' ? [] : testsIn(file);
    return entry.name.endsWith(SUFFIX) ? [file] : [];
  });
}

const allTests = testsIn(here);
const areaOf = (file) => path.basename(path.relative(here, file).split(path.sep)[0], SUFFIX);

export const ALL_AREAS = [...new Set(['rust', ...allTests.map(areaOf)])].sort();

export const testsOf = (area) => allTests.filter((file) => areaOf(file) === area);

/** The folders, relative to the root, in which `npm ci` must have run. */
export const packagesOf = (area) => ['.', `tests/${area}`, ...(BORROWED_PACKAGES[area] ?? [])];

export const needsWasm = (area) => ['package', 'playground', 'wasm'].includes(area);

/** The tests of other areas that the area `wasm` runs again, with WebAssembly in place of the addon. */
export const testsOnWasm = () => [
  ...testsOf('cli'),
  ...['package/api', 'package/bin', 'bundlers/register', 'bundlers/vite'].map((name) => path.join(here, name + SUFFIX)),
];
