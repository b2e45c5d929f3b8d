// References. Those of an operator method include the operators that it serves, and an operator has those of its method.
const { PLAIN } = require('../plain.cjs');
const { answerTo } = require('../steps.cjs');
const { distinct, operatorAt, usesOf } = require('./operators.cjs');

/**
 * @import { FileRange } from '../../typescript/engine/types.cjs'
 * @import { Project } from '../project.cjs'
 * @import { Steps } from '../steps.cjs'
 */

/**
 * @template Answer
 * @typedef {object} Found What a language service finds for one name, in the original texts.
 * @property {Answer} answer The same in the protocol's own form.
 * @property {FileRange[]} declarations
 * @property {FileRange[]} references
 */

/**
 * @template Answer
 * @param {{ project: Project, projects: Project[], file: string }} request All the projects have been settled.
 * @param {number} offset
 * @param {(file: string, generated: number) => Found<Answer> | Promise<Found<Answer>>} search
 * @returns {Steps<typeof PLAIN | { answers: Answer[], nameless: FileRange[], uses: FileRange[] }>} `nameless` are the
 *   definitions that have no name to search for, such as a call of `defineOperator`. `uses` are operators.
 */
function* references({ project, projects, file }, offset, search) {
  const targets = operatorAt(project, file, offset)?.targets;
  const nameless = targets?.filter(({ isMethod }) => !isMethod) ?? [];
  const names = targets?.filter(({ isMethod }) => isMethod) ?? [{ file, end: offset }];
  const [answers, declared] = [/** @type {Answer[]} */ ([]), /** @type {FileRange[]} */ ([...nameless])];
  for (const name of names) {
    const generated = project.documentOf(name.file).toGenerated(name.end);
    if (generated === undefined) return PLAIN;
    const found = yield* answerTo(search(name.file, generated));
    // The name in `[Symbol.plus]` and that of a `defineOperator` call are declared in the runtime, so the place itself counts.
    const here = found.references.filter(
      (each) => each.file === name.file && each.start <= name.end && name.end <= each.end,
    );
    answers.push(found.answer);
    declared.push(...found.declarations, ...here);
  }
  return { answers, nameless, uses: distinct(projects.flatMap((each) => usesOf(each, declared))) };
}

module.exports = { references };
