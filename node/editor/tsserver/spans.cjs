// Maps the spans in a language service's answers from the generated text to the original one.
const { isGenerated } = require('../../typescript/engine/source.cjs');

/**
 * @import * as TS from 'typescript'
 * @import { Range } from '../../typescript/engine/types.cjs'
 * @import { Document } from '../document.cjs'
 * @import { Project } from '../project.cjs'
 */

/** @type {(span: TS.TextSpan) => Range} */
const rangeOf = ({ start, length }) => ({ start, end: start + length });

/** @type {(range: Range) => TS.TextSpan} */
const spanOf = ({ start, end }) => ({ start, length: end - start });

/** @type {(document: Document, span: TS.TextSpan | undefined) => TS.TextSpan | undefined} */
function exactSpan(document, span) {
  const range = span && document.exactRange(rangeOf(span));
  return range && spanOf(range);
}

/** @type {(document: Document, span: TS.TextSpan) => TS.TextSpan} */
const coveringSpan = (document, span) => spanOf(document.coveringRange(rangeOf(span)));

/**
 * @template {{ fileName: string, textSpan: TS.TextSpan, contextSpan?: TS.TextSpan }} Place
 * @param {Project} project
 * @param {readonly Place[] | undefined} places
 * @returns {Place[]} Each once, and without those in generated text.
 */
function originalPlaces(project, places = []) {
  const moved = places.flatMap((place) => {
    if (isGenerated(place.fileName)) return [];
    const document = project.documentOf(place.fileName);
    const range = document.locationRange(rangeOf(place.textSpan));
    const context = place.contextSpan && { contextSpan: coveringSpan(document, place.contextSpan) };
    return range ? [{ ...place, textSpan: spanOf(range), ...context }] : [];
  });
  return [...new Map(moved.map((place) => [`${place.textSpan.start} ${place.fileName}`, place])).values()];
}

module.exports = { coveringSpan, exactSpan, rangeOf, spanOf, originalPlaces };
