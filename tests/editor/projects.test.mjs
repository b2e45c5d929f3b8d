// Projects as a whole: those without operators, several at once, other plugins, and what happens when our part fails.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { describe, test } from 'node:test';
import { noWasm, output, root } from '../support.mjs';
import { ovlTsc, project, versions } from '../typecheck/support.mjs';
import { editorProject, failuresOf, isNative, plugin, startEditor, tsconfig, until } from './support.mjs';

const PLAIN_CLASS = 'export class Vector {\n  x = 0;\n  plus(other: Vector) { return other; }\n}\n';
const VECTOR = PLAIN_CLASS.replace('plus', "@operator('+') plus");
const MAIN = `'use overloading';
import { Vector } from './vector.js';
export const sum = new Vector() + new Vector();
export const x = (sum + sum).x;
`;
const FILES = { 'vector.ts': VECTOR, 'main.ts': MAIN };

async function opened(t, version, files, options) {
  const editor = await startEditor(version, editorProject(version, files), options);
  t.after(() => editor.stop());
  editor.codes = async (file) => (await editor.diagnostics(file)).map(({ code }) => code);
  return editor;
}

function childrenOf({ process: { pid } }) {
  const rows = output('ps', ['-A', '-o', 'pid=,ppid=,stat=']).trim().split('\n');
  return rows
    .map((row) => row.trim().split(/\s+/))
    .filter(([, parent, state]) => Number(parent) === pid && state[0] !== 'Z');
}

