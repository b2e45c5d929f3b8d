// Makes half-written code parse. A text that does not parse has no view, so one open bracket would
// turn every operator in the file into an error, and every type that it exports into a wrong one.
//
//     const length = size((u + v).        becomes        const length = size((u + v). HOLE )
//
// The parser guides the search: a token fits where the parser reads past it.
const { generatedName } = require('../typescript/engine/generated.cjs');
const binding = require('../binding/index.cjs');
const { difference } = require('../base/edits.cjs');
const { lineEnd, lineStart } = require('../base/lines.cjs');
const { closersAt, linesAfterUnclosed } = require('./brackets.cjs');
const { Draft } = require('./draft.cjs');

/**
 * @import { Edit } from '../base/edits.cjs'
 * @import { Diagnostic } from '../binding/types.cjs'
 * @typedef {{ draft: Draft, errors: Diagnostic[] }} Attempt The errors are in the draft's text.
 */

/** Stands for a missing expression. The name does not resolve, and the checker says nothing more about an expression whose type is an error. */
const HOLE = generatedName('hole');
/** What a statement may lack, besides the ends of its brackets. */
const FILLERS = [
  HOLE,
  '{}',
  `= ${HOLE}`,
  `${HOLE} = ${HOLE}`,
  `: ${HOLE}`,
  `=> ${HOLE}`,
  `of ${HOLE}`,
  `(${HOLE})`,
  '(;;) {}',
  '() {}',
  '>',
  '/>',
  "from ''",
  'finally {}',
  `while (${HOLE})`,
  ';',
];
const MOST_FILLERS = 4;
const MOST_PLACES = 6;
/** The search at one place ends after this many parses, or in a long file, after parsing this many characters. */
const MOST_PARSES = 240;
const MOST_CHARACTERS = 3_000_000;

/** @type {(call: 'parseErrors' | 'diagnostics', text: string, file: string) => Diagnostic[]} Their offsets count a byte-order mark. */
function coreDiagnostics(call, text, file) {
  const mark = Number(text.startsWith('\ufeff'));
  /** @type {Diagnostic[]} */
  const found = binding.call(call, text, { filename: file });
  return found.map((each) => ({ ...each, start: each.start + mark, end: each.end + mark }));
}

/** @type {(text: string, file: string) => Diagnostic[]} In the order of the text. */
const parseErrors = (text, file) => coreDiagnostics('parseErrors', text, file);

/** @type {(text: string, offset: number) => number} The end of the last token before an offset. */
const tokenEnd = (text, offset) => text.slice(0, offset).trimEnd().length;

/** @type {(attempt: Attempt) => number} How far the parser came, as an offset in the original text. */
const reach = ({ draft, errors }) => (errors.length === 0 ? Infinity : draft.toOriginal(errors[0].start));

/** @type {(file: string, original: string, edits: Edit[]) => Attempt} */
function attempt(file, original, edits) {
  const draft = new Draft(original, edits);
  return { draft, errors: parseErrors(draft.text, file) };
}

/** @type {(text: string, at: number) => string[]} The fillers, after the closing tags of the JSX elements just before. */
function fillersAt(text, at) {
  const tags = Array.from(text.slice(Math.max(0, at - 400), at).matchAll(/(?<![\w$])<([\w$.-]*)[\s>]/g));
  return [...new Set(tags.reverse().map(([, name]) => `</${name}>`))].slice(0, 3).concat(FILLERS);
}

/**
 * Searches for the tokens that finish the statement at one place.
 *
 * @param {string} file
 * @param {Attempt} from
 * @param {number} at
 * @returns {Attempt} The first that parses, or else the one that came furthest.
 */
function finish(file, from, at) {
  const { original, edits } = from.draft;
  const fillers = fillersAt(original, at);
  const closers = closersAt(from.draft.text, from.draft.cursorToEdited(at) ?? 0);
  let parses = Math.max(2 * fillers.length, Math.min(MOST_PARSES, MOST_CHARACTERS / original.length));
  let best = from;

  /** @type {(tokens: string[]) => 'fits' | 'refused' | 'undecided'} */
  function judge(tokens) {
    if (best.errors.length === 0 || parses-- <= 0) return 'refused';
    const patch = { start: at, end: at, text: ` ${tokens.join(' ')} ` };
    const tried = attempt(file, original, [...edits, patch]);
    if (reach(tried) > reach(best)) best = tried;
    const { start, end } = tried.draft.inserted[tried.draft.edits.indexOf(patch)];
    if (tried.errors.some((error) => start <= error.start && error.start < end - 1)) return 'refused';
    // Where the parser backtracks, as over `(a: Vector`, it does not say whether a token fits.
    return tried.errors[0]?.start >= start ? 'fits' : 'undecided';
  }

  /** @typedef {{ tokens: string[], closed: number, cost: number, filled: number }} Ending */
  /** @type {Ending[]} The endings that may be extended. The cheapest is tried next, and closing a bracket costs nothing. */
  const pending = [];
  /** @param {Ending} ending */
  function closeFrom({ tokens, closed, cost, filled }) {
    pending.push({ tokens, closed, cost, filled });
    const longer = [...tokens, closers[closed]];
    if (closed < closers.length && judge(longer) !== 'refused')
      closeFrom({ tokens: longer, closed: closed + 1, cost, filled });
  }
  closeFrom({ tokens: [], closed: 0, cost: 0, filled: 0 });
  while (pending.length > 0 && best.errors.length > 0 && parses > 0) {
    const [{ tokens, closed, cost, filled }] = pending
      .sort((a, b) => a.cost - b.cost || b.closed - a.closed)
      .splice(0, 1);
    for (const filler of filled < MOST_FILLERS ? fillers : []) {
      const verdict = judge([...tokens, filler]);
      if (verdict === 'refused') continue;
      closeFrom({ tokens: [...tokens, filler], closed, cost: cost + (verdict === 'fits' ? 1 : 2), filled: filled + 1 });
    }
  }
  return best;
}

