// Errors, warnings and suggestions.
const { CURABLE } = require('../../typescript/engine/cures.cjs');
const { explained, isAboutIsolation, ownDiagnostics, syntaxErrorsOf } = require('../diagnostics.cjs');
const { remarksOn } = require('../remarks.cjs');
const { Ruler, fileOf } = require('./places.cjs');

/**
 * @import * as LSP from 'vscode-languageserver-protocol'
 * @import { Diagnostic } from '../../typescript/engine/types.cjs'
 * @import { Answerer, Request } from './session.cjs'
 * @typedef {Diagnostic & { original?: LSP.Diagnostic }} Converted
 */

const METHOD = 'textDocument/diagnostic';
/** In the order of the protocol's severities, which count from 1. */
const CATEGORIES = /** @type {const} */ (['error', 'warning', 'message', 'suggestion']);

/** @type {(file: string, original: LSP.Diagnostic, rulerOf: (file: string) => Ruler) => Converted} */
function converted(file, original, rulerOf) {
  const { range, code, severity = 1, message, relatedInformation } = original;
  return {
    file,
    ...rulerOf(file).offsets(range),
    code: Number(code),
    category: CATEGORIES[severity - 1],
    message: String(message),
    related: relatedInformation?.flatMap(({ location, message: text }) => {
      const other = fileOf(location.uri);
      return other === undefined ? [] : [converted(other, { range: location.range, code: 0, message: text }, rulerOf)];
    }),
    original,
  };
}

/** @type {(diagnostic: Converted, ruler: Ruler) => LSP.Diagnostic} */
const inProtocol = (diagnostic, ruler) => ({
  source: 'ts',
  severity: /** @type {LSP.DiagnosticSeverity} */ (CATEGORIES.indexOf(diagnostic.category) + 1),
  ...diagnostic.original,
  range: ruler.range(diagnostic),
  code: diagnostic.code,
  message: diagnostic.message,
});

/** @type {(request: Request, diagnostic: Converted) => LSP.Diagnostic} */
const forClient = ({ page, places }, diagnostic) => ({
  ...inProtocol(diagnostic, page.typed),
  relatedInformation: diagnostic.related?.flatMap(({ file, start, end, message }) =>
    file === undefined ? [] : [{ location: places.locationOf({ file, start, end }), message }],
  ),
});

/** @type {(request: Request, side: 'served' | 'typed') => Promise<Converted[]>} */
async function pull({ file, places, askViews, askPlain }, side) {
  const ask = side === 'served' ? askViews : askPlain;
  /** @type {LSP.FullDocumentDiagnosticReport} */
  const { items } = await ask({ textDocument: { uri: places.uriOf(file) } }, METHOD);
  return items.map((item) => converted(file, item, (each) => places.pageOf(each)[side]));
}

/** @type {(request: Request) => Promise<Converted[]>} Those of the view, in the typed text. */
const checked = async (request) => explained(request.project, request.file, await pull(request, 'served'));

/** @type {Record<string, Answerer>} */
const diagnostics = {
  [METHOD]: {
    async answer(request) {
      const { project, file } = request;
      const { draft, view } = request.page.document;
      const served = await pull(request, 'served');
      const [isUnfinished, isIsolated] = [draft.repaired.patches.length > 0, view && served.some(isAboutIsolation)];
      const asWritten = isUnfinished || isIsolated ? await pull(request, 'typed') : [];
      const all = [
        ...(isUnfinished ? syntaxErrorsOf(file, draft, asWritten) : []),
        ...explained(project, file, served),
        ...(isIsolated ? asWritten.filter(isAboutIsolation) : []),
        ...ownDiagnostics(project, file),
      ];
      return { kind: 'full', items: all.sort((a, b) => a.start - b.start).map((each) => forClient(request, each)) };
    },

    async withoutOperators({ file, askPlain, workspace }, params) {
      /** @type {LSP.FullDocumentDiagnosticReport} */
      const report = await askPlain(params);
      if (report.items.some(({ code }) => CURABLE.has(Number(code)))) workspace.suspect(file);
      const text = workspace.buffers.get(file)?.getText() ?? '';
      const remarks = remarksOn(file, text).map((remark) => inProtocol(remark, new Ruler(text)));
      return { ...report, items: [...report.items, ...remarks] };
    },
  },
};

module.exports = { checked, diagnostics, forClient };
