// Reads types from the lookups of a probing view. `Lookup` and `Findings` in prelude.d.cts declare what there is to read.

/**
 * @import { Lookup, Program, Type } from './types.cjs'
 */

/** @type {WeakMap<Type, Map<string, Type | undefined>>} */
const properties = new WeakMap();

/**
 * The type at the end of a path of properties. Many sites share their types, and with TypeScript 7 each
 * question goes to another process, so the answers are cached.
 *
 * @type {(program: Program, type: Type | undefined, ...path: string[]) => Type | undefined}
 */
function typeIn(program, type, ...path) {
  for (const name of path) {
    if (!type) break;
    const known = properties.get(type) ?? new Map();
    properties.set(type, known);
    if (!known.has(name)) known.set(name, program.property(type, name));
    type = known.get(name);
  }
  return type;
}

/**
 * The string literal at the end of a path of properties. A lookup that waits on a type parameter has a union
 * there, which is no literal.
 *
 * @type {(program: Program, type: Type | undefined, ...path: string[]) => string | undefined}
 */
function textIn(program, type, ...path) {
  const found = typeIn(program, type, ...path);
  return found && program.literal(found);
}

/** @type {(program: Program, file: string, lookups: readonly Lookup[]) => (Type | undefined)[]} */
function findingsOf(program, file, lookups) {
  const offsets = lookups.map(({ offset }) => offset);
  return program.typesAt(file, offsets).map((lookup) => typeIn(program, lookup, 'findings'));
}

/**
 * The types of the two operands of each lookup. A type parameter is replaced by its constraint.
 *
 * @type {(program: Program, file: string, lookups: readonly Lookup[]) => [Type | undefined, Type | undefined][]}
 */
const operandTypes = (program, file, lookups) =>
  findingsOf(program, file, lookups).map((found) => [typeIn(program, found, 'left'), typeIn(program, found, 'right')]);

module.exports = { findingsOf, operandTypes, textIn, typeIn };
