// Checks that a refactoring or a quick fix keeps the meaning of overloaded operators.
//
// TypeScript knows nothing of them. It turns `path + 'bin'` into a template string, extracts `u + v` to where no directive
// holds, and deletes an `@operator` method that nothing calls by name. Each result compiles, and gives a wrong value.
// So instead of judging an action by its name, this applies its edits and compares the operators before and after.
const binding = require('../../binding/index.cjs');
const { EditedText } = require('../../base/edits.cjs');
const { FileMap, isDeclarationFile, isSource } = require('../../base/files.cjs');
const { isAssignment } = require('../../typescript/engine/quick-fixes.cjs');
const { wordOf } = require('../../typescript/engine/scan.cjs');
const { Source } = require('../../typescript/engine/source.cjs');
const { definitionsIn } = require('./definitions.cjs');

/**
 * @import { Edit, Range } from '../../base/edits.cjs'
 * @import { Outline } from '../../binding/types.cjs'
 * @import { Site } from '../../typescript/engine/types.cjs'
 * @import { Draft } from '../draft.cjs'
 * @import { Project } from '../project.cjs'
 * @typedef {Edit & { file: string, change: { newText: string } }} FileEdit An edit of a file's original text. `change` is the
 *   same edit as the protocol has it.
 *
 * @typedef {object} Version One file, before or after the edits.
 * @property {string} file
 * @property {Draft} draft
 * @property {Range[]} changed What the edits replace, or what they put there, in the draft's original.
 *
 * @typedef {object} Expression An operator with its operands, whether or not a directive covers it.
 * @property {Version} version
 * @property {Site} site
 * @property {string} text Without what printing it again may change.
 * @property {string} mode The operator, and what the directive around it makes of it.
 * @property {boolean} dispatches
 */

const EVERY_SITE = { keyed: { index: true, call: true }, everywhere: { index: true, call: true, assign: false } };

/** @type {<Item>(items: Item[], others: Item[], keyOf: (item: Item) => string) => Item[]} Each of `others` cancels one item. */
function without(items, others, keyOf) {
  /** @type {Map<string, number>} */
  const counts = new Map();
  for (const other of others) counts.set(keyOf(other), (counts.get(keyOf(other)) ?? 0) + 1);
  return items.filter((item) => {
    const count = counts.get(keyOf(item)) ?? 0;
    counts.set(keyOf(item), count - 1);
    return count <= 0;
  });
}

