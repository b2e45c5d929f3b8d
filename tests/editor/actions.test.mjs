// TypeScript's refactorings and quick fixes must keep the meaning of overloaded operators, and otherwise work as ever.
import assert from 'node:assert/strict';
import { after, before, describe, test } from 'node:test';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { versions } from '../typecheck/support.mjs';
import { editorProject, failuresOf, isNative, startEditor, tsconfig } from './support.mjs';

const PATH = `export class Path {
  constructor(readonly parts: string[]) {}
  @operator('+', String) join(part: string) { return new Path([...this.parts, part]); }
}
export class Row {
  [column: string]: unknown;
  [Symbol.getIndex](key: string) { return key.length; }
}
export const root = new Path(['usr']);
`;
const IMPORT = "import { Path, Row, root } from './path.js';\n";
const ON = `'use overloading';\n${IMPORT}`;
const IN_FUNCTION = `${IMPORT}export function tools(count: number) {\n  'use overloading';\n  return [root + 'bin', count + 1];\n}\n`;
const MONEY = "export class Money {\n  cents = 0;\n  @operator('+') plus(other: Money) { return other.cents; }\n}\n";
const TIMES = "Function.defineOperator('*', [Path, Number], (path) => path);";

const TEMPLATE = ['Convert to template string', 'Convert to template string'];
const INLINE = ['Inline variable', 'Inline variable'];
const TO_TOP = ['Extract Symbol', 'function_scope_1'];
const TO_NEW_FILE = ['Move to a new file', 'Move to a new file'];
const TO_OTHER_FILE = ['Move to file', 'Move to file'];
const DESTRUCTURE = ['Convert parameters to destructured object', 'Convert parameters to destructured object'];
const LOSES = /`root \+ 'bin'` would lose its overloaded operator/;

