// Errors, warnings and suggestions.
const { FIXABLE_CODES } = require('../../typescript/engine/quick-fixes.cjs');
const { explained, isAboutIsolation, semanticDiagnostics, syntaxErrorsOf } = require('../features/diagnostics.cjs');
const { transpilerDiagnostics } = require('../transpiler-diagnostics.cjs');
const { Draft } = require('../draft.cjs');
const { Positions, fileOf } = require('./places.cjs');

/**
 * @import * as LSP from 'vscode-languageserver-protocol'
 * @import { Diagnostic } from '../../typescript/engine/types.cjs'
 * @import { Handler, Request } from './session.cjs'
 * @typedef {Diagnostic & { original?: LSP.Diagnostic }} Converted
 */

const METHOD = 'textDocument/diagnostic';
/** In the order of the protocol's severities, which count from 1. */
const CATEGORIES = /** @type {const} */ (['error', 'warning', 'message', 'suggestion']);

/** @type {(file: string, original: LSP.Diagnostic, positionsOf: (file: string) => Positions) => Converted} */
function converted(file, original, positionsOf) {
  const { range, code, severity = 1, message, relatedInformation } = original;
  return {
    file,
    ...positionsOf(file).offsets(range),
    code: Number(code),
    category: CATEGORIES[severity - 1],
    message: String(message),
    related: relatedInformation?.flatMap(({ location, message: text }) => {
      const other = fileOf(location.uri);
      return other === undefined
        ? []
        : [converted(other, { range: location.range, code: 0, message: text }, positionsOf)];
    }),
    original,
  };
}

/** @type {(diagnostic: Converted, positions: Positions) => LSP.Diagnostic} */
const inProtocol = (diagnostic, positions) => ({
  source: 'ts',
  severity: /** @type {LSP.DiagnosticSeverity} */ (CATEGORIES.indexOf(diagnostic.category) + 1),
  ...diagnostic.original,
  range: positions.range(diagnostic),
  code: diagnostic.code,
  message: diagnostic.message,
});

/** @type {(request: Request, diagnostic: Converted) => LSP.Diagnostic} */
const forClient = ({ lspDocument, places }, diagnostic) => ({
  ...inProtocol(diagnostic, lspDocument.original),
  relatedInformation: diagnostic.related?.flatMap(({ file, start, end, message }) =>
    file === undefined ? [] : [{ location: places.locationOf({ file, start, end }), message }],
  ),
});

/** @type {(request: Request, side: 'generated' | 'original') => Promise<Converted[]>} */
async function pull({ file, places, askViews, askPlain }, side) {
  const ask = side === 'generated' ? askViews : askPlain;
  /** @type {LSP.FullDocumentDiagnosticReport} */
  const { items } = await ask({ textDocument: { uri: places.uriOf(file) } }, METHOD);
  return items.map((item) => converted(file, item, (each) => places.lspDocumentOf(each)[side]));
}

/** @type {(request: Request) => Promise<Converted[]>} The view's diagnostics, mapped to the original text. */
const checked = async (request) => explained(request.project, request.file, await pull(request, 'generated'));

/** @type {Record<string, Handler>} */
const diagnostics = {
  [METHOD]: {
    async answer(request) {
      const { project, file } = request;
      const { draft, view } = request.lspDocument.document;
      const generated = await pull(request, 'generated');
      const [isUnfinished, isIsolated] = [draft.repaired.edits.length > 0, view && generated.some(isAboutIsolation)];
      const asWritten = isUnfinished || isIsolated ? await pull(request, 'original') : [];
      const syntax = isUnfinished ? syntaxErrorsOf(file, draft, asWritten) : [];
      const all = [...syntax, ...semanticDiagnostics(project, file, generated, asWritten)];
      return { kind: 'full', items: all.sort((a, b) => a.start - b.start).map((each) => forClient(request, each)) };
    },

    async withoutOperators({ file, askPlain, workspace }, params) {
      /** @type {LSP.FullDocumentDiagnosticReport} */
      const report = await askPlain(params);
      if (report.items.some(({ code }) => FIXABLE_CODES.has(Number(code)))) workspace.suspect(file);
      const text = workspace.buffers.get(file)?.getText() ?? '';
      const ours = transpilerDiagnostics(file, new Draft(text)).map((each) => inProtocol(each, new Positions(text)));
      return { ...report, items: [...report.items, ...ours] };
    },
  },
};

module.exports = { checked, diagnostics, forClient };