for (const version of versions) {
  describe(`TypeScript ${version}`, () => {
    test('a project is left to TypeScript while it has no operators', async (t) => {
      const library = {
        'node_modules/money/package.json': '{ "name": "money", "types": "index.d.ts" }',
        'node_modules/money/index.d.ts':
          "import 'ovl-transpile/runtime';\nexport class Vector { x: number; [Symbol.plus](other: Vector): Vector }",
      };
      const editor = await opened(t, version, { ...FILES, ...library, 'vector.ts': PLAIN_CLASS });
      editor.set('main.ts');
      assert.deepEqual(await editor.codes('main.ts'), [2365]);
      assert.equal(await editor.hover('main.ts', '‸sum'), 'const sum: any');
      if (isNative(version)) await until(() => childrenOf(editor).length === 1);

      editor.set('main.ts', MAIN.replace('overloading', 'overloading: indx'));
      assert.deepEqual((await editor.codes('main.ts')).sort(), [1012, 2365]);

      editor.set('main.ts', MAIN.replace('./vector.js', 'money'));
      assert.equal(await editor.hover('main.ts', '‸sum'), 'const sum: Vector');
      editor.set('main.ts', MAIN);
      assert.equal(await editor.hover('main.ts', '‸sum'), 'const sum: any');
      editor.set('vector.ts', VECTOR);
      assert.equal(await editor.hover('main.ts', '‸sum'), 'const sum: Vector');
      assert.deepEqual(failuresOf(editor), []);
    });

    test('a solution of two projects, with Windows line ends and a byte-order mark', async (t) => {
      const onWindows = (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`;
      const editor = await opened(t, version, {
        'tsconfig.json': JSON.stringify({
          files: [],
          references: [{ path: 'lib' }, { path: 'my app/tsconfig.app.json' }],
        }),
        'lib/tsconfig.json': tsconfig({ composite: true, outDir: 'out' }),
        'lib/vector.ts': onWindows(VECTOR),
        'my app/tsconfig.app.json': tsconfig({ composite: true, outDir: 'out' }, { references: [{ path: '../lib' }] }),
        'my app/main.ts': onWindows(MAIN.replace('./', '../lib/')),
      });
      editor.set('lib/vector.ts');
      const edits = editor.edited(await editor.at('rename', 'lib/vector.ts', '‸x =', { newName: 'east' }));
      assert.match(edits['my app/main.ts'], /\(sum \+ sum\)\.east;\r\n$/);
      assert.match(edits['lib/vector.ts'], /\n {2}east = 0;/);
      assert.deepEqual(await editor.codes('lib/vector.ts'), []);

      editor.set('my app/main.ts');
      assert.deepEqual(await editor.codes('my app/main.ts'), []);
      assert.match(await editor.hover('my app/main.ts', 'sum ‸+'), /Vector\.plus/);
      const uses = await editor.places('references', 'lib/vector.ts', '‸plus', {
        context: { includeDeclaration: false },
      });
      assert.equal(uses.filter((use) => use.includes('«+»')).length, 2);
      assert.deepEqual(failuresOf(editor), []);
    });

    test('files that come and go, and a changed configuration, for a client that watches nothing', async (t) => {
      const editor = await opened(t, version, FILES, { watches: false });
      const write = (file, text) => fs.writeFileSync(path.join(editor.root, file), text);
      editor.set('main.ts', `${MAIN}export const twice = sum * 2;\nexport const none: string = null;\n`);
      assert.deepEqual(await editor.codes('main.ts'), [2365, 2322]);

      const refreshed = isNative(version) && once(editor, 'workspace/diagnostic/refresh');
      write(
        'more.ts',
        "import { Vector } from './vector.js';\nFunction.defineOperator('*', [Vector, Number], (v) => [v]);",
      );
      await refreshed;
      await until(async () => (await editor.hover('main.ts', '‸twice')) === 'const twice: Vector[]');
      write('tsconfig.json', tsconfig({ strict: false }));
      await until(async () => (await editor.codes('main.ts')).length === 0);
      fs.rmSync(path.join(editor.root, 'more.ts'));
      await until(async () => String(await editor.codes('main.ts')) === '2365');
      assert.deepEqual(failuresOf(editor), []);
    });

    // Other tests cover the addon, so this one takes WebAssembly where that has been built.
    test(`the manual's project${noWasm ? '' : ', on WebAssembly'}`, async (t) => {
      const page = fs.readFileSync(path.join(root, 'docs/editors.md'), 'utf8');
      const files = Array.from(page.matchAll(/^```\w+ (\S+)\n([^]*?)^```$/gm), ([, name, text]) => [name, text]);
      const editor = await opened(t, version, Object.fromEntries(files), {
        env: noWasm ? {} : { OVL_BINDING: 'wasm' },
      });
      const main = 'src/main.ts';
      editor.set(main, `${editor.text(main)}(boat + wind).`);
      const members = await editor.complete(main, editor.text(main).length);
      assert.deepEqual(members.map(({ label }) => label).sort(), ['dot', 'plus', 'times', 'x', 'y']);
      assert.deepEqual((await editor.codes(main)).sort(), [1003, 2365]);
      assert.match(await editor.hover(main, 'boat ‸+'), /Vector\.plus\(v: Vector\): Vector Adds two vectors/);
      assert.deepEqual(failuresOf(editor), []);
    });

    test('where our part fails, the answer is plain and the log says why', async (t) => {
      const preload = `const binding = require(${JSON.stringify(path.join(root, 'node/binding/index.cjs'))});
        const { call } = binding;
        binding.call = (name, source, options) => {
          if (String(source).includes('// fail')) throw new Error('the core is broken');
          return call(name, source, options);
        };`;
      const env = { NODE_OPTIONS: '--require ./node_modules/break.cjs' };
      const editor = await opened(t, version, { ...FILES, 'node_modules/break.cjs': preload }, { env });
      editor.set('main.ts', `${MAIN}// fail\n`);
      assert.equal(await editor.hover('main.ts', '‸sum'), 'const sum: any');
      assert.match(
        failuresOf(editor)[0],
        /failed, so the editor gets the answers of plain TypeScript.*the core is broken/,
      );
      editor.set('main.ts', MAIN);
      assert.equal(await editor.hover('main.ts', '‸sum'), 'const sum: Vector');
    });

    if (isNative(version)) {
      for (const watches of [false, true])
        test(`a first definition arrives in a new folder, for a client that watches: ${watches}`, async (t) => {
          const editor = await opened(t, version, { ...FILES, 'vector.ts': PLAIN_CLASS }, { watches });
          const folder = path.join(editor.root, 'operators');
          editor.set('main.ts');
          assert.deepEqual(await editor.codes('main.ts'), [2365]);
          fs.mkdirSync(folder);
          assert.deepEqual(await editor.codes('main.ts'), [2365]);
          fs.writeFileSync(
            path.join(folder, 'plus.ts'),
            "import { Vector } from '../vector.js';\nFunction.defineOperator('+', [Vector, Vector], (v) => v);",
          );
          // VS Code reports only the folder.
          const changes = [{ uri: editor.uri('operators'), type: 1 }];
          if (watches) editor.notify('workspace/didChangeWatchedFiles', { changes });
          await until(async () => (await editor.codes('main.ts')).length === 0);
          assert.deepEqual(failuresOf(editor), []);
        });

      test('a buffer that is not saved yet belongs to its project', async (t) => {
        const editor = await opened(t, version, FILES);
        editor.set('main.ts', `${MAIN}export const twice = sum * 2;`);
        assert.deepEqual(await editor.codes('main.ts'), [2365]);
        const definition = "Function.defineOperator('*', [Vector, Number], (v) => v);";
        editor.set('new.ts', MAIN + definition);
        assert.deepEqual([await editor.codes('new.ts'), await editor.codes('main.ts')], [[], []]);
        editor.close('new.ts');
        assert.deepEqual(await editor.codes('main.ts'), [2365]);
      });

      test('without a core, the server is the plain one', async (t) => {
        const editor = await opened(t, version, FILES, { env: { OVL_BINDING: 'neither' } });
        editor.set('main.ts');
        assert.equal(await editor.hover('main.ts', '‸sum'), 'const sum: any');
        assert.match(failuresOf(editor)[0], /OVL_BINDING must be/);
      });

      test('files without a configuration, and a server of the views that ends', async (t) => {
        const editor = await opened(t, version, { ...FILES, 'tsconfig.json': tsconfig({}, { files: ['vector.ts'] }) });
        editor.set('main.ts');
        assert.equal(await editor.hover('main.ts', '‸sum'), 'const sum: Vector');
        const [, ...ours] = childrenOf(editor).map(([pid]) => Number(pid));
        for (const pid of ours) process.kill(pid, 'SIGKILL');
        editor.set('main.ts', `${MAIN}const more = sum + sum;`);
        await until(async () => (await editor.hover('main.ts', '‸more')) === 'const more: Vector');
      });
    } else {
      test('beside other plugins, before and after', async (t) => {
        const source = (name) => `module.exports = () => ({ create: ({ languageService: inner }) => ({
          ...inner,
          getSemanticDiagnostics: (file) => [
            ...inner.getSemanticDiagnostics(file),
            { file: inner.getProgram().getSourceFile(file), start: 0, length: 1, category: 1, code: ${name.length}, messageText: '${name}' },
          ],
          getCompletionsAtPosition(...args) {
            const list = inner.getCompletionsAtPosition(...args) ?? { entries: [] };
            return { ...list, entries: [...list.entries, { name: '${name}', kind: 'property', sortText: '0' }] };
          },
        }) });`;
        const editor = await opened(t, version, {
          ...FILES,
          'tsconfig.json': tsconfig({ plugins: [{ name: 'before' }, plugin, { name: 'after' }] }),
          'node_modules/before/index.js': source('before'),
          'node_modules/after/index.js': source('after'),
        });
        editor.set('main.ts');
        assert.deepEqual(
          (await editor.diagnostics('main.ts')).map(({ message }) => message),
          ['before', 'after'],
        );
        const members = await editor.complete('main.ts', ').‸x');
        assert.deepEqual(members.map(({ label }) => label).sort(), ['after', 'before', 'plus', 'x']);
      });
    }
  });
}

test('--lsp says what it needs', () => {
  const folder = project('5', {});
  assert.match(ovlTsc(folder, ['--lsp', '--stdio']).stderr, /needs TypeScript 7.*ovl-transpile\/tsserver/);
  assert.match(ovlTsc(folder, ['--lsp']).stderr, /needs --stdio/);
});
