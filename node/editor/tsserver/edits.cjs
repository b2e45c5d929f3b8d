// The requests that change files: quick fixes and refactorings.
const { EditedText } = require('../../base/edits.cjs');
const { FIXABLE_CODES } = require('../../typescript/engine/quick-fixes.cjs');
const { isGenerated } = require('../../typescript/engine/source.cjs');
const { keepImportsOfDefinitions } = require('../features/definitions.cjs');
const { directiveFixes } = require('../features/directive-fixes.cjs');
const { harmlessAmong, objectionTo } = require('../features/meaning.cjs');
const { quickFixes } = require('../features/quick-fixes.cjs');
const { runSync } = require('../steps.cjs');
const { checked } = require('./diagnostics.cjs');
const { rangeOf, spanOf } = require('./spans.cjs');

/**
 * @import * as TS from 'typescript'
 * @import { Edit, Range } from '../../base/edits.cjs'
 * @import { FileEdit } from '../features/meaning.cjs'
 * @import { Project } from '../project.cjs'
 * @import { Handler } from './session.cjs'
 */

let isAnnounced = false;

/**
 * VS Code asks for fixes only to the errors that the server lists, and asks for that list before any project.
 *
 * @param {typeof TS} ts
 */
function announceDirectiveFixes(ts) {
  if (isAnnounced) return;
  isAnnounced = true;
  Reflect.get(ts, 'codefix')?.registerCodeFix({ errorCodes: [...FIXABLE_CODES], getCodeActions: () => undefined });
}

/** @type {(changes: readonly TS.FileTextChanges[]) => FileEdit[]} */
const editsIn = (changes) =>
  changes.flatMap(({ fileName: file, textChanges }) =>
    textChanges.map((change) => ({ file, ...rangeOf(change.span), text: change.newText, change })),
  );

/** @type {(edit: Edit) => TS.TextChange} */
const textChangeOf = (edit) => ({ span: spanOf(edit), newText: edit.text });

/** @type {(project: Project, changes: readonly TS.FileTextChanges[]) => TS.FileTextChanges[] | undefined} Nothing if they touch generated text. */
function originalChanges(project, changes) {
  const mapped = [];
  for (const change of changes) {
    const edits = isGenerated(change.fileName)
      ? undefined
      : project.documentOf(change.fileName).originalEdits(editsIn([change]));
    if (!edits) return undefined;
    mapped.push({ ...change, textChanges: edits.map(textChangeOf) });
  }
  return mapped;
}

/**
 * The fix that declares the method in `v.scale(a * b)` names its parameter after the argument, which in a view ends in `.ok`.
 *
 * @type {(project: Project, file: string, changes: readonly TS.FileTextChanges[]) => TS.FileTextChanges[] | undefined}
 */
function originalFixChanges(project, file, changes) {
  if (/\bok\d*\b/.test(project.documentOf(file).original)) return originalChanges(project, changes);
  /** @param {string} text */
  function renamed(text) {
    let count = 0;
    return text.replace(/(?<=\(|, )ok\d*(?=[?:,)])/g, () => (count++ === 0 ? 'result' : `result${count}`));
  }
  return originalChanges(
    project,
    changes.map((change) => ({
      ...change,
      textChanges: change.textChanges.map(({ span, newText }) => ({ span, newText: renamed(newText) })),
    })),
  );
}

/** @type {(project: Project, changes: readonly TS.FileTextChanges[], groups: FileEdit[][]) => TS.FileTextChanges[]} Only the harmless groups stay. */
function harmlessChanges(project, changes, groups) {
  const kept = harmlessAmong(project, groups);
  keepImportsOfDefinitions(project, kept);
  const wanted = new Set(kept.map(({ change }) => change));
  return changes
    .map((change) => ({ ...change, textChanges: change.textChanges.filter((each) => wanted.has(each)) }))
    .filter(({ textChanges }) => textChanges.length > 0);
}

/**
 * A fix for a whole file does not say which of its edits belong together, as `async` and `await` do. Deletions stand
 * alone, and other edits are grouped by the top-level statement that they are in.
 *
 * @type {(program: TS.Program, changes: readonly TS.FileTextChanges[]) => FileEdit[][]}
 */
function groupedEdits(program, changes) {
  const all = editsIn(changes);
  if (all.every(({ text }) => text === '')) return all.map((edit) => [edit]);
  /** @type {Map<unknown, typeof all>} */
  const groups = new Map();
  for (const edit of all) {
    const statement = program.getSourceFile(edit.file)?.statements.find(({ end }) => edit.start < end) ?? edit.file;
    groups.set(statement, [...(groups.get(statement) ?? []), edit]);
  }
  return [...groups.values()];
}

/**
 * A refactoring gives the offset of its new name in the edited text, and that is inside the text of one of its edits.
 *
 * @param {Project} project
 * @param {TS.RefactorEditInfo} refactoring For the generated text.
 * @param {TS.FileTextChanges[]} changes Its edits, for the original.
 */
function originalRenameLocation(project, { edits, renameFilename: file, renameLocation: offset }, changes) {
  if (file === undefined || offset === undefined) return undefined;
  const document = project.documentOf(file);
  /** @type {(text: string, all: readonly TS.FileTextChanges[]) => EditedText['inserted']} */
  const inserted = (text, all) =>
    new EditedText(
      text,
      editsIn(all).filter((edit) => edit.file === file),
    ).inserted;
  const [before, after] = [inserted(document.generated, edits), inserted(document.original, changes)];
  const index = before.findIndex(({ start, end }) => start <= offset && offset < end);
  return index < 0 || before.length !== after.length ? undefined : offset - before[index].start + after[index].start;
}

