// Hover, definition and references for an overloaded operator itself. All ranges are in original text.
const { mentionsOperators } = require('../../typescript/engine/scan.cjs');
const { keyOf } = require('../../base/files.cjs');
const { declarationAt } = require('./declarations.cjs');
const { tokensOf } = require('../tokens.cjs');

/**
 * @import { FileRange, Range, Type } from '../../typescript/engine/types.cjs'
 * @import { View } from '../../typescript/engine/view.cjs'
 * @import { Project } from '../project.cjs'
 * @typedef {object} Operator
 * @property {Range} range Its own characters.
 * @property {(FileRange & { isMethod: boolean })[]} targets Where it is defined.
 * @property {() => { signature: string, documentation: string }} describe One line for each overload that may serve it.
 */

/** @type {(project: Project, range: FileRange) => FileRange} */
const inOriginal = (project, range) => ({
  file: range.file,
  ...project.documentOf(range.file).draft.rangeToOriginal(range),
});

/**
 * @param {Project} project
 * @param {string} file It has been settled.
 * @param {number} offset
 * @returns {Operator | undefined}
 */
function operatorAt(project, file, offset) {
  const { engine } = project;
  const document = project.documentOf(file);
  const [{ view }, at] = [document, document.draft.cursorToEdited(offset)];
  if (!view || at === undefined) return undefined;
  // A cursor just behind an operator is on it, unless it is on the next operand.
  const isBehind = !/\S/.test(view.source[at] ?? '');
  const token = tokensOf(view).find(({ start, end }) => start <= at && (at < end || (at === end && isBehind)));
  if (!token) return undefined;

  const { site } = token;
  const ranges = engine.resolve(file, site).definitions.flatMap((definition) => definition.declarations);
  const declarations = distinct(ranges).map((range) => declarationAt(engine, range));
  if (declarations.length === 0) return undefined;
  const { operator } = view.sites[site];
  return {
    range: document.draft.rangeToOriginal(token),
    targets: declarations.map(({ target, isMethod }) => ({ ...inOriginal(project, target), isMethod })),
    describe() {
      const descriptions = declarations.map(({ describe }) => describe());
      return {
        signature: descriptions.map(({ signature }) => `(operator ${operator}) ${signature}`).join('\n'),
        documentation: [...new Set(descriptions.map(({ documentation }) => documentation))].join('\n\n').trim(),
      };
    },
  };
}

/** @type {(range: FileRange) => string} */
const keyOfRange = ({ file, start, end }) => `${start} ${end} ${keyOf(file)}`;

/** @type {<Each extends FileRange>(ranges: Each[]) => Each[]} A view repeats parts of its source, and so do answers about it. */
const distinct = (ranges) => [...new Map(ranges.map((range) => [keyOfRange(range), range])).values()];

/** @type {WeakMap<Type, FileRange[]>} By the type of a lookup. Sites with the same operator and operands share one. */
const servings = new WeakMap();

/**
 * @param {Project} project
 * @param {string} file It has been settled.
 * @param {View} view
 * @returns {{ token: Range, declaration: FileRange }[]}
 */
function usesIn({ engine }, file, view) {
  const probing = engine.probingViewOf(file);
  const lookups = (probing?.lookups ?? []).filter(({ site }) => view.verdicts.has(site));
  if (lookups.length === 0) return [];
  const types = engine.probed().typesAt(
    file,
    lookups.map(({ offset }) => offset),
  );
  /** @type {Map<number, Set<Type | undefined>>} A target of `+=` is looked up both to be read and to be written. */
  const typesBySite = new Map();
  for (const [index, { site }] of lookups.entries())
    typesBySite.set(site, (typesBySite.get(site) ?? new Set()).add(types[index]));

  /** @param {number} site */
  function declarationsOf(site) {
    const [type, ...others] = typesBySite.get(site) ?? [];
    const key = others.length === 0 ? type : undefined;
    const found =
      (key && servings.get(key)) ?? engine.resolve(file, site).definitions.flatMap((each) => each.declarations);
    if (key) servings.set(key, found);
    return found;
  }
  const seen = new Set();
  return tokensOf(view)
    .filter(({ site }) => !seen.has(site) && seen.add(site))
    .flatMap(({ site, start, end }) =>
      declarationsOf(site).map((declaration) => ({ token: { start, end }, declaration })),
    );
}

/**
 * A cheap test that rules out most names, because asking which overload each site of a project has takes time.
 *
 * @type {(project: Project, place: FileRange) => boolean}
 */
function mayDefineOperator(project, { file, start, end }) {
  const { original } = project.documentOf(file);
  const isFunction = /^\s*[(<\]]|^\s*=\s*(\(|<|async\b|function\b|[\w$]+\s*=>)/.test(original.slice(end, end + 80));
  return (isFunction || /\W/.test(original.slice(start, end))) && mentionsOperators(original);
}

/**
 * Finds the operators whose overload is declared at any of these places.
 *
 * @param {Project} project All of it has been settled.
 * @param {FileRange[]} places Names, or an operator's `targets`.
 * @returns {FileRange[]}
 */
function usesOf(project, places) {
  const { engine } = project;
  const candidates = places.filter((place) => mayDefineOperator(project, place));
  if (candidates.length === 0) return [];

  /** @type {Map<string, boolean>} */
  const decided = new Map();
  /** @param {FileRange} declaration */
  function isWanted(declaration) {
    const inFile = candidates.filter(({ file }) => keyOf(file) === keyOf(declaration.file));
    if (inFile.length === 0) return false;
    const { target, isNamed } = declarationAt(engine, declaration);
    const { start, end } = inOriginal(project, target);
    return inFile.some((place) =>
      isNamed ? start <= place.start && place.end <= end : start === place.start && end === place.end,
    );
  }

  const uses = engine.files().flatMap((file) => {
    const view = engine.currentViewOf(file);
    return (view ? usesIn(project, file, view) : []).flatMap(({ token, declaration }) => {
      const key = keyOfRange(declaration);
      if (!decided.has(key)) decided.set(key, isWanted(declaration));
      return decided.get(key) ? [inOriginal(project, { file, ...token })] : [];
    });
  });
  return distinct(uses);
}

module.exports = { distinct, operatorAt, usesOf };
