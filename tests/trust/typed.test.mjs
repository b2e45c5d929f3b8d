// The projects that test `ovl-tsc` are full of generics, unions and type errors. Here they are run, with values for
// what they only declare, and with each statement that looks at a type printing its value.
import assert from 'node:assert/strict';
import path from 'node:path';
import { test } from 'node:test';
import { filesIn, here, project, versions } from '../typecheck/support.mjs';
import { buildForms, runForms } from './support.mjs';

const libraries = ['decimal.js', 'big.js', '@types/big.js', 'bignumber.js', 'fraction.js', 'complex.js'];

const GLOBALS = `import { inspect } from 'node:util';
  globalThis.typeOf = (value) => (console.log(inspect(value, { breakLength: Infinity })), { is() {} });
  Date.prototype[inspect.custom] = () => 'a date';
  globalThis.failed = (error) => console.log(error.name);
  globalThis.supply = (name, make) => {
    let value;
    Object.defineProperty(globalThis, name, { get: () => (value ??= make()), set: (given) => (value = given), configurable: true });
  };`;

/** `u: Vector` gets a `new Vector(2, 3, 4)`, and a union its first member. Other names throw when they are read. */
function supplied(declarations) {
  const names = declarations.matchAll(/(?:(?:let|const) |, )(\w+): ([A-Z]\w*|number|any)\b(?:<(\w+)>)?/g);
  const value = (type, inside) => {
    if (type === 'Grid' && inside) return `Object.assign(new Grid(), { cells: [${value(inside)}] })`;
    return /^[a-z]/.test(type) ? '3' : `new ${type}(${/Fraction|Complex|Big|Decimal/.test(type) ? '2' : '2, 3, 4'})`;
  };
  return Array.from(names, ([, name, ...type]) => `supply('${name}', () => ${value(...type)} as any);`).join(' ');
}

const EXPRESSION_STATEMENT = /^(?!(?:import|export|declare|const|let|class|function|interface|type)\b)[\w([+-].*;$/gm;

const runnable = (source) =>
  source
    .replace(/^declare (let|const) .*;$/gm, (line) => `${line} ${supplied(line)}`)
    .replace(/^void (.*);$/gm, 'typeOf($1);')
    .replace(EXPRESSION_STATEMENT, 'try { $& } catch (error) { failed(error); }');

for (const script of ['operators/results', 'words/words', 'definitions/use', 'adapters/numbers']) {
  test(script, async () => {
    const [folder, name] = script.split('/');
    const files = Object.entries(filesIn(path.join(here, 'projects', folder))).filter(
      ([file]) => folder !== 'adapters' || /^(numbers|tsconfig)/.test(file),
    );
    const cwd = project(
      versions.at(-1),
      {
        ...Object.fromEntries(files.map(([file, source]) => [file, runnable(source)])),
        'globals.js': GLOBALS,
        'globals.d.ts': 'declare function typeOf(value: unknown): { is<T>(): void };',
        'main.js': `import './globals.js';\nawait import('./${name}.js').catch(failed);`,
      },
      libraries,
    );
    await buildForms(cwd);
    const { dispatching, trusting, optimized } = runForms(cwd, 'main.js');
    assert.ok(dispatching.filter((line) => !line.endsWith('Error')).length > 5, dispatching.join('\n'));
    assert.deepEqual(trusting, dispatching);
    assert.deepEqual(optimized, dispatching);
  });
}
