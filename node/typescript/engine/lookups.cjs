// Reads types from the lookups of a probing view.

/**
 * @import { Lookup, Program, Type } from './types.cjs'
 */

/**
 * The types of the two operands of each lookup. A type parameter is replaced by its constraint.
 *
 * @type {(program: Program, file: string, lookups: readonly Lookup[]) => [Type | undefined, Type | undefined][]}
 */
function operandTypes(program, file, lookups) {
  const types = program.typesAt(
    file,
    lookups.flatMap(({ operands }) => operands),
  );
  return lookups.map((_, index) => [types[2 * index], types[2 * index + 1]]);
}

module.exports = { operandTypes };