/** @type {(version: Version) => Expression[]} Those that the edits touch come last, so `without` cancels the others first. */
function expressionsIn(version) {
  const { file, draft, changed } = version;
  if (!draft.text.includes('use overloading')) return [];
  /** @type {Outline} */
  const { scopes } = binding.call('outline', draft.text, { filename: file });
  const isTouched = (/** @type {Site} */ site) => {
    const { start, end } = draft.rangeToOriginal(site);
    return changed.some((range) => range.start <= end && start <= range.end);
  };
  const sites = new Source(file, draft.text, EVERY_SITE).probingView?.sites ?? [];
  return [...sites.filter((site) => !isTouched(site)), ...sites.filter(isTouched)].map((site) => {
    const words = scopes.findLast(({ start, end }) => start <= site.start && site.start < end)?.words;
    const word = wordOf(site.operator);
    const dispatches = !!words && (!word || words[word]);
    const how = dispatches ? [words.strict, isAssignment(site) && words.assign] : 'native';
    const text = draft.text.slice(site.start, site.end).replace(/[\s()'"]/g, '');
    return { version, site, text: `${site.operator} ${text}`, mode: `${site.operator} ${how}`, dispatches };
  });
}

/** @type {(project: Project, expression: Expression, orMayBe: boolean) => boolean} An operand of type `any` may have an overload. */
function isOverloaded({ engine }, { version: { file }, site, dispatches }, orMayBe) {
  const isSame = (/** @type {Site} */ each) =>
    each.start === site.start && each.end === site.end && each.operator === site.operator;
  const index = dispatches ? (engine.viewOf(file)?.sites.findIndex(isSame) ?? -1) : -1;
  if (index < 0) return false;
  const { definitions, unknown } = engine.resolve(file, index);
  return definitions.length > 0 || (orMayBe && unknown);
}

/** @type {(expression: Expression) => string} */
function quoted({ version, site }) {
  const text = version.draft.text.slice(site.start, site.end).replace(/\s+/g, ' ');
  return `\`${text.length > 60 ? `${text.slice(0, 57)}...` : text}\``;
}

/** @type {(project: Project, before: Version[], after: Version[], onlyDeletes: boolean) => string | undefined} */
function changedOperator(project, before, after, onlyDeletes) {
  const [old, fresh] = [before.flatMap(expressionsIn), after.flatMap(expressionsIn)];
  const both = (/** @type {Expression} */ { mode, text }) => `${mode} ${text}`;
  const [lost, gained] = [without(old, fresh, both), without(fresh, old, both)];
  const isDeleted = (/** @type {Expression} */ { version: { draft, changed }, site }) =>
    onlyDeletes &&
    changed.some(({ start, end }) => start <= draft.toOriginal(site.start) && draft.toOriginal(site.end) <= end);
  const replaced = lost.filter((each) => !isDeleted(each));

  // When `u + f(x)` becomes `u + newLocal`, one expression is lost and one of the same mode is gained.
  const modeOf = (/** @type {Expression} */ { mode }) => mode;
  const [fewer, more] = [without(replaced, gained, modeOf), without(gained, replaced, modeOf)].map(
    (list) => new Set(list.map(modeOf)),
  );
  // Inlining a variable copies its value to several places, and the directive may not hold in all of them.
  const isCopiedOut = (/** @type {Expression} */ { text, mode }) =>
    gained.some((each) => each.text === text && each.mode !== mode);
  const suspects = [...replaced.filter(({ mode }) => fewer.has(mode)), ...old.filter(isCopiedOut)];
  const dropped = suspects.find((each) => isOverloaded(project, each, true));
  if (dropped) return `${quoted(dropped)} would lose its overloaded operator`;

  // The other way round, as when `row.name` becomes `row['name']`. Only here are the types of the edited text needed.
  const known = new Set(old.map(both));
  const added = gained.filter((each) => each.dispatches && more.has(each.mode) && !known.has(both(each)));
  if (added.length === 0) return undefined;
  const texts = new FileMap(after.map(({ file, draft }) => [file, draft.text]));
  // A call that the action itself writes, such as that of an extracted function, is meant as a call whatever its type.
  const isNewCall = (/** @type {Expression} */ { site, text }) =>
    site.operator === '()' && !old.some((each) => each.text === text);
  const caught = project.withTexts(texts, () => added.find((each) => isOverloaded(project, each, !isNewCall(each))));
  return caught && `${quoted(caught)} would become an overloaded operator`;
}

/** @type {(version: Version) => number} The operator passes its operands as they are, and not as properties of an object. */
function destructuredOperands({ file, draft: { text } }) {
  /** @type {Outline} */
  const { overloads } = binding.call('outline', text, { filename: file });
  return overloads.flatMap(({ parameters }) => parameters).filter(({ start }) => text[start] === '{').length;
}

/** @type {(version: Version) => boolean} Without its unused `key`, `[Symbol.setIndex](key, value)` takes the key for the value. */
function shiftsOperands({ file, draft, changed }) {
  /** @type {Outline} */
  const { overloads } = binding.call('outline', draft.text, { filename: file });
  const isDeleted = (/** @type {Range} */ parameter) => {
    const offset = draft.toOriginal(parameter.start);
    return changed.some(({ start, end }) => start <= offset && offset < end);
  };
  return overloads.some(({ parameters }) =>
    parameters.some((parameter, index) => index > 0 && isDeleted(parameters[index - 1]) && !isDeleted(parameter)),
  );
}

/** @type {(before: Version[], after: Version[], onlyDeletes: boolean) => string | undefined} */
function changedDefinition(before, after, onlyDeletes) {
  // A definition goes where its class goes, and may be deleted with it. Any other has to stay in its file.
  const [old, fresh] = [before, after].map((versions) =>
    versions.map(({ file, draft }) => ({ file, ...definitionsIn(file, draft.text) })),
  );
  const remaining = fresh.flatMap(({ classes }) => classes);
  const [all, kept] = [old, fresh].map((files) =>
    files.flatMap(({ file, definitions }) => definitions.map((each) => ({ ...each, file }))),
  );
  const needed = all.filter(({ owner }) => !onlyDeletes || owner === undefined || remaining.includes(owner));
  const [lost] = without(
    needed,
    kept,
    ({ operator, arity, owner, file }) => `${operator} ${arity} ${owner === undefined && file}`,
  );
  if (lost)
    return `a definition of ${lost.operator ? `'${lost.operator}'` : 'an operator'} would be removed, changed or left in a file that may not run`;
  const [was, is] = [before, after].map((files) => files.reduce((sum, file) => sum + destructuredOperands(file), 0));
  if (is > was || (onlyDeletes && before.some(shiftsOperands)))
    return 'the definition of an operator would get other parameters than the operator passes';
  return undefined;
}

/**
 * @param {Project} project
 * @param {FileEdit[]} edits All those of one action.
 * @returns {string | undefined} Why the action must not be applied, as a message for the user.
 */
function objectionTo(project, edits) {
  /** @type {FileMap<Edit[]>} */
  const byFile = new FileMap();
  for (const edit of edits)
    if (isSource(edit.file) && !isDeclarationFile(edit.file)) byFile.ensure(edit.file, () => []).push(edit);
  const [before, after] = [/** @type {Version[]} */ ([]), /** @type {Version[]} */ ([])];
  for (const [file, changed] of byFile) {
    const { draft } = project.documentOf(file);
    const edited = new EditedText(draft.original, changed);
    before.push({ file, draft, changed });
    after.push({ file, draft: project.draftOf(file, edited.text), changed: edited.inserted });
  }
  const onlyDeletes = edits.every(({ text }) => text.trim() === '');
  const reason = changedDefinition(before, after, onlyDeletes) ?? changedOperator(project, before, after, onlyDeletes);
  return reason && `ovl-transpile does not apply this change, because ${reason}.`;
}

/**
 * For an action that makes many fixes at once, such as "Delete all unused declarations".
 *
 * @template {FileEdit} Each
 * @param {Project} project
 * @param {Each[][]} groups The edits of one group are made together or not at all.
 * @returns {Each[]} The edits of the groups that keep the meaning.
 */
function harmlessAmong(project, groups) {
  if (groups.length === 0 || !objectionTo(project, groups.flat())) return groups.flat();
  if (groups.length === 1) return [];
  const half = groups.length >> 1;
  return [...harmlessAmong(project, groups.slice(0, half)), ...harmlessAmong(project, groups.slice(half))];
}

module.exports = { harmlessAmong, objectionTo };
