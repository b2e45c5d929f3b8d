// What the compiler's errors about a typed view mean. The markers are those of prelude.d.cts, and
// are the same in every locale.

/**
 * @typedef {import('./view.js').View} View
 * @typedef {{ code: number, message: string, start: number }} ViewError `start` is an offset in the view.
 */

const SEPARATOR = ', "__ovl", ';
const NOT_CALLABLE = 2349;
const OPERATOR_NOT_APPLICABLE = 2365;

/**
 * Records what an error in a probing view says about a site. Returns whether the probe has to run
 * again, since it went on with a type for that site that it now knows to be wrong.
 *
 * @param {ViewError} error
 * @param {View} view
 * @param {import('./view.js').Source} source
 */
export function learn({ code, message, start }, view, { verdicts }) {
  const place = view.toSource(start);
  if (code === NOT_CALLABLE && !message.includes('__ovl_Undefined')) {
    const calls = [...view.sites.keys()].filter(
      (site) => view.sites[site].callee === place.start && !verdicts.has(site),
    );
    for (const site of calls) verdicts.set(site, 'suspected');
    return calls.length > 0;
  }
  // A union of verdicts is a lookup that waits on a type parameter.
  const [, verdict] = /^[^|]*"__ovl:(\w+)"[^|]*$/.exec(message.split('\n')[0]) ?? [];
  if (verdict === undefined || place.site === undefined) return false;
  const isNew = !verdicts.has(place.site);
  verdicts.set(place.site, verdict === 'inPlace' ? verdict : 'overloaded');
  return isNew && (verdict === 'retyped' || view.sites[place.site].narrows);
}

/**
 * An error in the view that is checked, as it reads for the source.
 *
 * @param {ViewError} error
 * @param {View} view
 * @returns {{ code: number, message: string }}
 */
export function explain({ code, message, start }, view) {
  const { generated, site } = view.toSource(start);
  // A getter stands in for each operator method with a `#name`, and may be listed as missing.
  if (!generated || !message.includes('__ovl')) return { code, message: message.replace(/, __ovl_\d+_\d+/g, '') };

  const [, types] = /__ovl_Undefined<(.*)>/.exec(message) ?? [];
  if (types === undefined || site === undefined) {
    return { code, message: 'The type of this operator depends on itself. Give its definition a return type.' };
  }
  // The compiler cuts a long type short, and what follows it may be lost.
  const [lookedUp, left, right = '...'] = types.replace(/, \.\.\. \d+ more \.\.\., /, SEPARATOR).split(SEPARATOR);
  // Square brackets are two operators, and only the lookup knows which one failed.
  const operator = lookedUp === '"[]="' ? '[]=' : view.sites[site].operator;
  const isUnary = /^"(?:[-+]x|~|x?\+\+|x?--|(?:\?\.)?\(\))"$/.test(lookedUp);
  const operands = isUnary ? [left] : operator === 'in' ? [right, left] : [left, right];
  return {
    code: OPERATOR_NOT_APPLICABLE,
    message: `Operator '${operator}' is not defined for '${operands.join("' and '")}'.`,
  };
}
