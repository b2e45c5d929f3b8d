// The answers that show types: hover, completion, signature help, inlay hints and colours.
const {
  hasGeneratedName,
  isDefinitionSignature,
  isGeneratedSignature,
  withoutNamespace,
} = require('../../typescript/engine/generated.cjs');
const { operatorAt } = require('../operators.cjs');
const { areDoubtfulCompletions, isDoubtfulHover, mayBeOnOperator } = require('../preview.cjs');
const { originalChanges } = require('./edits.cjs');
const { PLAIN } = require('../plain.cjs');
const { coveringSpan, exactSpan, spanOf, originalPlaces } = require('./spans.cjs');

/**
 * @import * as TS from 'typescript'
 * @import { Project } from '../project.cjs'
 * @import { Handler } from './session.cjs'
 */

/** @type {(parts: readonly { text: string }[] | undefined) => string} */
const textOf = (parts = []) => parts.map(({ text }) => text).join('');

/** @type {(parts: TS.SymbolDisplayPart[] | undefined) => TS.SymbolDisplayPart[] | undefined} */
const shown = (parts) =>
  hasGeneratedName(textOf(parts)) ? [{ kind: 'text', text: withoutNamespace(textOf(parts)) }] : parts;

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
      const [textSpan, displayParts] = [exactSpan(document, info.textSpan), shown(info.displayParts)];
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
        const texts = [entry.name, entry.insertText, entry.data?.fileName];
        if (texts.some((text) => text && hasGeneratedName(text))) return [];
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
      for (const place of document.placesInCall(offset)) {
        const help = service.getSignatureHelpItems(file, place, options);
        if (!help) return undefined;
        const labels = help.items.map((item) =>
          textOf([...item.prefixDisplayParts, ...item.parameters.flatMap((each) => each.displayParts)]),
        );
        if (labels.some(isDefinitionSignature)) break;
        if (labels.some(isGeneratedSignature)) continue;
        const items = help.items.map((item) => {
          const text = document.withCallee(withoutNamespace(textOf(item.prefixDisplayParts)), place);
          return text === textOf(item.prefixDisplayParts)
            ? item
            : { ...item, prefixDisplayParts: [{ kind: 'text', text }] };
        });
        if (hasGeneratedName(JSON.stringify(items))) break;
        return { ...help, items, applicableSpan: coveringSpan(document, help.applicableSpan) };
      }
      return PLAIN;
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
        .provideInlayHints(file, spanOf(document.generatedAround(span.start, span.start + span.length)), preferences)
        .flatMap((hint) => {
          const position = document.placeOfHint(hint.position);
          if (position === undefined || position < span.start || position > span.start + span.length) return [];
          if (hasGeneratedName(hint.text + textOf(hint.displayParts))) return [];
          return [{ ...hint, position, displayParts: hint.displayParts?.map(linked) }];
        });
      return [...new Map(hints.map((hint) => [`${hint.position} ${hint.kind}`, hint])).values()];
    },
  },

  getEncodedSemanticClassifications: {
    answer({ project, settle }, /** @type {string} */ file, /** @type {TS.TextSpan} */ span, format) {
      const [service, document] = [settle(file), project.documentOf(file)];
      const wanted = spanOf(document.generatedAround(span.start, span.start + span.length));
      const { spans, endOfLineState } = service.getEncodedSemanticClassifications(file, wanted, format);
      /** @type {Map<number, number[]>} */
      const tokens = new Map();
      for (let index = 0; index < spans.length; index += 3) {
        const original = exactSpan(document, { start: spans[index], length: spans[index + 1] });
        if (original && original.start + original.length > span.start && original.start < span.start + span.length)
          tokens.set(original.start, [original.start, original.length, spans[index + 2]]);
      }
      return { spans: [...tokens.values()].sort(([a], [b]) => a - b).flat(), endOfLineState };
    },
    isFinal: true,
  },
};

module.exports = { types };
