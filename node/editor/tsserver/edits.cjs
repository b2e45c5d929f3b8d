// The answers that change files: quick fixes and refactorings. The views' service knows the types, but
// it copies code from the views. Where an edit of its own would touch generated text, the plain one is used.
const { CURABLE } = require('../../typescript/engine/cures.cjs');
const { isGenerated } = require('../../typescript/engine/source.cjs');
const { directiveFixes } = require('../directive-fixes.cjs');
const { checked } = require('./diagnostics.cjs');
const { PLAIN } = require('../plain.cjs');
const { rangeOf, spanOf } = require('./spans.cjs');

/**
 * @import * as TS from 'typescript'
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
  Reflect.get(ts, 'codefix')?.registerCodeFix({ errorCodes: [...CURABLE], getCodeActions: () => undefined });
}

/** @type {(project: Project, changes: readonly TS.FileTextChanges[]) => TS.FileTextChanges[] | undefined} */
function originalChanges(project, changes) {
  const moved = [];
  for (const change of changes) {
    const generated = change.textChanges.map(({ span, newText }) => ({ ...rangeOf(span), text: newText }));
    const edits = isGenerated(change.fileName)
      ? undefined
      : project.documentOf(change.fileName).originalEdits(generated);
    if (!edits) return undefined;
    moved.push({ ...change, textChanges: edits.map((patch) => ({ span: spanOf(patch), newText: patch.text })) });
  }
  return moved;
}

/**
 * The fix that declares the method in `v.scale(a * b)` names its parameter after the argument, which in a view ends in `.ok`.
 *
 * @type {(changes: readonly TS.FileTextChanges[], original: string) => readonly TS.FileTextChanges[]}
 */
function withOwnParameterNames(changes, original) {
  if (/\bok\d*\b/.test(original)) return changes;
  /** @param {string} text */
  function renamed(text) {
    let count = 0;
    return text.replace(/(?<=\(|, )ok\d*(?=[?:,)])/g, () => (count++ === 0 ? 'result' : `result${count}`));
  }
  return changes.map((change) => ({
    ...change,
    textChanges: change.textChanges.map(({ span, newText }) => ({ span, newText: renamed(newText) })),
  }));
}

/** @type {Record<string, Handler>} */
const edits = {
  getCodeFixesAtPosition: {
    answer(request, /** @type {string} */ file, start, end, /** @type {number[]} */ codes, format, preferences) {
      const { project, plain } = request;
      const diagnostics = [
        ...checked(request, file, 'getSemanticDiagnostics'),
        ...checked(request, file, 'getSuggestionDiagnostics'),
      ].filter((each) => codes.includes(each.code) && each.start <= end && start <= each.end);
      if (diagnostics.length === 0) return PLAIN;
      const same = diagnostics.filter((each) => each.start === start && each.end === end);
      const meant = same.length > 0 ? same : diagnostics;

      const cures = directiveFixes(file, project.documentOf(file).draft, meant).map(({ title, edit }) => ({
        fixName: 'useOverloading',
        description: title,
        changes: [{ fileName: file, textChanges: [{ span: spanOf(edit), newText: edit.text }] }],
      }));
      const service = request.settle(file);
      const fixes = meant
        .flatMap(({ generated, original }) =>
          generated && original
            ? service.getCodeFixesAtPosition(file, generated.start, generated.end, [original.code], format, preferences)
            : [],
        )
        .flatMap((fix) => {
          const changes = originalChanges(
            project,
            withOwnParameterNames(fix.changes, project.documentOf(file).original),
          );
          if (changes) return [{ ...fix, changes }];
          const others = plain.getCodeFixesAtPosition(file, start, end, codes, format, preferences);
          return others.filter(({ description }) => description === fix.description);
        });
      return [...cures, ...new Map(fixes.map((fix) => [JSON.stringify(fix), fix])).values()];
    },
  },

  getCombinedCodeFix: {
    answer({ project, settle }, /** @type {TS.CombinedCodeFixScope} */ scope, id, format, preferences) {
      const fix = settle(scope.fileName).getCombinedCodeFix(scope, id, format, preferences);
      const changes = originalChanges(
        project,
        withOwnParameterNames(fix.changes, project.documentOf(scope.fileName).original),
      );
      return changes ? { ...fix, changes } : PLAIN;
    },
  },

  getEditsForRefactor: {
    answer({ project, plain, settle }, /** @type {string} */ file, format, place, refactor, action, ...rest) {
      const [service, document, [preferences, target]] = [settle(), project.documentOf(file), rest];
      const original = typeof place === 'number' ? { start: place, end: place } : { start: place.pos, end: place.end };
      const generated = document.rangeToGenerated(original);
      if (!generated) return PLAIN;
      const range = typeof place === 'number' ? generated.start : { pos: generated.start, end: generated.end };
      const applicable = service.getApplicableRefactors(file, range, preferences, 'invoked', undefined, true);
      const actions = applicable.filter(({ name }) => name === refactor).flatMap((each) => each.actions);
      if (!actions.some((each) => each.name === action && !each.notApplicableReason)) return PLAIN;

      const result = service.getEditsForRefactor(file, format, range, refactor, action, preferences, target);
      const changes = result && originalChanges(project, result.edits);
      if (!changes) return plain.getEditsForRefactor(file, format, place, refactor, action, preferences, target);
      const { renameFilename: renamed, renameLocation: at } = result;
      const before = result.edits.find(({ fileName }) => fileName === renamed)?.textChanges ?? [];
      const after = changes.find(({ fileName }) => fileName === renamed)?.textChanges ?? [];
      return { ...result, edits: changes, renameLocation: at === undefined ? at : movedWithEdits(at, before, after) };
    },
    isFinal: true,
  },
};

/**
 * A refactoring names the place of its new name in the edited text, which is inside one of its edits.
 *
 * @type {(offset: number, generated: readonly TS.TextChange[], original: readonly TS.TextChange[]) => number | undefined}
 */
function movedWithEdits(offset, generated, original) {
  /** @type {(changes: readonly TS.TextChange[], index: number) => number} Where an edit's text is once all are made. */
  const startOf = (changes, index) =>
    changes
      .filter(({ span }, other) => (span.start - changes[index].span.start || other - index) < 0)
      .reduce((start, { span, newText }) => start + newText.length - span.length, changes[index].span.start);
  const index = generated.findIndex(
    ({ newText }, each) => startOf(generated, each) <= offset && offset < startOf(generated, each) + newText.length,
  );
  return index < 0 || generated.length !== original.length
    ? undefined
    : offset - startOf(generated, index) + startOf(original, index);
}

module.exports = { announceDirectiveFixes, edits, originalChanges };
