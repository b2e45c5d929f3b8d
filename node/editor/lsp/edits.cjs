// The answers that change files: rename and code actions.
const { directiveFixes } = require('../features/directive-fixes.cjs');
const { hasGeneratedName } = require('../../typescript/engine/generated.cjs');
const { keepImportsOfDefinitions } = require('../features/definitions.cjs');
const { quickFixes } = require('../features/quick-fixes.cjs');
const { PLAIN } = require('../plain.cjs');
const { runAsync } = require('../steps.cjs');
const { checked, forClient } = require('./diagnostics.cjs');
const { atPosition } = require('./navigation.cjs');

/**
 * @import * as LSP from 'vscode-languageserver-protocol'
 * @import { Handler, Request } from './session.cjs'
 */

/** @type {(action: LSP.CodeAction) => boolean} These copy the text of imports, and need no types. */
const isAboutImports = ({ kind = '' }) => kind.startsWith('source') && !kind.startsWith('source.fixAll');

/** @type {(only: string[] | undefined, kind: string) => boolean} */
const asksFor = (only, kind) => !only?.length || only.some((each) => kind.startsWith(each) || each.startsWith(kind));

/** @type {(request: Request, params: LSP.CodeActionParams) => Promise<LSP.CodeAction[]>} */
async function importActions({ project, places, askPlain }, params) {
  /** @type {LSP.CodeAction[]} */
  const actions = ((await askPlain(params)) ?? []).filter(isAboutImports);
  for (const { edit } of actions) keepImportsOfDefinitions(project, places.editsIn(edit));
  return actions;
}

/** @type {(request: Request, params: LSP.CodeActionParams) => Promise<LSP.CodeAction[]>} */
async function codeActions(request, params) {
  const { file, lspDocument, places, askViews, askPlain } = request;
  const { only, diagnostics: named } = params.context;

  const { start, end } = lspDocument.original.offsets(params.range);
  const all = asksFor(only, 'quickfix') ? await checked(request) : [];
  const meant = all.filter((each) =>
    named.some(
      ({ code, range }) => Number(code) === each.code && lspDocument.original.offsetAt(range.start) === each.start,
    ),
  );
  const touched = all.filter((each) => meant.includes(each) || (each.start <= end && start <= each.end));

  const ours = directiveFixes(file, lspDocument.document.draft, touched).map(({ title, edit, fixed }) => ({
    title,
    kind: 'quickfix',
    isPreferred: true,
    diagnostics: fixed.map((each) => forClient(request, each)),
    edit: { changes: { [params.textDocument.uri]: [{ range: lspDocument.original.range(edit), newText: edit.text }] } },
  }));

  const context = { ...params.context, diagnostics: meant.flatMap(({ original }) => original ?? []) };
  /** @type {LSP.CodeAction[]} */
  const generated = (await askViews({ ...params, range: lspDocument.generatedAround(params.range), context })) ?? [];
  const found = generated.filter((each) => !isAboutImports(each) && !hasGeneratedName(each.title));
  const fixes = quickFixes(request.project, found, {
    askPlain: async () => (await askPlain(params)) ?? [],
    titleOf: ({ title }) => title,
    editsOf: ({ edit }) => places.editsIn(edit),
    inOriginal(action) {
      const edit = action.edit && places.originalEdit(action.edit);
      const isFixed = (/** @type {(typeof meant)[number]} */ { original }) =>
        action.diagnostics?.some(({ code, range }) => code === original?.code && isSame(range, original?.range));
      const diagnostics = action.diagnostics && meant.filter(isFixed).map((each) => forClient(request, each));
      return edit && { ...action, edit, diagnostics };
    },
  });
  const onImports = generated.some(isAboutImports) ? await importActions(request, params) : [];
  return [...ours, ...(await runAsync(fixes)), ...onImports];
}

/** @type {(a: LSP.Range, b: LSP.Range | undefined) => boolean} */
const isSame = (a, b) => a.start.line === b?.start.line && a.start.character === b.start.character;

/** @type {Record<string, Handler>} */
const edits = {
  'textDocument/prepareRename': atPosition(async ({ lspDocument, askViews }, params) => {
    const found = await askViews(params);
    if (!found || found.defaultBehavior) return found;
    const range = lspDocument.exactRange(found.range ?? found);
    if (!range) return PLAIN;
    return found.range ? { ...found, range } : range;
  }),

  'textDocument/rename': {
    ...atPosition(async ({ places, askViews }, params) => {
      const edit = await askViews(params);
      return edit && places.originalEdit(edit, true);
    }),
    isWide: true,
  },

  'textDocument/codeAction': {
    answer(request, /** @type {LSP.CodeActionParams} */ params) {
      const { only } = params.context;
      return only?.length && only.every((kind) => kind !== 'source' && isAboutImports({ title: '', kind }))
        ? importActions(request, params)
        : codeActions(request, params);
    },
  },
};

module.exports = { edits };
