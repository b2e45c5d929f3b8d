// Leads a place in the output back to the source.
import { LEAST_UPPER_BOUND, TraceMap, originalPositionFor } from '@jridgewell/trace-mapping';

/** @import { Place } from './types.js' */

/** @param {Place} place @param {string | null} map Null if the output is the source. @returns {Place} */
export function placeInSource(place, map) {
  if (map === null) return place;
  const traced = new TraceMap(map);
  const position = { line: place.line, column: place.column - 1 };
  const { line, column } = [undefined, LEAST_UPPER_BOUND]
    .map((bias) => originalPositionFor(traced, { ...position, bias: /** @type {-1 | undefined} */ (bias) }))
    .find((found) => found.line !== null) ?? { line: null, column: null };
  // The transpiler keeps each line's number, so that is right even where the map says nothing.
  return { line: line ?? place.line, column: (column ?? 0) + 1 };
}
