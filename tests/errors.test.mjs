// The errors that the runtime throws: what they say, where their stacks start, and how Node prints them.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import vm from 'node:vm';
import { forms, root, run, scratch, transpile } from './support.mjs';

const classes = `
  class Vector { @operator('*', Number) times(k) {} @operator('-') negated() {} @operator('<') less(other) {} }
  class Arrow extends Vector { @operator('*') dot(other) {} }
  class Faulty { @operator('+') plus(other) { return inner(); } valueOf() { return inner(); } }
  function inner() { return null.x; }
  let vector = new Vector(), arrow = new Arrow(), faulty = new Faulty(), nothing = null, big = 1n;
  const fixed = 1;`;

for (const [form, flags] of Object.entries(forms)) {
  /** What each expression throws, from a function named `site`. */
  function errorsOf(words, expressions) {
    const sites = expressions.map((expression) => `function site() { ${expression}; }`);
    const source = `'use overloading: ${words}'; ${classes}
      [${sites}].map((site) => { try { site(); } catch (error) { return error; } });`;
    return Array.from(vm.runInNewContext(transpile(source, flags)));
  }
  const firstFrame = (error) => /^ +at (\S+)/m.exec(error.stack)[1];

  test(`${form}: a missing overload names what is defined for its operands`, () => {
    const expected = {
      "vector * 'twice'": "no '*' is defined for Vector and String (defined: Vector * Number)",
      "'twice' * vector": "no '*' is defined for String and Vector (defined: Vector * Number)",
      'arrow * null': "no '*' is defined for Arrow and null (defined: Arrow * Arrow, Vector * Number)",
      'vector * vector': "no '*' is defined for Vector and Vector (defined: Vector * Number)",
      'vector > 1': "no '>' is defined for Vector and Number (defined: Vector < Vector)",
      'vector / 2': "no '/' is defined for Vector and Number",
      '[] * 2': "no '*' is defined for Array and Number",
    };
    const messages = errorsOf('strict', Object.keys(expected)).map((error) => error.message);
    assert.deepEqual(messages, Object.values(expected));
  });

  test(`${form}: a long list of definitions is cut short`, () => {
    const [error] = errorsOf('strict', [
      `for (const name of 'ABCDEFGHIJ') Function.defineOperator('%', [Vector, { [name]: class {} }[name]], () => 0);
       vector % 2`,
    ]);
    assert.match(error.message, /\(defined: Vector % A, (Vector % \w, ){7}\.\.\.\)$/);
  });

  test(`${form}: a stack starts in the user's code`, () => {
    const strict = ['vector / 2', '~vector', 'vector /= 2', 'vector++', 'inner(vector--)', 'vector > 1', 'big + 1'];
    const plain = ['vector <= vector', 'big + 1', 'big /= 0n', '+big', 'Symbol() < 1', 'nothing[0]', 'fixed += big'];
    const defining = ["Function.defineOperator('+', [Vector, nothing], () => 0)"];
    for (const [words, expressions] of [
      ['strict', strict],
      ['strict, assign', strict],
      ['assign, index', [...plain, ...defining]],
    ]) {
      errorsOf(words, expressions).forEach((error, at) => assert.equal(firstFrame(error), 'site', expressions[at]));
    }
  });

  test(`${form}: an error from an overload or a conversion keeps its stack`, () => {
    assert.deepEqual(errorsOf('assign', ['faulty + faulty', 'faulty - 1']).map(firstFrame), ['inner', 'inner']);
  });

  for (const runtime of ['inline', 'import']) {
    test(`${form}: Node prints none of the runtime for an uncaught error, with --runtime ${runtime}`, () => {
      const source = `'use overloading: strict';\nclass Vector {}\nnew Vector() * 2;`;
      const cwd = scratch({ 'main.cjs': transpile(source, [...flags, '--runtime', runtime], 'main.cjs') });
      fs.mkdirSync(path.join(cwd, 'node_modules'));
      fs.symlinkSync(root, path.join(cwd, 'node_modules/ovl-transpile'), 'junction');
      const { stderr } = run(process.execPath, ['main.cjs'], { cwd });
      assert.match(stderr.trimStart(), /^TypeError: no '\*' is defined for Vector and Number\n +at .*main\.cjs:3:/);
    });
  }
}
