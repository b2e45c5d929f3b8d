// TypeScript's own quick fixes, for a file that has a view.
const { answerTo } = require('../steps.cjs');
const { keepImportsOfDefinitions } = require('./definitions.cjs');
const { objectionTo } = require('./meaning.cjs');

/**
 * @import { Project } from '../project.cjs'
 * @import { Steps } from '../steps.cjs'
 * @import { FileEdit } from './meaning.cjs'
 */

/**
 * The service of the views has the right types, but its fixes copy code from the views. Where a fix would touch
 * generated text, the fix of the same title from plain TypeScript is used.
 *
 * @template Fix
 * @param {Project} project
 * @param {Fix[]} fixes Those for the generated text.
 * @param {object} protocol
 * @param {(fix: Fix) => Fix | undefined} protocol.inOriginal Gives nothing if the fix touches generated text.
 * @param {() => Fix[] | Promise<Fix[]>} protocol.askPlain
 * @param {(fix: Fix) => string} protocol.titleOf
 * @param {(fix: Fix) => FileEdit[]} protocol.editsOf
 * @returns {Steps<Fix[]>} Each once, and only those that keep the meaning of the operators.
 */
function* quickFixes(project, fixes, { inOriginal, askPlain, titleOf, editsOf }) {
  const mapped = fixes.map(inOriginal);
  const plain = mapped.includes(undefined) ? yield* answerTo(askPlain()) : [];
  const all = fixes.flatMap((fix, index) => mapped[index] ?? plain.filter((each) => titleOf(each) === titleOf(fix)));
  const distinct = [...new Map(all.map((fix) => [JSON.stringify(fix), fix])).values()];
  const harmless = distinct.filter((fix) => !objectionTo(project, editsOf(fix)));
  for (const fix of harmless) keepImportsOfDefinitions(project, editsOf(fix));
  return harmless;
}

module.exports = { quickFixes };
