// Reads what the lookup in prelude.d.cts chose for a site.
const { hasGeneratedName } = require('./generated.cjs');

/**
 * @import { ViewOf } from './diagnostics.cjs'
 * @import { Definition, FileRange, Program, Resolution, Type } from './types.cjs'
 */

/** @type {(range: FileRange, viewOf: ViewOf) => FileRange} */
function inSource(range, viewOf) {
  const { start, end } = viewOf(range.file)?.toSource(range.start, range.end) ?? range;
  return { file: range.file, start, end };
}

/** @type {(program: Program, serving: Type, inPlace: boolean, viewOf: ViewOf) => Definition} */
function definitionOf(program, serving, inPlace, viewOf) {
  /** @type {(type: Type | undefined, name: string) => string | undefined} */
  const text = (type, name) => {
    const property = type && program.property(type, name);
    return property && program.literal(property);
  };
  const [name, order, fn] = [
    text(serving, 'name'),
    program.property(serving, 'order'),
    program.property(serving, 'fn'),
  ];
  const entry = program.property(serving, 'entry');
  const options = entry && program.property(entry, 'options');
  return {
    operator: text(serving, 'op') ?? '',
    kind: /** @type {Definition['kind']} */ (text(serving, 'kind')),
    receiver: /** @type {Definition['receiver']} */ (text(serving, 'receiver')),
    name: name && hasGeneratedName(name) ? undefined : name,
    passed: [text(order, '0'), text(order, '1')].filter((operand) => operand === 'a' || operand === 'b'),
    inPlace,
    hasNot: options !== undefined && program.property(options, 'not') !== undefined,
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

  const parameters = lookups.map(({ offset }) => offset);
  for (const lookup of program.typesAt(file, parameters)) {
    const negatesObject = lookup && program.property(lookup, 'negatesObject');
    if (negatesObject && program.literal(negatesObject) === 'yes') resolution.negatesObject = true;
    const chosen = lookup && program.property(lookup, 'chosen');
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

module.exports = { resolve };
