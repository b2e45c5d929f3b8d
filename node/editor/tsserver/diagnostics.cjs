// Errors, warnings and suggestions.
const { CATEGORIES, classicDiagnostic } = require('../../typescript/compilers/classic-program.cjs');
const { explained, semanticDiagnostics, syntaxErrorsOf } = require('../features/diagnostics.cjs');
const { transpilerDiagnostics } = require('../transpiler-diagnostics.cjs');
const { Draft } = require('../draft.cjs');
const { PLAIN } = require('../plain.cjs');

/**
 * @import * as TS from 'typescript'
 * @import { Diagnostic } from '../../typescript/engine/types.cjs'
 * @import { Handler, Request } from './session.cjs'
 * @typedef {Diagnostic & { original?: TS.Diagnostic }} Converted
 */

/** @type {(ts: typeof TS, diagnostics: readonly TS.Diagnostic[]) => Converted[]} */
const converted = (ts, diagnostics) =>
  diagnostics.map((original) => ({ ...classicDiagnostic(ts, original), original }));

/** @type {(program: TS.Program, diagnostic: Converted) => TS.Diagnostic} */
const forServer = (program, { file, start, end, code, category, message, related = [], original }) => ({
  ...original,
  file: file === undefined ? undefined : program.getSourceFile(file),
  start,
  length: end - start,
  code,
  category: CATEGORIES.indexOf(category),
  messageText: message,
  relatedInformation: related.length > 0 ? related.map((each) => forServer(program, each)) : undefined,
});

/** @type {(request: Request, file: string, kind: 'getSemanticDiagnostics' | 'getSuggestionDiagnostics') => ReturnType<typeof explained<Converted>>} */
const checked = ({ ts, project, settle }, file, kind) =>
  explained(project, file, converted(ts, settle(file)[kind](file)));

/** @type {Record<string, Handler>} */
const diagnostics = {
  getSemanticDiagnostics: {
    answer({ ts, project, program, settle }, /** @type {string} */ file) {
      const generated = converted(ts, settle(file).getSemanticDiagnostics(file));
      const isIsolated = program.getCompilerOptions().isolatedDeclarations && project.documentOf(file).view;
      const original = isIsolated ? converted(ts, program.getDeclarationDiagnostics(program.getSourceFile(file))) : [];
      return semanticDiagnostics(project, file, generated, original).map((each) => forServer(program, each));
    },
    withoutOperators: ({ program }, file) =>
      transpilerDiagnostics(file, new Draft(program.getSourceFile(file)?.text ?? '')).map((each) =>
        forServer(program, each),
      ),
  },

  // The server asks this first for the visible part of a long file, and may be told to wait for the whole.
  getRegionSemanticDiagnostics: { answer: () => undefined, isFinal: true },

  getSuggestionDiagnostics: {
    answer: (request, /** @type {string} */ file) =>
      checked(request, file, 'getSuggestionDiagnostics').map((each) => forServer(request.program, each)),
  },

  getSyntacticDiagnostics: {
    answer({ ts, project, program, plain }, /** @type {string} */ file) {
      const { draft } = project.documentOf(file);
      if (draft.repaired.edits.length === 0) return PLAIN;
      // It is the checker that reports `const x` without a value, and in the repaired text it has one.
      const errors = plain.getSyntacticDiagnostics(file);
      const candidates = converted(ts, errors.length > 0 ? errors : plain.getSemanticDiagnostics(file));
      return syntaxErrorsOf(file, draft, candidates).map((each) => forServer(program, each));
    },
    isFinal: true,
  },
};

module.exports = { checked, diagnostics };
