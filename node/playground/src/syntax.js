// Parses the output as the browser will. A browser tells no place for a syntax error in a module, and the transpiler
// leaves some errors to it: a duplicate `let`, an undeclared `#x`, and any error in a file without the directive.
import { parse } from 'acorn';
import { simple as walk } from 'acorn-walk';
import { placeInSource } from './places.js';
import { NOTE_THROWN } from './sandbox/names.js';

/** @import { Compiled, Problem } from './types.js' */

/**
 * `throw 42` leaves no stack to find its line in, so it becomes `throw noteThrown((42))`.
 * @param {string} code @param {import('acorn').Program} program
 */
function withThrowsNoted(code, program) {
  /** @type {[offset: number, text: string][]} */
  const insertions = [];
  walk(program, {
    ThrowStatement({ argument }) {
      if (argument.type === 'NewExpression' && code.slice(0, argument.callee.end).endsWith('Error')) return;
      insertions.push([argument.start, ` ${NOTE_THROWN}((`], [argument.end, '))']);
    },
  });
  insertions.sort(([first], [second]) => second - first);
  return insertions.reduce((text, [offset, inserted]) => text.slice(0, offset) + inserted + text.slice(offset), code);
}

/** @param {string} code The output. @param {string | null} map @returns {Compiled} */
export function checkSyntax(code, map) {
  try {
    const program = parse(code, { ecmaVersion: 'latest', sourceType: 'module' });
    return { output: { shown: code, runnable: withThrowsNoted(code, program), map }, problems: [] };
  } catch (error) {
    const { message, pos, loc } = /** @type {Error & { pos: number, loc?: import('acorn').Position }} */ (error);
    if (!loc) throw error;
    /** @type {Problem} */
    const problem = {
      severity: 'error',
      message: message.replace(/ \(\d+:\d+\)$/, ''),
      help: code[pos] === '@' ? 'the only decorator that runs here is @operator' : null,
      ...placeInSource({ line: loc.line, column: loc.column + 1 }, map),
    };
    return { output: null, problems: [problem] };
  }
}
