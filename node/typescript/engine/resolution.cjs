// Reads what the lookup in prelude.d.cts chose for a site.
const { hasGeneratedName } = require('./generated.cjs');
const { findingsOf, textIn, typeIn } = require('./lookups.cjs');

/**
 * @import { ViewOf } from './diagnostics.cjs'
 * @import { View } from './view.cjs'
 * @import { Definition, Description, FileRange, Program, Resolution, Type } from './types.cjs'
 */

/** @type {(range: FileRange, viewOf: ViewOf) => FileRange} */
function inSource(range, viewOf) {
  const { start, end } = viewOf(range.file)?.toSource(range.start, range.end) ?? range;
  return { file: range.file, start, end };
}

/** @type {(program: Program, serving: Type, inPlace: boolean, viewOf: ViewOf) => Definition} */
function definitionOf(program, serving, inPlace, viewOf) {
  const text = (/** @type {string[]} */ ...path) => textIn(program, serving, ...path);
  const [name, fn] = [text('name'), typeIn(program, serving, 'fn')];
  return {
    operator: text('op') ?? '',
    kind: /** @type {Definition['kind']} */ (text('kind')),
    receiver: /** @type {Definition['receiver']} */ (text('receiver')),
    name: name && hasGeneratedName(name) ? undefined : name,
    passed: [text('order', '0'), text('order', '1')].filter((operand) => operand === 'a' || operand === 'b'),
    inPlace,
    hasNot: typeIn(program, serving, 'entry', 'options', 'not') !== undefined,
    declarations: fn ? program.declarations(fn).map((range) => inSource(range, viewOf)) : [],
  };
}

/**
 * @param {Program} program
 * @param {ViewOf} viewOf Gives the probing views that the program holds.
 * @param {string} file
 * @param {number} site
 * @returns {Resolution}
 */
function resolve(program, viewOf, file, site) {
  const view = viewOf(file);
  const lookups = view?.lookups.filter((lookup) => lookup.site === site) ?? [];
  // A site that the probe leaves as it is written has nothing that could overload it.
  const resolution = { native: lookups.length === 0, unknown: false, negatesObject: false };
  /** @type {Map<string, Definition>} */
  const definitions = new Map();

  for (const findings of findingsOf(program, file, lookups)) {
    if (textIn(program, findings, 'negatesObject') !== undefined) resolution.negatesObject = true;
    const chosen = typeIn(program, findings, 'plan', 'chosen');
    const outcomes = chosen ? program.members(chosen) : [];
    if (outcomes.length === 0) resolution.unknown = true;
    for (const outcome of outcomes) {
      const inPlace = program.property(outcome, 'inPlace');
      const servings = program.property(inPlace ?? outcome, 'by');
      if (!servings) resolution[program.property(outcome, 'native') ? 'native' : 'unknown'] = true;
      for (const serving of servings ? program.members(servings) : []) {
        const definition = definitionOf(program, serving, inPlace !== undefined, viewOf);
        definitions.set(JSON.stringify(definition), definition);
      }
    }
  }
  return { ...resolution, definitions: [...definitions.values()] };
}

/**
 * Names the types of a site's operands, and the pairs of types that its operator is defined for, as messages do.
 *
 * @type {(program: Program, view: View | undefined, file: string, site: number) => Description}
 */
function describe(program, view, file, site) {
  const [findings] = findingsOf(program, file, view?.lookups.filter((lookup) => lookup.site === site) ?? []);
  /** @type {(pair: Type | undefined) => string[]} */
  const named = (pair) =>
    ['left', 'right'].map((side) => typeIn(program, pair, side)).map((type) => (type ? program.print(type) : '...'));
  const pairs = typeIn(program, findings, 'pairs');
  return { operands: named(typeIn(program, findings, 'shown')), pairs: pairs ? program.members(pairs).map(named) : [] };
}

module.exports = { describe, resolve };
