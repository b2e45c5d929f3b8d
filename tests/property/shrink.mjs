// Makes a failing program smaller for as long as it fails in the same way.
import { compare } from './compare.mjs';
import { LEVEL, print, slotOf, split } from './print.mjs';

const BATCH = 40;

const EXPRESSIONS = ['expr', 'atom', 'bystander', 'literal', 'oddity', 'object', 'key'];
const STATEMENTS = ['list', 'guarded', 'statement', 'control', 'place'];

/** For each kind of slot, the kinds of node that can fill it and the simplest things to put there. */
const FILLERS = {
  expr: [
    [...EXPRESSIONS, 'target'],
    ['1', 'a'],
  ],
  key: [[...EXPRESSIONS, 'target'], ['0']],
  object: [[...EXPRESSIONS, 'target'], ['o']],
  target: [['target'], []],
  statement: [STATEMENTS.slice(1), []],
  block: [STATEMENTS, []],
  run: [STATEMENTS, []],
  locals: [[], ['']],
};

const descendants = (node) => node.kids.flatMap((kid) => [kid, ...descendants(kid)]);
const leaf = (source) => ({ kind: 'atom', level: LEVEL.primary, source, kids: [], seed: 0 });

/** Trees with one change each, outermost first. */
function* variants(node, slot) {
  const [kinds, leaves] = FILLERS[slot] ?? [[], []];
  if (node.kind === 'list') {
    const keep = (kids) => ({ ...node, kids, source: kids.map(() => '$statement').join(' ') });
    const half = node.kids.length >> 1;
    if (half > 1) yield* [keep(node.kids.slice(half)), keep(node.kids.slice(0, half))];
    for (const index of node.kids.keys()) yield keep(node.kids.toSpliced(index, 1));
  }
  if (node.source.length > 1) yield* leaves.map(leaf);
  yield* descendants(node).filter(({ kind }) => kinds.includes(kind));

  const slots = split(node.source).map(slotOf).filter(Boolean);
  for (const [index, kid] of node.kids.entries()) {
    for (const variant of variants(kid, slots[index].kind)) yield { ...node, kids: node.kids.with(index, variant) };
  }
}

/** Returns the smallest failing program that it finds by the deadline, and its failure. */
export function shrink(program, failure, deadline) {
  const size = (candidate) => print({ ...candidate, layout: 'spaced', semicolons: true }, 'source').length;
  for (let progress = true; progress && Date.now() < deadline;) {
    const limit = size(program);
    const tidier = [program.layout !== 'spaced' && { layout: 'spaced' }, !program.semicolons && { semicolons: true }];
    const smaller = [...variants(program.tree)]
      .map((tree) => ({ ...program, tree }))
      .map((candidate) => [size(candidate), candidate])
      .filter(([length]) => length < limit)
      .sort(([a], [b]) => a - b);
    const candidates = [
      ...tidier.filter(Boolean).map((change) => ({ ...program, ...change })),
      ...smaller.map(([, candidate]) => candidate),
    ];

    progress = false;
    for (let start = 0; !progress && start < candidates.length && Date.now() < deadline; start += BATCH) {
      const batch = candidates.slice(start, start + BATCH);
      const results = compare(batch, [failure.form]);
      const found = results.findIndex((result) => result.failure?.stage === failure.stage);
      if (found >= 0) [program, failure, progress] = [batch[found], results[found].failure, true];
    }
  }
  return { program, failure };
}
