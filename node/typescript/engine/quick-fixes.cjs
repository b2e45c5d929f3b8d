// Finds the errors that the directive, or one of its words, would fix, by probing their files as if they had it.
const binding = require('../../binding/index.cjs');
const { FileMap, isDeclarationFile } = require('../../base/files.cjs');
const { probe } = require('./probe.cjs');
const { resolve } = require('./resolution.cjs');
const { wordOf } = require('./scan.cjs');
const { Source } = require('./source.cjs');

/**
 * @import { Keyed } from './scan.cjs'
 * @import { Words } from './source.cjs'
 * @import { QuickFix, Diagnostic, Program, Range, Site, Texts } from './types.cjs'
 * @typedef {object} Project The parts of the engine that the search uses.
 * @property {Keyed} keyed
 * @property {(file: string) => string | undefined} textOf
 * @property {() => Texts} texts
 * @property {(texts: Texts) => Program} load
 * @typedef {{ diagnostic: Diagnostic, file: string, text: string, words: Words | undefined }} Case
 *   `words` are those in force at the error, if a directive is.
 */

/** "Operator cannot be applied", "has no index signature" and their kin, by where the compiler puts them. */
const AT_SITE = [2365, 2367, 7052, 7053];
const AT_OPERAND = [2322, 2339, 2356, 2362, 2363, 2469, 2493, 2536, 2537, 2538, 2736, 7015];
/** Only a definition that works in place does without writing to its target. */
const READ_ONLY = [2540, 2588, 2632];
const AT_BRACKETS_TOO = [2339, 2536];
const AT_CALLEE = [2349];
/** The codes of the errors that may have a quick fix. */
const FIXABLE_CODES = new Set([...AT_SITE, ...AT_OPERAND, ...READ_ONLY, ...AT_CALLEE]);
/** These errors have many causes. They concern an operator only at the key of brackets or of `in`. */
const ONLY_OF_KEYS = [2322, 2339];

/** @type {(site: Site) => boolean} */
const isAssignment = ({ operator }) => /^(\+\+|--|(?![<>=!]=).+=)$/.test(operator);

/** @type {(sites: Site[], text: string, error: Diagnostic) => number} The site that an error is about, or -1. */
function siteOf(sites, text, { code, start, end }) {
  if (AT_CALLEE.includes(code)) return sites.findLastIndex(({ callee }) => callee === start);
  const index = sites.findLastIndex((site) => {
    const isWhole = site.start === start && site.end === end;
    const isAbout = !isWhole || AT_SITE.includes(code) || AT_BRACKETS_TOO.includes(code);
    return site.callee === undefined && site.start <= start && end <= site.end && isAbout;
  });
  if (index < 0 || !ONLY_OF_KEYS.includes(code)) return index;
  const { operator, ...site } = sites[index];
  if (code === 2322) return operator === 'in' && site.start === start ? index : -1;
  return operator === '[]' && site.start === start && text[end - 1] === ']' ? index : -1;
}

/** @type {(each: Case, site: Site, assign: boolean) => QuickFix | undefined} What the directive lacks, if the site turns out to have an overload. */
function missingFor({ diagnostic, words }, site, assign) {
  const word = assign ? 'assign' : wordOf(site.operator);
  if (assign ? !isAssignment(site) : READ_ONLY.includes(diagnostic.code)) return undefined;
  if (word && !words?.[word]) return { directive: !words, word };
  return words ? undefined : { directive: true };
}

/** @type {(project: Project, cases: Case[], assign: boolean, quickFixes: Map<Diagnostic, QuickFix>) => void} */
function tryWords({ keyed, texts, load }, cases, assign, quickFixes) {
  const settings = { keyed, everywhere: { ...keyed, assign } };
  /** @type {FileMap<Source>[]} */
  const [sources, probed] = [new FileMap(), new FileMap()];
  const candidates = cases.flatMap((each) => {
    const source = sources.ensure(each.file, () => new Source(each.file, each.text, settings));
    const sites = source.probingView?.sites ?? [];
    const site = siteOf(sites, each.text, each.diagnostic);
    const quickFix = site < 0 ? undefined : missingFor(each, sites[site], assign);
    if (quickFix) probed.set(each.file, source);
    return quickFix ? [{ ...each, site, quickFix }] : [];
  });
  if (candidates.length === 0) return;

  /** @type {Program | undefined} */
  let program;
  probe(probed.values(), keyed, () => {
    const all = new FileMap(texts());
    for (const [file, source] of probed) {
      const companion = source.companion();
      all.set(file, source.probingView?.code ?? source.text);
      if (companion) all.set(...companion);
    }
    return (program = load(new Map(all)));
  });
  for (const { diagnostic, file, site, quickFix } of candidates) {
    const found = program && resolve(program, (other) => probed.get(other)?.probingView, file, site);
    if (found?.definitions.some(({ inPlace }) => inPlace || !assign)) quickFixes.set(diagnostic, quickFix);
  }
}

/**
 * @param {Project} project
 * @param {Diagnostic[]} diagnostics In the source.
 * @returns {Map<Diagnostic, QuickFix>} For those that have one.
 */
function findQuickFixes(project, diagnostics) {
  /** @type {FileMap<(Range & { words: Words | null })[]>} */
  const scopes = new FileMap();
  /** @type {Case[]} */
  const cases = diagnostics.flatMap((diagnostic) => {
    const { file, code, start } = diagnostic;
    const isCandidate = file !== undefined && FIXABLE_CODES.has(code) && !isDeclarationFile(file);
    const text = isCandidate && (project.keyed.index || !ONLY_OF_KEYS.includes(code)) && project.textOf(file);
    if (!isCandidate || !text) return [];
    const all = scopes.ensure(file, () => binding.call('outline', text, { filename: file }).scopes);
    const words = all.findLast((scope) => scope.start <= start && start < scope.end)?.words ?? undefined;
    return words?.assign && words.index && words.call ? [] : [{ diagnostic, file, text, words }];
  });
  /** @type {Map<Diagnostic, QuickFix>} */
  const quickFixes = new Map();
  tryWords(project, cases, false, quickFixes);
  // `assign` changes what `a += b` does, so it is offered only if no other word fixes the error.
  const left = cases.filter(({ diagnostic, words }) => !quickFixes.has(diagnostic) && !words?.assign);
  tryWords(project, left, true, quickFixes);
  return quickFixes;
}

/** @type {(quickFix: QuickFix) => string} A line for the chain of the error's message. */
function adviceOn({ directive, word }) {
  const spelling = `'use overloading${word ? `: ${word}` : ''}'`;
  return directive
    ? `\n  This operator has an overload, which needs ${spelling} at the top of the file or the function.`
    : `\n  This operator has an overload, which needs the word '${word}' in the directive, as in ${spelling}.`;
}

module.exports = { FIXABLE_CODES, adviceOn, findQuickFixes, isAssignment };
