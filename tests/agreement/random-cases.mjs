// Seeded random cases in the shape of cases.mjs. They name no winners: the runtime's default form decides those.
import { Random, hash } from '../property/random.mjs';

/** For each family: the operators that are defined, those that are used, and the methods that can serve them. */
const FAMILIES = [
  { defined: ['+'], used: ['+'], methods: ['plus'] },
  { defined: ['*'], used: ['*'], methods: ['times'] },
  { defined: ['-'], used: ['-'], methods: ['minus'] },
  { defined: ['|'], used: ['|'], methods: ['bitwiseOr'] },
  { defined: ['=='], used: ['==', '!='], methods: ['equality'] },
  { defined: ['<'], used: ['<', '>'], methods: ['lessThan', 'greaterThan'] },
  { defined: ['+', '+='], used: ['+=', '+'], methods: ['plus', 'plusAssign'] },
];

function randomCase(random, name) {
  const names = ['A', 'B', 'C', 'D', 'E'].slice(0, 2 + random.below(4));
  const classes = names.map((own, index) =>
    index > 0 && random.chance(75) ? `${own} extends ${random.pick(names.slice(0, index))}` : own,
  );
  const { defined, used, methods } = random.pick(FAMILIES);
  /** Two operands, of which at least one is a class of this case. */
  const pair = (token, primitive) =>
    random
      .weighted([
        [6, [random.pick(names), token, random.pick(names)]],
        [1, [random.pick(names), token, primitive]],
        [1, [primitive, token, random.pick(names)]],
      ])
      .join(' ');

  const pairs = new Set(random.several(2, 5, () => pair(random.pick(defined), 'Number')));
  const definitions = [...pairs].map((text) => (/ [+*|] /.test(text) && random.chance(20) ? `only ${text}` : text));
  if (random.chance(30)) definitions.push(`${random.pick(names)}[${random.pick(methods)}]`);
  const operations = random.several(6, 6, () => pair(random.pick(used), '2'));
  const winners = Object.fromEntries(operations.map((text) => [text, undefined]));
  return { name, classes, definitions, winners, mayBeUnion: true };
}

export const randomCases = (seed, count) =>
  Array.from({ length: count }, (_, index) =>
    randomCase(new Random(hash(seed, index)), `case ${index} of seed ${seed}`),
  );
