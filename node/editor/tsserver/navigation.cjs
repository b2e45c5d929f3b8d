// The answers that list places: definitions, references, what a rename changes, and calls.
const { isGenerated } = require('../../typescript/engine/source.cjs');
const { hasGeneratedName } = require('../../typescript/engine/generated.cjs');
const { operatorAt } = require('../features/operators.cjs');
const { references } = require('../features/references.cjs');
const { PLAIN } = require('../plain.cjs');
const { runSync } = require('../steps.cjs');
const { coveringSpan, exactSpan, rangeOf, spanOf, originalPlaces } = require('./spans.cjs');

/**
 * @import * as TS from 'typescript'
 * @import { FileRange } from '../../typescript/engine/types.cjs'
 * @import { Operator } from '../features/operators.cjs'
 * @import { Project } from '../project.cjs'
 * @import { Handler, Request } from './session.cjs'
 * @typedef {(request: Request & { service: TS.LanguageService }, file: string, generated: number, ...rest: any[]) => unknown} Ask
 */

/**
 * @param {'file' | 'project'} reach Whose types the answer depends on.
 * @param {Ask} ask
 * @param {(request: Request & { service: TS.LanguageService }, operator: Operator) => unknown} [onOperator]
 * @returns {Handler}
 */
const atPlace = (reach, ask, onOperator) => ({
  answer(request, /** @type {string} */ file, /** @type {number} */ offset, ...rest) {
    const service = request.settle(reach === 'file' ? file : undefined);
    const operator = onOperator && operatorAt(request.project, file, offset);
    if (operator) return onOperator({ ...request, service }, operator);
    const generated = request.project.documentOf(file).toGenerated(offset);
    return generated === undefined ? PLAIN : ask({ ...request, service }, file, generated, ...rest);
  },
});

/** @type {(request: Request, target: FileRange) => TS.DefinitionInfo & TS.ReferencedSymbolDefinitionInfo} */
function definitionAt({ ts, project }, target) {
  const name = project.documentOf(target.file).original.slice(target.start, target.end);
  return {
    fileName: target.file,
    textSpan: spanOf(target),
    name,
    displayParts: [{ kind: 'text', text: name }],
    kind: ts.ScriptElementKind.functionElement,
    containerName: '',
    containerKind: ts.ScriptElementKind.unknown,
  };
}

/** @type {(place: FileRange, isDefinition?: boolean) => TS.ReferencedSymbolEntry} */
const referenceAt = (place, isDefinition = false) => ({
  fileName: place.file,
  textSpan: spanOf(place),
  isWriteAccess: isDefinition,
  isDefinition,
});

/** @type {(place: TS.DocumentSpan) => FileRange} */
const fileRangeOf = ({ fileName, textSpan }) => ({ file: fileName, ...rangeOf(textSpan) });

/** @type {(request: Request, file: string, offset: number) => TS.ReferencedSymbol[] | typeof PLAIN} */
function referencedSymbols(request, file, offset) {
  const [{ project }, service] = [request, request.settle()];
  /** @param {string} inFile @param {number} generated */
  function search(inFile, generated) {
    const answer = (service.findReferences(inFile, generated) ?? []).flatMap((symbol) =>
      originalPlaces(project, [symbol.definition]).map((definition) => ({
        definition,
        references: originalPlaces(project, symbol.references),
      })),
    );
    const declarations = answer.map(({ definition }) => fileRangeOf(definition));
    return { answer, declarations, references: answer.flatMap((symbol) => symbol.references.map(fileRangeOf)) };
  }
  const found = runSync(references({ project, projects: [project], file }, offset, search));
  if (found === PLAIN) return PLAIN;
  const symbols = [
    ...found.answers.flat(),
    ...found.nameless.map((target) => ({
      definition: definitionAt(request, target),
      references: [referenceAt(target, true)],
    })),
  ];
  symbols[0]?.references.push(...found.uses.map((use) => referenceAt(use)));
  return symbols;
}