/** @type {Record<string, Handler>} */
const edits = {
  getCodeFixesAtPosition: {
    answer(request, /** @type {string} */ file, start, end, /** @type {number[]} */ codes, format, preferences) {
      const { project, plain } = request;
      const touched = [
        ...checked(request, file, 'getSemanticDiagnostics'),
        ...checked(request, file, 'getSuggestionDiagnostics'),
      ].filter((each) => codes.includes(each.code) && each.start <= end && start <= each.end);
      /** @type {(service: TS.LanguageService, range: Range, errors: number[]) => readonly TS.CodeFixAction[]} */
      function fixesOf(service, range, errors) {
        const ask = () => service.getCodeFixesAtPosition(file, range.start, range.end, errors, format, preferences);
        // Editors ask this as the cursor moves, so the cache that completion needs is emptied only after a failure.
        try {
          return ask();
        } catch (error) {
          if (error instanceof Reflect.get(request.ts, 'OperationCanceledException')) throw error;
          return request.withOwnExports(ask);
        }
      }
      const askPlain = () => [...fixesOf(plain, { start, end }, codes)];
      // The error is one of syntax, or comes from another plugin.
      if (touched.length === 0) return askPlain().filter(({ changes }) => !objectionTo(project, editsIn(changes)));
      const same = touched.filter((each) => each.start === start && each.end === end);
      const meant = same.length > 0 ? same : touched;

      const ours = directiveFixes(file, project.documentOf(file).draft, meant).map(({ title, edit }) => ({
        fixName: 'useOverloading',
        description: title,
        changes: [{ fileName: file, textChanges: [textChangeOf(edit)] }],
      }));
      const service = request.settle(file);
      const found = meant.flatMap(({ generated: at, original }) =>
        at && original ? fixesOf(service, at, [original.code]) : [],
      );
      const fixes = quickFixes(project, found, {
        askPlain,
        titleOf: ({ description }) => description,
        editsOf: ({ changes }) => editsIn(changes),
        inOriginal(fix) {
          const changes = originalFixChanges(project, file, fix.changes);
          return changes && { ...fix, changes };
        },
      });
      return [...ours, ...runSync(fixes)];
    },
  },

  getCombinedCodeFix: {
    answer(request, /** @type {TS.CombinedCodeFixScope} */ scope, id, format, preferences) {
      const { project, program, plain, settle, withOwnExports } = request;
      const fix = withOwnExports(() => settle(scope.fileName).getCombinedCodeFix(scope, id, format, preferences));
      const mapped = originalFixChanges(project, scope.fileName, fix.changes);
      if (mapped) return { ...fix, changes: harmlessChanges(project, mapped, groupedEdits(program, mapped)) };

      // Plain TypeScript also "fixes" errors that only it sees, so its edits count only where the views have one too.
      const places = editsIn(fix.changes).map((edit) => ({
        ...edit,
        ...project.documentOf(edit.file).coveringRange(edit),
      }));
      const other = withOwnExports(() => plain.getCombinedCodeFix(scope, id, format, preferences));
      const isConfirmed = (/** @type {FileEdit} */ { file, start, end }) =>
        places.some((place) => place.file === file && place.start <= end && start <= place.end);
      const confirmed = groupedEdits(program, other.changes).filter((group) => group.every(isConfirmed));
      return { ...other, changes: harmlessChanges(project, other.changes, confirmed) };
    },
  },

  getEditsForRefactor: {
    answer(request, /** @type {string} */ file, format, place, refactor, action, ...rest) {
      const { project, plain, settle, withOwnExports } = request;
      const [service, [preferences, target]] = [settle(), rest];
      function fromViews() {
        const selection =
          typeof place === 'number' ? { start: place, end: place } : { start: place.pos, end: place.end };
        const generated = project.documentOf(file).rangeToGenerated(selection);
        if (!generated) return undefined;
        const range = typeof place === 'number' ? generated.start : { pos: generated.start, end: generated.end };
        const applicable = service.getApplicableRefactors(file, range, preferences, 'invoked', undefined, true);
        const actions = applicable.filter(({ name }) => name === refactor).flatMap((each) => each.actions);
        if (!actions.some((each) => each.name === action && !each.notApplicableReason)) return undefined;
        const result = service.getEditsForRefactor(file, format, range, refactor, action, preferences, target);
        const changes = result && originalChanges(project, result.edits);
        return (
          changes && { ...result, edits: changes, renameLocation: originalRenameLocation(project, result, changes) }
        );
      }
      const fromPlain = () =>
        withOwnExports(() => plain.getEditsForRefactor(file, format, place, refactor, action, preferences, target));
      const result = withOwnExports(fromViews) ?? fromPlain();
      // TypeScript gives up without a word where a view uses an operator method. The plain edits show the user why.
      const judged = result?.edits.length === 0 ? fromPlain() : result;
      const objection = judged && objectionTo(project, editsIn(judged.edits));
      if (objection) return { edits: [], notApplicableReason: objection };
      keepImportsOfDefinitions(project, editsIn(result?.edits ?? []));
      return result;
    },
    isFinal: true,
  },

  organizeImports: {
    answer({ project, plain }, /** @type {TS.OrganizeImportsArgs} */ scope, format, preferences) {
      const changes = plain.organizeImports(scope, format, preferences);
      keepImportsOfDefinitions(project, editsIn(changes));
      return changes;
    },
    isFinal: true,
  },
};

module.exports = { announceDirectiveFixes, edits, originalChanges };
