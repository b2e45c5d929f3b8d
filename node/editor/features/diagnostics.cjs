// What is underlined in a file: the checker's errors, the transpiler's, and the syntax errors of half-written code.
const { lineEnd, lineStart } = require('../../base/lines.cjs');
const { hasGeneratedName } = require('../../typescript/engine/generated.cjs');
const { REFUSED } = require('../../typescript/engine/source.cjs');
const { transpilerDiagnostics } = require('../transpiler-diagnostics.cjs');
const { HOLE, parseErrors } = require('../repair.cjs');
const { tokensOf } = require('../tokens.cjs');

/**
 * @import { Diagnostic, Range } from '../../typescript/engine/types.cjs'
 * @import { Draft } from '../draft.cjs'
 * @import { Project } from '../project.cjs'
 */

const NEGATED_OBJECT = /** @type {const} */ ({
  code: REFUSED,
  category: 'warning',
  message:
    "This '!=' is always false, as it negates the object that '==' returns. Give the definition of '==' the option 'not', or the class a [Symbol.inequality] method.",
});
/** A repair may end `scaled(` as an overload signature, and TypeScript then blames the next function. */
const LACKS_BODY = [2389, 2391];
/** The parser's errors whose codes are among those of the checker. */
const OTHER_SYNTAX_CODES = [2357, 2364, 2427, 2457, 2657, 2754, 2809, 2819];

/** @type {(code: number) => boolean} Whether an error comes from the parser, or from the checks of grammar for TypeScript, JavaScript and JSX. */
const isAboutSyntax = (code) =>
  code < 2000 || (code >= 8000 && code < 9000) || (code >= 17000 && code < 18040) || OTHER_SYNTAX_CODES.includes(code);

/** @type {(code: number) => boolean} A type that a declaration file could not name. */
const isAboutDeclarations = (code) => (code >= 4000 && code < 4100) || [2527, 2742, 2883, 5088, 7056].includes(code);

/** @type {(diagnostic: { code: number }) => boolean} `isolatedDeclarations` judges the text as it is written. */
const isAboutIsolation = ({ code }) => code >= 9007 && code <= 9039;

/**
 * The errors and warnings that are ours alone.
 *
 * @param {Project} project
 * @param {string} file It has been settled.
 * @returns {Diagnostic[]}
 */
function ownDiagnostics(project, file) {
  const document = project.documentOf(file);
  const { view, draft } = document;
  const negations = (view ? tokensOf(view) : [])
    .filter(({ site }) => view?.sites[site].operator === '!=' && project.engine.resolve(file, site).negatesObject)
    .map((token) => ({ file, ...document.draft.rangeToOriginal(token), ...NEGATED_OBJECT }));
  return [...transpilerDiagnostics(file, draft), ...negations];
}

/**
 * Maps a language service's diagnostics from the generated text of a settled file to the original, and rewords them.
 *
 * @template {Diagnostic} Each
 * @param {Project} project
 * @param {string} file
 * @param {Each[]} diagnostics
 * @returns {(Each & { generated?: Range })[]} `generated` is where the service has it, to ask for its fixes.
 */
function explained(project, file, diagnostics) {
  const document = project.documentOf(file);
  const { draft } = document;
  /** @type {(related: Diagnostic) => Diagnostic} */
  const inOriginal = (related) => ({
    ...related,
    ...(related.file && project.documentOf(related.file).draft.rangeToOriginal(related)),
  });

  /** @param {Diagnostic} diagnostic In generated text, only errors that the engine can reword are of use. */
  function isWanted({ start, code, category }) {
    const piece = document.view?.pieceAt(start);
    if (!piece) return true;
    if (draft.edits.length > 0 && LACKS_BODY.includes(code)) return false;
    if (isAboutIsolation({ code })) return false;
    return piece.copied || (category !== 'suggestion' && (piece.site !== undefined || !isAboutDeclarations(code)));
  }
  const wanted = diagnostics
    .filter(isWanted)
    .map((each) => ({ ...each, generated: { start: each.start, end: each.end } }));
  return project.engine
    .explain(file, wanted)
    .filter((each) => !draft.isEdited(each) && !each.message.includes(HOLE))
    .filter((each) => each.category !== 'suggestion' || !hasGeneratedName(each.message))
    .map((each) => ({ ...each, ...document.draft.rangeToOriginal(each), related: each.related?.map(inOriginal) }));
}

/**
 * The syntax errors that belong to the unfinished statements of a repaired text. After
 * `function area(` the parser also complains of each line below, which is right as it is.
 *
 * @template {Diagnostic} Each
 * @param {string} file
 * @param {Draft} draft
 * @param {Each[]} diagnostics Those of plain TypeScript about the original text, of any kind.
 * @returns {(Each | Diagnostic)[]} At least one.
 */
function syntaxErrorsOf(file, { repaired: { original, edits } }, diagnostics) {
  const errors = diagnostics.filter(({ code, category }) => category === 'error' && isAboutSyntax(code));
  errors.sort((a, b) => a.start - b.start);
  const own = edits.flatMap((patch) => {
    const [from, to] = [lineStart(original, patch.start), lineEnd(original, patch.end)];
    const onLine = errors.filter(({ start }) => from <= start && start <= to);
    return onLine.length > 0 ? onLine : (errors.find(({ start }) => start > to) ?? errors.at(-1) ?? []);
  });
  if (own.length > 0) return [...new Set(own)];

  const [{ start, message }] = parseErrors(original, file);
  return [{ file, start, end: lineEnd(original, start), code: REFUSED, category: 'error', message }];
}

/**
 * All errors and warnings about a file's types, directives and decorators, in order.
 *
 * @template {Diagnostic} Each
 * @param {Project} project
 * @param {string} file It has been settled.
 * @param {Each[]} generated What a language service says about its generated text.
 * @param {Each[]} original What plain TypeScript says about its original. Only `isolatedDeclarations` needs that.
 * @returns {(Each | Diagnostic)[]}
 */
function semanticDiagnostics(project, file, generated, original) {
  const isolation = project.documentOf(file).view ? original.filter(isAboutIsolation) : [];
  const all = [...explained(project, file, generated), ...isolation, ...ownDiagnostics(project, file)];
  return all.sort((a, b) => a.start - b.start);
}

module.exports = { explained, isAboutIsolation, semanticDiagnostics, syntaxErrorsOf };