/** @type {(from: Attempt, cursor: number | undefined) => number[]} Where the unfinished statement may end, likeliest first. */
function placesFor(from, cursor) {
  const { original } = from.draft;
  const error = reach(from);
  // After `(u + v).`, the parser takes the next line's `const` for a member, and stumbles only after it.
  const isEarlyInLine = /^\s*[\w$]*\s*$/.test(original.slice(lineStart(original, error), error));
  const unclosed = linesAfterUnclosed(from.draft.text)
    .map((line) => tokenEnd(original, from.draft.toOriginal(line)))
    .filter((place) => place <= lineEnd(original, error));
  const places = [
    ...(cursor === undefined ? [] : [cursor]),
    ...unclosed.slice(0, MOST_PLACES),
    ...(isEarlyInLine ? [tokenEnd(original, lineStart(original, error))] : []),
    error,
    lineEnd(original, error),
  ];
  return [...new Set(places)].filter((place) => from.draft.cursorToEdited(place) !== undefined);
}

/** @type {(from: Attempt, offset: number) => Edit[]} The edits so far, and one that blanks the line at an offset. */
function withoutLine({ draft: { original, edits } }, offset) {
  const at = Math.min(offset, tokenEnd(original, original.length));
  const [start, end] = [lineStart(original, at), lineEnd(original, at)];
  const others = edits.filter((patch) => patch.end < start || patch.start > end);
  return [...others, { start, end, text: ' '.repeat(end - start) }];
}

/**
 * Mends one place after another. A line that no token mends is left out.
 *
 * @type {(file: string, from: Attempt, cursor: number | undefined) => Attempt}
 */
function mend(file, from, cursor) {
  let current = from;
  for (let round = 0; round < MOST_PLACES && current.errors.length > 0; round++) {
    const { original } = current.draft;
    const stuck = current;
    for (const place of placesFor(stuck, round === 0 ? cursor : undefined)) {
      const finished = finish(file, stuck, place);
      if (finished.errors.length === 0) return finished;
      if (reach(finished) > Math.max(reach(current), lineEnd(original, reach(stuck)))) current = finished;
    }
    const lines = [...(round === 0 && cursor !== undefined ? [cursor] : []), reach(stuck)];
    const blanked = lines
      .map((offset) => attempt(file, original, withoutLine(stuck, offset)))
      .reduce((a, b) => (reach(b) > reach(a) ? b : a));
    if (current === stuck || blanked.errors.length === 0) current = blanked;
    if (reach(current) <= reach(stuck)) break;
  }
  return current;
}

/**
 * @param {string} file
 * @param {string} original
 * @param {Draft} [previous] The file's draft before the latest edit. The difference tells where the cursor is.
 * @returns {Draft} Without edits if the text parses, and also if nothing makes it parse.
 */
function repair(file, original, previous) {
  const bare = attempt(file, original, []);
  if (bare.errors.length === 0) return bare.draft;
  if (!previous) return orBare(mend(file, bare, undefined), bare);

  const edit = difference(previous.original, original);
  const editEnd = edit.start + edit.text.length;
  const cursor = edit.text.includes('\n') ? Math.max(edit.start, tokenEnd(original, editEnd)) : editEnd;
  const shift = original.length - previous.original.length;
  const moved = previous.edits
    .filter(({ start, end }) => start === end && (start < edit.start || start >= edit.end))
    .map((patch) =>
      patch.start < edit.start ? patch : { ...patch, start: patch.start + shift, end: patch.end + shift },
    );
  const elsewhere = moved.filter(
    ({ start }) => start < lineStart(original, cursor) || start > lineEnd(original, cursor),
  );

  // Most keystrokes change nothing about what is missing.
  const kept = elsewhere.length > 0 ? attempt(file, original, elsewhere) : bare;
  if (kept.errors.length === 0) return kept.draft;
  for (const before of moved.length > elsewhere.length ? ['', ` ${HOLE}`] : []) {
    const edits = moved.map((patch) => (elsewhere.includes(patch) ? patch : { ...patch, text: before + patch.text }));
    const same = attempt(file, original, edits);
    if (same.errors.length === 0) return same.draft;
  }

  let mended = mend(file, kept, cursor);
  if (mended.errors.length > 0 && kept !== bare) mended = mend(file, bare, cursor);
  if (mended.errors.length === 0 && mended.draft.edits.every(({ start, end }) => start === end)) return mended.draft;

  // Blanking a line would lose its declarations, so try the line as it was before the latest edit.
  const undo = difference(original, previous.text);
  const isSmall = !original.slice(undo.start, undo.end).includes('\n');
  const undone = isSmall || mended.errors.length > 0 ? attempt(file, original, [undo]) : mended;
  return orBare(undone.errors.length === 0 ? undone : mended, bare);
}

/** @type {(tried: Attempt, bare: Attempt) => Draft} */
const orBare = (tried, bare) => (tried.errors.length === 0 ? tried : bare).draft;

module.exports = { HOLE, coreDiagnostics, parseErrors, repair };
