// What a person gets in an editor, on each compiler. One server answers all the tests of a version.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { after, afterEach, before, describe, test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { allVersions, filesIn, ovlTsc, versions } from '../typecheck/support.mjs';
import { editorProject, failuresOf, isNative, startEditor, tsconfig, until } from './support.mjs';

const files = filesIn(fileURLToPath(new URL('projects/shapes', import.meta.url)));
const OPEN = ['main.ts', 'errors.ts', 'view.tsx', 'script.js'];
const MEMBERS = ['dot', 'opposite', 'plus', 'scaled', 'times', 'x', 'y'];
const PLUS =
  "vector.ts: @operator('+') «plus»(other: Vector) { return new Vector(this.x + other.x, this.y + other.y); }";

const labels = (items) => items.map(({ label }) => label).sort();
/** The marked part of each line. */
const marks = (places) => places.map((place) => place.replace(/: .*?(.?«.*».?).*/u, ': $1'));

for (const version of allVersions) {
  describe(`TypeScript ${version}`, () => {
    let editor;
    const problems = async (file) =>
      (await editor.diagnostics(file)).map(({ range, code }) => `${code} ${editor.marked(file, range)}`);
    const change = (file, from, to) => editor.set(file, editor.text(file).replace(from, to));
    const append = (file, text) => editor.set(file, files[file] + text);
    const references = (file, place) =>
      editor.places('references', file, place, { context: { includeDeclaration: true } });
    async function fixesFor(file, index = 0) {
      const diagnostic = (await editor.diagnostics(file))[index];
      await editor.whenShown(file, diagnostic);
      const context = { diagnostics: [diagnostic], only: ['quickfix'] };
      const actions = await editor.about('codeAction', file, { range: diagnostic.range, context });
      const editOf = ({ edit, command }) => edit ?? command.arguments[0];
      return new Map(actions.map((action) => [action.title, () => editor.edited(editOf(action))[file]]));
    }

    before(async () => {
      const root = editorProject(version, { ...files, 'tsconfig.json': tsconfig({ allowJs: true, jsx: 'preserve' }) });
      editor = await startEditor(version, root);
      for (const file of OPEN) editor.set(file);
    });
    afterEach(() => {
      for (const file of OPEN) if (editor.text(file) !== files[file]) editor.set(file, files[file]);
    });
    after(() => editor.stop());

    test('the errors are those of ovl-tsc, at the same places', async () => {
      let shown = '';
      for (const file of OPEN.toSorted())
        for (const { range, code, message } of await editor.diagnostics(file))
          shown += `${file}(${range.start.line + 1},${range.start.character + 1}): error TS${code}: ${message}\n`;
      assert.equal(shown, ovlTsc(editor.root).stdout);
      assert.deepEqual(await problems('errors.ts'), [
        '2322 export const «name»: string = u * u;',
        "2365 export const twice = u + «u * 'twice'»;",
        "2339 export const far = 'é😀' + (u + u).«z»;",
      ]);
    });

    test('hover has the types of the overloads', async () => {
      assert.equal(await editor.hover('main.ts', '‸sum'), 'const sum: Vector');
      assert.equal(await editor.hover('main.ts', '‸product'), 'const product: number');
      assert.equal(await editor.hover('main.ts', '‸cell'), 'const cell: string');
      assert.equal(await editor.hover('main.ts', '‸point'), 'const point: number[]');
      assert.match(await editor.hover('main.ts', '-‸middle'), /const middle: Vector/);
      assert.match(await editor.hover('view.tsx', '.‸scaled'), /Vector\.scaled\(factor: number/);
      assert.equal(await editor.hover('script.js', '‸total'), 'const total: Money');
      assert.equal(await editor.hover('script.js', '‸double'), 'const double: Vector');
      const { range } = await editor.at('hover', 'main.ts', '(u + v).‸x');
      assert.equal(editor.marked('main.ts', range), 'export const east = (u + v).«x» + 1;');
    });

    test('the first answer after an edit is already right', async () => {
      const head = "import { Column } from './others.js';\n";
      append('main.ts', `${head}const where = new Column() == 1;`);
      assert.equal(await editor.hover('main.ts', '‸where'), 'const where: { sql: string; }');
      append('main.ts', `${head}(new Column() == 1).`);
      assert.deepEqual(labels(await editor.complete('main.ts', editor.text('main.ts').length)), ['sql']);

      const script = `${files['script.js']}import { Column } from './others.js';\n`;
      editor.set('script.js', `${script}const where = new Column() == 1;`);
      assert.equal(await editor.hover('script.js', '‸where'), 'const where: { sql: string; }');
      editor.set('script.js', `${script}(new Column() == 1).`);
      assert.ok(labels(await editor.complete('script.js', editor.text('script.js').length)).includes('sql'));
      editor.set(
        'errors.ts',
        "'use overloading: call';\nimport { Curve } from './others.js';\nconst at = new Curve()(1);",
      );
      assert.equal(await editor.hover('errors.ts', '‸at ='), 'const at: number[]');
    });

    test('an operator shows its overload, and leads to it', async () => {
      const plus = '(operator +) Vector.plus(other: Vector): Vector Adds two vectors.';
      assert.equal(await editor.hover('main.ts', 'u ‸+ 2'), plus);
      assert.match(await editor.hover('main.ts', '2 ‸* v'), /Vector\.times\(factor: number\): Vector/);
      assert.match(await editor.hover('main.ts', 'u ‸* v'), /Vector\.dot\(other: Vector\): number/);
      assert.match(
        await editor.hover('main.ts', ') ‸- new'),
        /\(later: Date, earlier: Date\): number The time between/,
      );
      assert.match(await editor.hover('script.js', ') ‸+ new'), /Money\.add\(other: Money\): Money/);
      assert.equal(await editor.hover('main.ts', 'x ‸+ 1'), '');

      const definition = (place) => editor.places('definition', 'main.ts', place);
      assert.deepEqual(await definition('u ‸+ 2'), [PLUS]);
      assert.deepEqual(await definition('moving +‸='), [PLUS]);
      assert.deepEqual(marks(await definition('= ‸-middle')), ['vector.ts:  «opposite»(']);
      assert.deepEqual(marks(await definition(') ‸- new')), ['others.ts: «defineOperator»(']);
      assert.deepEqual(marks(await definition('‸[1]')), ['others.ts: «[Symbol.getIndex]»(']);
      assert.deepEqual(marks(await definition('curve‸(0.5')), ['others.ts: «[Symbol.invoke]»(']);
    });

    test('definitions, references and highlights are in the typed text', async () => {
      assert.deepEqual(marks(await editor.places('definition', 'main.ts', '.‸scaled')), ['vector.ts: «scaled»(']);
      assert.deepEqual(marks(await editor.places('typeDefinition', 'main.ts', '‸sum')), ['vector.ts:  «Vector» ']);
      assert.deepEqual(await editor.places('documentHighlight', 'main.ts', '‸moving'), [
        'main.ts: export let «moving» = -middle;',
        'main.ts: «moving» += u;',
      ]);
      assert.deepEqual(marks(await references('main.ts', '.‸scaled')), [
        'main.ts: .«scaled»(',
        'vector.ts: «scaled»(',
        'view.tsx: .«scaled»(',
      ]);
    });

    test('the references of an operator method include its operators', async () => {
      editor.set('vector.ts');
      const expected = [
        'closed.ts: export const middle = (new Vector(0, 0) + new Vector(2, 2)) «*» 0.5;',
        "main.ts: export const label = 'größe 😀', sum = u + 2 «*» v;",
        'script.js: export const double = middle «*» 2;',
        "vector.ts: @operator('*', Number) «times»(factor: number) { return new Vector(this.x * factor, this.y * factor); }",
        'vector.ts: scaled(factor: number, limit = 1) { return this.«times»(Math.min(factor, limit)); }',
      ];
      assert.deepEqual(await references('vector.ts', '‸times'), expected);
      assert.deepEqual(await references('vector.ts', 'this.‸times'), expected);
      assert.deepEqual(await references('main.ts', '2 ‸* v'), expected);
      editor.close('vector.ts');
      assert.deepEqual(marks(await references('main.ts', ') ‸- new')), [
        'main.ts:  «-» ',
        'others.ts: «defineOperator»(',
      ]);
      editor.set('others.ts');
      assert.ok(marks(await references('others.ts', '.‸getIndex')).includes('main.ts: )«[»1'));
      editor.close('others.ts');
    });

    test('completion and auto-import', async () => {
      assert.deepEqual(labels(await editor.complete('main.ts', '(u + v).‸x')), MEMBERS);
      assert.deepEqual(labels(await editor.complete('view.tsx', ').‸scaled')), MEMBERS);
      append('errors.ts', 'export const more = u + u * hel;\n');
      const items = await editor.complete('errors.ts', '* hel‸');
      const item = await editor.request(
        'completionItem/resolve',
        items.find(({ label }) => label === 'helper'),
      );
      const imported = "import { helper } from './others.js';\n";
      const text = editor.applied('errors.ts', item.additionalTextEdits);
      assert.equal(text.replace(imported, ''), editor.text('errors.ts'));
      assert.ok(text.startsWith("'use overloading';\n") && text.includes(imported));

      const member = (await editor.complete('main.ts', '(u + v).‸x')).find(({ label }) => label === 'plus');
      assert.match(JSON.stringify(await editor.request('completionItem/resolve', member)), /Adds two vectors/);
    });

    test('signature help is about the call that was written', async () => {
      async function help(file, place) {
        const found = await editor.at('signatureHelp', file, place, {
          context: { triggerKind: 1, isRetrigger: false },
        });
        const signature = found?.signatures[found.activeSignature ?? 0];
        return signature && `${signature.label} #${signature.activeParameter ?? found.activeParameter}`;
      }
      assert.equal(await help('main.ts', 'scaled(2, ‸3'), 'scaled(factor: number, limit?: number): Vector #1');
      assert.equal(await help('main.ts', "+ ‸v, 'm'"), 'size(vector: Vector, unit: string): string #0');
      assert.equal(await help('main.ts', "v, ‸'m'"), 'size(vector: Vector, unit: string): string #1');
      assert.equal(await help('main.ts', 'curve(0.5, ‸2'), 'curve(time: number, steps?: number): number[] #1');
      assert.equal(await help('main.ts', 'u * ‸v'), undefined);
      editor.set('others.ts');
      assert.match(await help('others.ts', "'-', ‸[Date"), /^defineOperator\b.* #1$/);
      assert.equal(await help('others.ts', "define‸Operator('-'"), undefined);
      editor.close('others.ts');
    });

    test('inlay hints and colours', async () => {
      const hints = await editor.about('inlayHint', 'main.ts', { range: editor.rangeOf('main.ts') });
      const textOf = (label) =>
        [label]
          .flat()
          .map((part) => part.value ?? part)
          .join('');
      const edits = hints.map(({ position, label }) => ({
        range: { start: position, end: position },
        newText: textOf(label),
      }));
      const lines = editor.applied('main.ts', edits).split('\n');
      assert.equal(lines[6], "export const label = 'größe 😀', sum: Vector = u + 2 * v;");
      assert.equal(lines[9], 'moving += u;');
      assert.equal(
        lines[15],
        "export function report() { return size(vector:(u + v).scaled(factor:2, limit:3) + v, unit:'m'); }",
      );

      const { data } = await editor.about('semanticTokens/full', 'main.ts');
      const { tokenTypes } = editor.capabilities.semanticTokensProvider.legend;
      const tokens = [];
      for (let index = 0, line = 0, at = 0; index < data.length; index += 5) {
        [line, at] = [line + data[index], data[index] === 0 ? at + data[index + 1] : data[index + 1]];
        const word = files['main.ts'].split('\n')[line].slice(at, at + data[index + 2]);
        if (line === 9 || line === 16) tokens.push(`${word} ${tokenTypes[data[index + 3]]}`);
      }
      const expected = ['moving variable', 'u variable', 'east variable', 'u variable', 'v variable', 'x property'];
      assert.deepEqual(tokens, expected);
    });

    test('rename reaches the uses of results, in closed files too', async () => {
      const prepared = await editor.at('prepareRename', 'main.ts', '(u + v).‸x');
      assert.match(editor.marked('main.ts', prepared.range ?? prepared), /\.«x» \+ 1/);
      const renamed = async (file, place, newName) =>
        editor.edited(await editor.at('rename', file, place, { newName }));
      const replaced = (names, from, to) =>
        Object.fromEntries(names.map((name) => [name, files[name].replace(from, to)]));
      assert.deepEqual(
        await renamed('main.ts', '(u + v).‸x', 'first'),
        replaced(['closed.ts', 'main.ts', 'vector.ts'], /\bx\b/g, 'first'),
      );
      assert.deepEqual(await renamed('main.ts', '‸moving +=', 'moved'), replaced(['main.ts'], /moving/g, 'moved'));
      assert.deepEqual(await renamed('script.js', '‸Money', 'Cash'), replaced(['script.js'], /Money/g, 'Cash'));
      assert.deepEqual(await renamed('script.js', '‸add(', 'plus'), replaced(['script.js'], /add\(/, 'plus('));
    });

    test('the call hierarchy', async () => {
      const [item] = await editor.at('prepareCallHierarchy', 'main.ts', '.‸scaled');
      const incoming = await editor.request('callHierarchy/incomingCalls', { item });
      const { from, fromRanges } = incoming.find((call) => call.from.name === 'report');
      assert.match(editor.marked('main.ts', fromRanges[0]), /\.«scaled»\(/);
      const outgoing = await editor.request('callHierarchy/outgoingCalls', { item: from });
      assert.deepEqual(outgoing.map(({ to }) => to.name).sort(), ['scaled', 'size']);
    });

    test('quick fixes, organizing imports, formatting and the outline', async () => {
      append('errors.ts', 'export const more = u + u * helper(2);\n');
      const [, fix] = [...(await fixesFor('errors.ts', 3))].find(([title]) => title.includes('Add import'));
      assert.equal(fix().replace("import { helper } from './others.js';\n", ''), editor.text('errors.ts'));

      change('main.ts', 'Curve, Row', 'Row, helper, Curve');
      const context = { diagnostics: [], only: ['source.removeUnusedImports', 'source.organizeImports'] };
      const actions = await editor.about('codeAction', 'main.ts', { range: editor.rangeOf('main.ts'), context });
      const texts = actions.map(({ edit }) => editor.edited(edit)['main.ts']);
      assert.ok(texts.some((text) => text.replace('Row, Curve', 'Curve, Row') === files['main.ts']));

      editor.set('errors.ts', files['errors.ts'].replace('u + u *', 'u+u  *'));
      const edits = await editor.about('formatting', 'errors.ts', { options: { tabSize: 2, insertSpaces: true } });
      assert.equal(editor.applied('errors.ts', edits), files['errors.ts']);
      const outline = (await editor.about('documentSymbol', 'errors.ts')).map(({ name }) => name);
      assert.deepEqual(outline.filter((name) => name !== 'Vector').sort(), ['far', 'name', 'twice', 'u']);
    });

    test('a quick fix adds the directive, or a word', async () => {
      const body = "import { middle } from './closed.js';\nexport const twice = middle + middle;\n";
      editor.set('errors.ts', `// A header.\n\n${body}`);
      const fixed = (await fixesFor('errors.ts')).get("Add 'use overloading'")();
      assert.equal(fixed, `// A header.\n'use overloading';\n\n${body}`);

      editor.set('errors.ts', fixed);
      assert.deepEqual(await problems('errors.ts'), []);
      change('main.ts', 'index, call', 'call');
      const withWord = (await fixesFor('main.ts')).get("Add 'index' to the directive")();
      assert.equal(withWord, files['main.ts'].replace('index, call', 'call, index'));
    });

    test('our own errors and warnings, and no false ones beside them', async () => {
      change('main.ts', 'index, call', 'index, cal');
      const [refusal, ...rest] = await editor.diagnostics('main.ts');
      assert.deepEqual([refusal.range.start.line, refusal.severity, rest], [0, 1, []]);
      assert.match(refusal.message, /cal/);

      editor.set('main.ts', files['main.ts']);
      editor.set('vector.ts', files['vector.ts'].replace('scaled(', "@operator('===') scaled("));
      assert.match((await problems('vector.ts')).join('\n'), /^1012 .*===.*$/);
      assert.deepEqual(await problems('main.ts'), []);
      editor.close('vector.ts');

      append('main.ts', "'use overloading';\n");
      assert.deepEqual(
        (await editor.diagnostics('main.ts')).map(({ severity, code }) => [severity, code]),
        [[2, 1012]],
      );
    });

    test('a warning where != negates an object', async () => {
      append(
        'main.ts',
        "import { Column } from './others.js';\nexport const where = new Column() != 1, same = u != v;\n",
      );
      assert.deepEqual(await problems('main.ts'), ['1012 export const where = new Column() «!=» 1, same = u != v;']);
    });

    test('a changed definition takes effect, from a buffer and from disk', async () => {
      const text = files['vector.ts'].replace('return this.x * other.x', "return 'dot' + this.x * other.x");
      const product = () => editor.hover('main.ts', '‸product');
      editor.set('vector.ts', text);
      assert.equal(await product(), 'const product: string');
      assert.equal((await problems('errors.ts')).length, 2);
      editor.close('vector.ts');
      assert.equal(await product(), 'const product: number');

      for (const [written, type] of [
        [text, 'string'],
        [files['vector.ts'], 'number'],
      ]) {
        fs.writeFileSync(path.join(editor.root, 'vector.ts'), written);
        editor.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: editor.uri('vector.ts'), type: 2 }] });
        await until(async () => (await product()) === `const product: ${type}`);
      }
    });

    test('half-typed code completes, and only its own line has errors', async () => {
      for (const typed of ['(u + v).', 'const more = size((u + v).', 'if (sum) { (-u).sc']) {
        editor.set('main.ts', files['main.ts'].replace('export const span', `${typed}\nexport const span`));
        assert.deepEqual(labels(await editor.complete('main.ts', `${typed}‸\n`)), MEMBERS, typed);
        assert.equal(await editor.hover('main.ts', '‸cell'), 'const cell: string');
        const found = await editor.diagnostics('main.ts');
        assert.ok(
          found.some(({ code }) => code < 2000),
          typed,
        );
        assert.ok(
          found.every(({ range, code }) => range.start.line === 10 || code < 2000),
          typed,
        );
      }
    });

    if (versions.includes(version))
      test('statements typed one character at a time', async () => {
        const typing = [
          ['closed.ts', 'export const left', 'let p = [f(-middle)];'],
          ['vector.ts', '  scaled(', "@operator('~') f() {}"],
        ];
        for (const [file, next, statement] of typing) {
          const { line } = editor.position(file, next);
          for (let length = 1; length <= statement.length; length++) {
            const typed = statement.slice(0, length);
            editor.set(
              file,
              files[file].replace(next, () => `${typed}\n${next}`),
            );
            const elsewhere = (await editor.diagnostics(file)).filter(({ range }) => range.start.line !== line);
            // TypeScript reports what is missing at the next token.
            assert.ok(
              elsewhere.length <= 1 && elsewhere.every(({ code }) => code < 2000),
              `${typed} ${JSON.stringify(elsewhere)}`,
            );
            assert.deepEqual(await problems('main.ts'), [], typed);
          }
          editor.close(file);
        }
      });

    if (isNative(version))
      test('a code lens counts operators', async () => {
        editor.set('vector.ts');
        const lenses = await editor.about('codeLens', 'vector.ts');
        const lens = lenses.find(({ range }) => editor.marked('vector.ts', range).includes('«times('));
        assert.equal((await editor.request('codeLens/resolve', lens)).command.title, '4 references');
        editor.close('vector.ts');
      });
    else
      test('a refactoring has the types of the overloads, and the text that was typed', async () => {
        const { start, end } = editor.rangeOf('main.ts', '(u + v).scaled(2, 3)');
        const range = {
          startLine: start.line + 1,
          startOffset: start.character + 1,
          endLine: end.line + 1,
          endOffset: end.character + 1,
        };
        const asked = { file: editor.uri('main.ts'), ...range, refactor: 'Extract Symbol', action: 'constant_scope_0' };
        const { edits } = await editor.tsserver('getEditsForRefactor', asked);
        assert.match(edits[0].textChanges[0].newText, /const newLocal = \(u \+ v\)\.scaled\(2, 3\);/);
      });

    if (!isNative(version))
      test('a fix that declares a function names no parameter after generated text', async () => {
        append('main.ts', 'norm(u + v, (u.x ? u : 2) * 2);\n');
        const text = (await fixesFor('main.ts')).get("Add missing function declaration 'norm'")();
        assert.match(text, /function norm\(arg0: Vector, result: number \| Vector\)/);
      });

    test('nothing has failed', () => assert.deepEqual(failuresOf(editor), []));
  });
}
