// Random typed programs over programs/world.ts. Each is written twice, line for line: with operators and with method calls.
import { Random, hash } from '../../property/random.mjs';

/** The parameters of every generated function, by the name of their type here. */
const PARAMETERS = {
  number: 'n: number',
  vector: 'v: Vector',
  arrow: 'arrow: Arrow',
  dollars: "dollars: Money<'USD'>",
  euros: "euros: Money<'EUR'>",
  numbers: 'numbers: Box<number>',
  vectors: 'vectors: Box<Vector>',
  set: 'set: Set<number>',
  names: 'names: Set<string>',
  wide: 'wide: Matrix<2, 3>',
  square: 'square: Matrix<3, 3>',
  addable: 'addable: T',
  shape: 'shape: S',
};
const OTHER_PARAMETERS = 'flag: boolean, maybe: Vector | undefined, either: Vector | number';

/** For a type, one of the same class that a definition for it refuses. */
const MISTAKES = { dollars: 'euros', set: 'names', square: 'wide' };

/**
 * The type of an expression, then its two spellings. `$type` is an operand, and `?type` is one that may be a mistake.
 * `{from>to}` is a callback. A number in the second spelling is the operand with that index.
 */
const RULES = [
  ['vector', '$vector + $vector', '#0.plus(#1)'],
  ['vector', '$vector + $number', '#0.shifted(#1)'],
  ['vector', '$number * $vector', '#1.times(#0)'],
  ['vector', '-$vector', '#0.opposite()'],
  ['vector', '$shape + $arrow', '#0.plus(#1)'],
  ['vector', '~$vectors', '#0.open()'],
  ['vector', '$numbers >> {number>vector}', 'pipe(#0, #1)'],
  ['vector', 'maybe ? maybe + $vector : v', 'maybe ? maybe.plus(#0) : v'],
  [
    'vector',
    "typeof either === 'number' ? either * v : either * 2",
    "typeof either === 'number' ? v.times(either) : either.times(2)",
  ],
  ['vector', '[v, $vector].reduce((sum, each) => sum + each)', '[v, #0].reduce((sum, each) => sum.plus(each))'],
  ['arrow', '$arrow + $vector', '#0.plus(#1)'],
  ['arrow', '$arrow * $number', '#0.times(#1)'],
  ['shape', '$shape * $number', '#0.times(#1)'],
  ['shape', '$number * $shape', '#1.times(#0)'],
  ['addable', '$addable + $addable', '#0[Symbol.plus](#1)'],
  ['number', '$vector * $vector', '#0.dot(#1)'],
  ['number', '$vector ^ $vector', 'Vector.angle(#0, #1)'],
  ['number', '$number - $number', '#0 - #1'],
  ['number', '~$numbers', '#0.open()'],
  ['dollars', '$dollars + ?dollars', '#0.plus(#1)'],
  ['dollars', '$number * $dollars', '#1.times(#0)'],
  ['euros', '$euros * $number', '#0.times(#1)'],
  ['numbers', '$vectors | {vector>number}', '#0.map(#1)'],
  ['numbers', "$numbers[['1:', $number]]", "#0.slice(['1:', #1])"],
  ['numbers', '$vectors($number)', '#0.apply(#1)'],
  ['vectors', '$numbers | {number>vector}', '#0.map(#1)'],
  ['vectors', '$number / $vector', '#1.into(#0)'],
  ['set', '$set | ?set', 'union(#0, #1)'],
  ['set', '$set | new Set()', 'union(#0, new Set())'],
  ['set', '$set % {number>boolean}', 'filter(#0, #1)'],
  ['wide', '$wide * ?square', '#0[Symbol.times](#1)'],
  ['square', '$square * $number', '#0[Symbol.times](#1)'],
  ['boolean', '$dollars < ?dollars', '#0.compare(#1) < 0'],
  ['boolean', '$dollars != ?dollars', '#0.compare(#1) != 0'],
  ['boolean', '$number > $number', '#0 > #1'],
  // These are only shown, and are no operands.
  ['other', '$numbers & $vectors', 'zip(#0, #1)'],
  ['other', "$numbers % { style: 'csv' }", "#0.format({ style: 'csv' })"],
  ['other', "$numbers % { style: 'xml' }", "#0.format({ style: 'xml' })"],
  ['other', '(flag ? $arrow : $shape) * $number', '(flag ? #0 : #1).times(#2)'],
  [
    'other',
    'either * $vector',
    "((other) => (typeof either === 'number' ? other.times(either) : either.dot(other)))(#0)",
  ],
];
const TYPES = [...new Set(RULES.map(([type]) => type))];
const OPERAND = /([$?])([a-z]+)|\{(\w+)>(\w+)\}/g;