/** The name, the text, what is selected in it, the refactoring, and what its edits or its refusal must match. */
const REFACTORINGS = [
  ['an overloaded + is no template', `${ON}export const a = root + 'bin';`, "root + 'bin'", TEMPLATE, LOSES],
  ['nor is a + on any', `${ON}export const f = (root: any) => root + 'bin';`, "root + 'bin'", TEMPLATE, LOSES],
  [
    'a + on strings is',
    `${ON}export const a = 'n: ' + (root + 'bin').parts.length;`,
    "'n: '",
    TEMPLATE,
    /`n: \$\{\(root \+ 'bin'\)/,
  ],
  ['an overload is not extracted out of its directive', IN_FUNCTION, "root + 'bin'", TO_TOP, LOSES],
  ['a native operator is', IN_FUNCTION, 'count + 1', TO_TOP, /return count \+ 1/],
  [
    'an overload is extracted within its directive',
    IN_FUNCTION,
    "root + 'bin'",
    ['Extract Symbol', 'constant_scope_0'],
    /newLocal = root \+ 'bin'/,
  ],
  ['and so is its operand', IN_FUNCTION, "'bin'", ['Extract Symbol', 'constant_scope_0'], /newLocal = 'bin'/],
  [
    'an overload is inlined',
    `${ON}const tools = root + 'bin';\nconsole.log(tools, tools);`,
    'tools',
    INLINE,
    /root \+ 'bin'.*root \+ 'bin'/s,
  ],
  [
    'but not where one use has no directive',
    `${ON}const tools = root + 'bin';\nconsole.log(tools, () => { 'use no overloading'; return tools; });`,
    'tools',
    INLINE,
    LOSES,
  ],
  [
    'a native operator is not inlined to where it is overloaded',
    `${IMPORT}const tools = root + 'bin';\nconsole.log(() => { 'use overloading'; return tools; });`,
    'tools',
    INLINE,
    /would become an overloaded/,
  ],
  [
    'nor is one on any, which may be',
    `${IMPORT}const tools = (root as any) + 'bin';\nconsole.log(() => { 'use overloading'; return tools; });`,
    'tools',
    INLINE,
    /would become an overloaded/,
  ],
  [
    'a function is extracted under the word call',
    `'use overloading: call';\n${IMPORT}export function f(step: any) { return step(root) + 1; }`,
    'step(root)',
    TO_TOP,
    /return step\(root\)/,
  ],
  [
    'a new file imports a class with operators',
    `${IMPORT}export function tools(path: Path) { 'use overloading'; return path + 'bin'; }\nconsole.log(root);`,
    'tools',
    TO_NEW_FILE,
    /import \{ Path \}.*path \+ 'bin'/s,
  ],
  [
    'a new file gets the directive',
    `${ON}export const a = root + 'bin';`,
    "export const a = root + 'bin';",
    TO_NEW_FILE,
    /'use overloading';.*root \+ 'bin'/s,
  ],
  [
    'another file does not',
    `${ON}export const a = root + 'bin';`,
    "export const a = root + 'bin';",
    TO_OTHER_FILE,
    LOSES,
  ],
  ['a class moves with its operators', MONEY, MONEY.trim(), TO_NEW_FILE, /@operator\('\+'\) plus/],
  [
    'a definition does not move to a file that nothing imports',
    `${IMPORT}${TIMES}`,
    TIMES,
    TO_NEW_FILE,
    /a definition of '\*'/,
  ],
  ['an operator method keeps its parameters', MONEY, 'other', DESTRUCTURE, /other parameters than the operator passes/],
  [
    'another method need not',
    MONEY.replace('cents = 0', 'cents = 0;\n  pay(sum: number) {}'),
    'sum',
    DESTRUCTURE,
    /\{ sum \}/,
  ],
];

for (const version of versions) {
  describe(`TypeScript ${version}`, () => {
    let editor;
    before(async () => {
      const options = { noPropertyAccessFromIndexSignature: true };
      const files = {
        'tsconfig.json': tsconfig(options),
        'path.ts': PATH,
        'main.ts': '',
        'other.ts': 'export {};\n',
        'operators.ts': `${IMPORT}${TIMES.replace('*', '/')}\nexport const helper = 1;`,
      };
      editor = await startEditor(version, editorProject(version, files));
    });
    after(() => editor.stop());

    /** The quick fixes for the first error of a text, each with the text that it gives. */
    async function fixesFor(text) {
      editor.set('main.ts', text);
      const [diagnostic] = await editor.diagnostics('main.ts');
      await editor.whenShown('main.ts', diagnostic);
      const context = { diagnostics: [diagnostic], only: ['quickfix'] };
      const actions = await editor.about('codeAction', 'main.ts', { range: diagnostic.range, context });
      return new Map(
        actions.map(({ title, edit, command }) => [title, editor.edited(edit ?? command.arguments[0])['main.ts']]),
      );
    }

    test('the directive goes below a comment that a test runner reads', async () => {
      const body = `${IMPORT}export const b = root - 1;\nFunction.defineOperator('-', [Path, Number], (path) => path);`;
      for (const header of [
        '/** @jest-environment jsdom */\n',
        '// @vitest-environment node\n',
        '#!/usr/bin/env node\n/* @jsxImportSource preact */\n',
      ])
        assert.equal(
          (await fixesFor(header + body)).get("Add 'use overloading'"),
          `${header}'use overloading';\n${body}`,
        );
    });

    test('a fix beside an overload is offered', async () => {
      const fixes = await fixesFor(
        "'use overloading';\nimport { root } from './path.js';\nexport const a: Path = root + 'bin';",
      );
      assert.ok([...fixes.values()].some((text) => /import \{ (type )?Path, root \}|root, (type )?Path/.test(text)));
    });

    test('removing unused imports keeps one that runs definitions', async () => {
      const rest = 'export const half = root / 2;\n';
      editor.set(
        'main.ts',
        `${ON}import { helper } from './operators.js';\nimport { none } from './other.js';\n${rest}`,
      );
      const context = { diagnostics: [], only: ['source.removeUnusedImports'] };
      const [{ edit }] = await editor.about('codeAction', 'main.ts', { range: editor.rangeOf('main.ts'), context });
      const imports = "import { root } from './path.js';\nimport './operators.js';\n";
      assert.equal(editor.edited(edit)['main.ts'], `'use overloading';\n${imports}${rest}`);
    });

    // TypeScript 7 has no refactorings, and only the fixes that add imports, members and type annotations.
    if (!isNative(version)) {
      const inTsserver = ({ line, character }, end) => ({ [`${end}Line`]: line + 1, [`${end}Offset`]: character + 1 });
      const inLsp = ({ line, offset }) => ({ line: line - 1, character: offset - 1 });

      for (const [name, text, selected, [refactor, action], expected] of REFACTORINGS)
        test(name, async () => {
          editor.set('main.ts', text);
          const offset = text.indexOf(selected);
          const { edits, notApplicableReason } = await editor.tsserver('getEditsForRefactor', {
            file: editor.uri('main.ts'),
            ...inTsserver(editor.position('main.ts', offset), 'start'),
            ...inTsserver(editor.position('main.ts', offset + selected.length), 'end'),
            refactor,
            action,
            interactiveRefactorArguments: { targetFile: `${editor.root}/other.ts` },
          });
          const added = edits.flatMap(({ textChanges }) => textChanges.map(({ newText }) => newText));
          assert.match(added.length > 0 ? added.join('\n') : notApplicableReason, expected);
        });

      async function fixAll(text, fixId) {
        editor.set('main.ts', text);
        const scope = { type: 'file', args: { file: `${editor.root}/main.ts` } };
        const { changes } = await editor.tsserver('getCombinedCodeFix', { scope, fixId });
        const edits = changes.flatMap(({ textChanges }) =>
          textChanges.map(({ start, end, newText }) => ({ range: { start: inLsp(start), end: inLsp(end) }, newText })),
        );
        return TextDocument.applyEdits(TextDocument.create('', '', 0, text), edits);
      }

      test('deleting all that is unused keeps operator methods and their parameters', async () => {
        const kept = `'use overloading';
import { root } from './path.js';
export class Money {
  @operator('+') private plus(other: Money) { return other; }
  @operator('*') #times(other: Money) { return other; }
  @operator('-') minus(other: Money) { return root; }
}
`;
        const unused = "const leftover = root + 'bin';\nclass Unused { @operator('~') not() { return 1; } }\n";
        assert.equal((await fixAll(kept + unused, 'unusedIdentifier_delete')).trim(), kept.trim());
      });

      test('deleting an unused parameter does not move an operand to another', async () => {
        const text =
          'export class Cell {\n  [Symbol.setIndex](key: string, value: number) { console.log(value); }\n}\n';
        assert.equal(await fixAll(text, 'unusedIdentifier_delete'), text);
      });

      test('deleting all unused imports keeps one that runs definitions', async () => {
        const fixed = await fixAll(
          "import { helper } from './operators.js';\nimport { Path } from './path.js';\nexport {};",
          'unusedIdentifier_deleteImports',
        );
        assert.equal(fixed, "import './operators.js';\nexport {};");
      });

      test('fixing all leaves alone the errors that only plain TypeScript sees', async () => {
        const text = `${ON}export const a = (root + 'bin').parts;\nconst k = 1;\nk = 2;\n`;
        assert.equal(await fixAll(text, 'fixConvertConstToLet'), text.replace('const k', 'let k'));
        assert.equal(await fixAll(text, 'fixMissingMember'), text);
      });

      test('fixing all converts a whole function or none of it', async () => {
        const chain = (name, body) =>
          `export function ${name}() { return Promise.resolve(root).then((path) => { ${body} }); }\n`;
        const kept = IMPORT + chain('tools', "'use overloading'; return path + 'bin';");
        const fixed = await fixAll(kept + chain('parts', 'return path.parts;'), 'convertToAsyncFunction');
        assert.ok(fixed.startsWith(`${kept}export async function parts`), fixed);
      });

      test('a property does not become an index that is overloaded', async () => {
        const text = (type) => `'use overloading: index';\n${IMPORT}export const f = (row: ${type}) => row.name;`;
        assert.deepEqual([...(await fixesFor(text('Row'))).keys()], []);
        assert.match([...(await fixesFor(text('Record<string, 1>'))).values()][0], /row\[.name.\]/);
      });
    }

    test('nothing has failed', () => assert.deepEqual(failuresOf(editor), []));
  });
}
