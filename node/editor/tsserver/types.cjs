// The answers that show types: hover, completion, signature help, inlay hints and colours.
const { hasGeneratedName, withoutNamespace } = require('../../typescript/engine/generated.cjs');
const { inlayHints, isGeneratedCompletion, semanticTokens, signatureHelp } = require('../features/types.cjs');
const { operatorAt } = require('../features/operators.cjs');
const { areDoubtfulCompletions, isDoubtfulHover, mayBeOnOperator } = require('../preview.cjs');
const { originalChanges } = require('./edits.cjs');
const { PLAIN } = require('../plain.cjs');
const { runSync } = require('../steps.cjs');
const { coveringSpan, exactSpan, rangeOf, spanOf, originalPlaces } = require('./spans.cjs');

/**
 * @import * as TS from 'typescript'
 * @import { Project } from '../project.cjs'
 * @import { Handler } from './session.cjs'
 */

/** @type {(parts: readonly { text: string }[] | undefined) => string} */
const textOf = (parts = []) => parts.map(({ text }) => text).join('');

/** @type {(parts: TS.SymbolDisplayPart[], reword: (text: string) => string) => TS.SymbolDisplayPart[]} */
function reworded(parts, reword) {
  const text = reword(textOf(parts));
  return text === textOf(parts) ? parts : [{ kind: 'text', text }];
}

/** @type {<Found>(project: Project, file: string, offset: number, ask: (generated: number) => Found) => Found | typeof PLAIN} */
function atGenerated(project, file, offset, ask) {
  const generated = project.documentOf(file).toGenerated(offset);
  return generated === undefined ? PLAIN : ask(generated);
}

/** @type {Record<string, Handler>} */
const types = {
  getQuickInfoAtPosition: {
    answer({ ts, project, settle, quickly }, /** @type {string} */ file, /** @type {number} */ offset, ...rest) {
      const mayBeOperator = mayBeOnOperator(project.documentOf(file).original, offset);
      if (mayBeOperator) settle(file);
      const operator = mayBeOperator && operatorAt(project, file, offset);
      if (operator) {
        const { signature, documentation } = operator.describe();
        return {
          kind: ts.ScriptElementKind.functionElement,
          kindModifiers: '',
          textSpan: spanOf(operator.range),
          displayParts: [{ kind: 'text', text: signature }],
          documentation: documentation ? [{ kind: 'text', text: documentation }] : [],
        };
      }
      const info = quickly(
        (service) =>
          atGenerated(project, file, offset, (generated) => service.getQuickInfoAtPosition(file, generated, ...rest)),
        (found) => found !== PLAIN && isDoubtfulHover(textOf(found?.displayParts)),
      );
      if (info === PLAIN) return PLAIN;
      const document = project.documentOf(file);
      if (!info) return undefined;
      const [textSpan, displayParts] = [
        exactSpan(document, info.textSpan),
        reworded(info.displayParts ?? [], withoutNamespace),
      ];
      return textSpan && !hasGeneratedName(textOf(displayParts)) ? { ...info, textSpan, displayParts } : PLAIN;
    },
  },

  getCompletionsAtPosition: {
    answer({ ts, project, quickly }, /** @type {string} */ file, /** @type {number} */ offset, options, format) {
      const list = quickly(
        (service) =>
          atGenerated(project, file, offset, (generated) =>
            service.getCompletionsAtPosition(file, generated, options, format),
          ),
        // In JavaScript, the words of the file are offered as warnings.
        (found) =>
          found !== PLAIN &&
          areDoubtfulCompletions(
            found?.entries.filter(({ kind }) => kind !== ts.ScriptElementKind.warning).length ?? 0,
          ),
      );
      if (list === PLAIN) return PLAIN;
      const document = project.documentOf(file);
      if (!list) return undefined;
      const entries = list.entries.flatMap((entry) => {
        if (isGeneratedCompletion([entry.name, entry.insertText, entry.data?.fileName])) return [];
        if (!entry.replacementSpan) return [entry];
        const replacementSpan = exactSpan(document, entry.replacementSpan);
        return replacementSpan ? [{ ...entry, replacementSpan }] : [];
      });
      return { ...list, entries, optionalReplacementSpan: exactSpan(document, list.optionalReplacementSpan) };
    },
  },

  getCompletionEntryDetails: {
    answer({ project, settle }, /** @type {string} */ file, /** @type {number} */ offset, name, format, ...rest) {
      const [service, [source, preferences, data]] = [settle(file), rest];
      const generated = project.documentOf(file).toGenerated(offset);
      if (generated === undefined) return PLAIN;
      const details = service.getCompletionEntryDetails(file, generated, name, format, source, preferences, data);
      if (!details || hasGeneratedName(textOf(details.displayParts))) return PLAIN;
      const actions = details.codeActions?.map((each) => ({
        ...each,
        changes: originalChanges(project, each.changes),
      }));
      return actions?.some(({ changes }) => !changes) ? PLAIN : { ...details, codeActions: actions };
    },
  },

  getSignatureHelpItems: {
    answer({ project, settle }, /** @type {string} */ file, /** @type {number} */ offset, options) {
      const [service, document] = [settle(file), project.documentOf(file)];
      const steps = signatureHelp(document, offset, {
        ask: (place) => service.getSignatureHelpItems(file, place, options),
        labelsOf: ({ items }) =>
          items.map((item) =>
            textOf([...item.prefixDisplayParts, ...item.parameters.flatMap((each) => each.displayParts)]),
          ),
        reworded: (help, reword) => ({
          ...help,
          items: help.items.map((item) => ({ ...item, prefixDisplayParts: reworded(item.prefixDisplayParts, reword) })),
          applicableSpan: coveringSpan(document, help.applicableSpan),
        }),
      });
      return runSync(steps);
    },
  },

  provideInlayHints: {
    answer({ project, settle }, /** @type {string} */ file, /** @type {TS.TextSpan} */ span, preferences) {
      const [service, document] = [settle(file), project.documentOf(file)];
      /** @type {(part: TS.InlayHintDisplayPart) => TS.InlayHintDisplayPart} */
      const linked = ({ text, file: fileName, span: textSpan }) => {
        const [place] = originalPlaces(project, fileName && textSpan ? [{ fileName, textSpan }] : []);
        return place ? { text, file: fileName, span: place.textSpan } : { text };
      };
      const hints = service
        .provideInlayHints(file, spanOf(document.generatedAround(rangeOf(span))), preferences)
        .map((hint) => ({ hint, offset: hint.position, kind: hint.kind, text: hint.text + textOf(hint.displayParts) }));
      return inlayHints(document, rangeOf(span), hints).map(({ hint, offset }) => ({
        ...hint,
        position: offset,
        displayParts: hint.displayParts?.map(linked),
      }));
    },
  },

  getEncodedSemanticClassifications: {
    answer({ project, settle }, /** @type {string} */ file, /** @type {TS.TextSpan} */ span, format) {
      const [service, document] = [settle(file), project.documentOf(file)];
      const wanted = spanOf(document.generatedAround(rangeOf(span)));
      const { spans, endOfLineState } = service.getEncodedSemanticClassifications(file, wanted, format);
      // A token is three numbers: its start, its length and its kind.
      const tokens = Array.from({ length: spans.length / 3 }, (_, index) => {
        const [start, length, kind] = spans.slice(3 * index, 3 * index + 3);
        return { start, end: start + length, kind };
      });
      const mapped = semanticTokens(document, rangeOf(span), tokens);
      return { spans: mapped.flatMap(({ start, end, kind }) => [start, end - start, kind]), endOfLineState };
    },
    isFinal: true,
  },
};

module.exports = { types };