/** What a loop can accumulate: a type, an operator, its method, and its right operand as in a rule. */
const STEPS = [
  ['vector', '+', '.plus', '$vector'],
  ['dollars', '+', '.plus', '$dollars'],
  ['addable', '+', '[Symbol.plus]', '$addable'],
  ['square', '*', '[Symbol.times]', '$square'],
  ['vectors', '|', '.map', '{vector>vector}'],
];

/** An expression for one of the patterns in a rule. */
function operand(random, pattern, names, depth) {
  const [[, sign, wanted, from, to]] = pattern.matchAll(OPERAND);
  if (!from) return expression(random, sign === '?' && random.chance(15) ? MISTAKES[wanted] : wanted, names, depth);
  const name = `item${names.length}`;
  return expression(random, to, [...names, { name, type: from }], depth).map((body) => `((${name}) => ${body})`);
}

/** @returns {[operators: string, methods: string]} */
function expression(random, type, names, depth) {
  const rules = RULES.filter(([result]) => result === type);
  const leaves = names.filter((each) => each.type === type);
  if (leaves.length > 0 && (depth <= 0 || rules.length === 0 || random.chance(15))) {
    // The newest names are a callback's parameter and earlier results, which depend most on the checker.
    const { name } = random.chance(60) ? leaves.at(-1) : random.pick(leaves);
    return [name, name];
  }
  const [, operators, methods] = random.pick(rules);
  const operands = [];
  const first = operators.replace(OPERAND, (pattern) => {
    operands.push(operand(random, pattern, names, depth - 1));
    return operands.at(-1)[0];
  });
  return [`(${first})`, `(${methods.replace(/#(\d)/g, (_, index) => operands[index][1])})`];
}

/** The lines of one statement, each in both spellings. It declares `name`, and shows its type. */
function statement(random, name, names) {
  const shown = [`show(${name})();`, `show(${name})();`];
  if (random.chance(70)) {
    const type = random.pick(TYPES);
    const value = expression(random, type, names, 3);
    names.push(...(type in PARAMETERS ? [{ name, type }] : []));
    return [value.map((text) => `const ${name} = ${text};`), shown];
  }
  const [type, operator, method, right] = random.pick(STEPS);
  const [start, step] = [expression(random, type, names, 1), operand(random, right, names, 2)];
  const declared = random.pick([`let ${name}: ${PARAMETERS[type].split(': ')[1]} | null = null;`, `let ${name};`]);
  const sums = [`${name} ${operator} ${step[0]}`, `${name}${method}(${step[1]})`];
  const body = random.pick([
    sums.map((sum, side) => `${name} = ${name} ? ${sum} : ${start[side]};`),
    [`${name} ${operator}= ${step[0]}`, `${name} = ${sums[1]}`].map(
      (text, side) => `if (${name}) ${text}; else ${name} = ${start[side]};`,
    ),
  ]);
  const loop = random.pick(['for (let i = 0; i < 3; i++)', 'for (const _ of set)', 'while (Math.random())']);
  return [[declared, declared], body.map((text) => `${loop} { ${text} }`), shown];
}

/** @returns {{ operators: string, methods: string }} */
export function twinPrograms(seed, index) {
  const random = new Random(hash(seed, index));
  const names = Object.entries(PARAMETERS).map(([type, text]) => ({ name: text.split(':')[0], type }));
  const head = [
    "import { type Addable, Arrow, Box, type Matrix, Money, Vector, filter, pipe, show, union, zip } from './world.js';",
    `export function program<T extends Addable<T>, S extends Vector>(${Object.values(PARAMETERS).join(', ')}, ${OTHER_PARAMETERS}) {`,
  ];
  const lines = Array.from({ length: 8 }, (_, count) => statement(random, `value${count}`, names)).flat();
  const text = (side, first) => [first, ...head, ...lines.map((line) => line[side]), '}', ''].join('\n');
  return { operators: text(0, "'use overloading: index, call';"), methods: text(1, '') };
}