/** @type {(project: Project, item: TS.CallHierarchyItem) => TS.CallHierarchyItem[]} Nothing for a generated one. */
function originalItem(project, item) {
  if (isGenerated(item.file) || hasGeneratedName(item.name)) return [];
  const document = project.documentOf(item.file);
  const selectionSpan = exactSpan(document, item.selectionSpan);
  return selectionSpan ? [{ ...item, selectionSpan, span: coveringSpan(document, item.span) }] : [];
}

/** @type {(project: Project, fileName: string, spans: TS.TextSpan[]) => TS.TextSpan[]} */
const originalSpans = (project, fileName, spans) =>
  originalPlaces(
    project,
    spans.map((textSpan) => ({ fileName, textSpan })),
  ).map(({ textSpan }) => textSpan);

/** @type {Record<string, Handler>} */
const navigation = {
  getDefinitionAtPosition: atPlace(
    'file',
    ({ project, service }, ...args) =>
      originalPlaces(project, Reflect.apply(service.getDefinitionAtPosition, service, args)),
    (request, { targets }) => targets.map((target) => definitionAt(request, target)),
  ),

  getDefinitionAndBoundSpan: atPlace(
    'file',
    ({ project, service }, file, generated) => {
      const found = service.getDefinitionAndBoundSpan(file, generated);
      const textSpan = exactSpan(project.documentOf(file), found?.textSpan);
      return textSpan && { textSpan, definitions: originalPlaces(project, found?.definitions) };
    },
    (request, { range, targets }) => ({
      textSpan: spanOf(range),
      definitions: targets.map((target) => definitionAt(request, target)),
    }),
  ),

  getTypeDefinitionAtPosition: atPlace('file', ({ project, service }, file, generated) =>
    originalPlaces(project, service.getTypeDefinitionAtPosition(file, generated)),
  ),

  getImplementationAtPosition: atPlace('project', ({ project, service }, file, generated) =>
    originalPlaces(project, service.getImplementationAtPosition(file, generated)),
  ),

  findReferences: { answer: referencedSymbols },

  getDocumentHighlights: atPlace('file', ({ project, service }, file, generated, files) =>
    service.getDocumentHighlights(file, generated, files)?.map(({ fileName, highlightSpans }) => ({
      fileName,
      highlightSpans: originalPlaces(
        project,
        highlightSpans.map((span) => ({ ...span, fileName })),
      ),
    })),
  ),

  getRenameInfo: atPlace('file', ({ project, service }, file, generated, preferences) => {
    const info = service.getRenameInfo(file, generated, preferences);
    if (!info.canRename) return info;
    const triggerSpan = exactSpan(project.documentOf(file), info.triggerSpan);
    return triggerSpan && !hasGeneratedName(info.fullDisplayName) ? { ...info, triggerSpan } : PLAIN;
  }),

  findRenameLocations: atPlace('project', ({ project, service }, file, generated, inStrings, inComments, preferences) =>
    originalPlaces(project, service.findRenameLocations(file, generated, inStrings, inComments, preferences)),
  ),

  prepareCallHierarchy: atPlace('file', ({ project, service }, file, generated) => {
    const items = [service.prepareCallHierarchy(file, generated) ?? []]
      .flat()
      .flatMap((item) => originalItem(project, item));
    return items.length > 1 ? items : items[0];
  }),

  provideCallHierarchyIncomingCalls: atPlace('project', ({ project, service }, file, generated) =>
    service.provideCallHierarchyIncomingCalls(file, generated).flatMap((call) =>
      originalItem(project, call.from).map((from) => ({
        from,
        fromSpans: originalSpans(project, from.file, call.fromSpans),
      })),
    ),
  ),

  provideCallHierarchyOutgoingCalls: atPlace('file', ({ project, service }, file, generated) =>
    service
      .provideCallHierarchyOutgoingCalls(file, generated)
      .flatMap((call) =>
        originalItem(project, call.to).map((to) => ({ to, fromSpans: originalSpans(project, file, call.fromSpans) })),
      )
      .filter(({ fromSpans }) => fromSpans.length > 0),
  ),
};

module.exports = { navigation };
