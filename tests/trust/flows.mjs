// Random programs in which TypeScript's narrowing and inference go wrong without a cast. Every written type is
// `Amount`, which every value has. Each module exports a function whose inferred result later modules use.

export const amounts = `declare const console: { log(text: string): void };
export class Money {
  constructor(readonly cents: number) {}
  @operator('+', Number) plus(k: number): Money { return new Money((this.cents + k) % 7); }
  @operator('*', Number) times(k: number): Money { return new Money((this.cents * k) % 7); }
  @operator('==', Number) equals(k: number): boolean { return this.cents % 2 === k % 2; }
}
export type Amount = number | Money;

export class Row { @operator('*') dot(_: Row): number { return 1; } }
class Matrix extends Row { @operator('*') product(_: Matrix): Money { return new Money(1); } }

let count = 0;
export const coin = (): boolean => ++count % 3 !== 0;
export const next = (): Amount => (coin() ? new Money(count % 5) : count % 2);
export const nextRow = (): Row => (coin() ? new Matrix() : new Row());
export const log = (value: unknown) => console.log(value instanceof Money ? value.cents + 'c' : String(value));
export const isNumber = (value: unknown): value is number => typeof value === 'number';
export let shared: Amount = 0;
export const share = (value: Amount) => void (shared = value);
`;

/** `local` is the only one that no call can change. */
const TARGETS = [
  'local',
  'captured',
  'box.p',
  "box['p']",
  'box[KEY]',
  'box.inner.p',
  'cells[0]',
  'record.p',
  'this.#own',
];

function reference({ random, names }) {
  return random.pick([...TARGETS, ...names, 'shared', 'box?.p', '(box.p)', 'cells[0]!']);
}

function expression(scope, depth) {
  const { random, imported } = scope;
  const inner = () => expression(scope, depth - 1);
  if (depth === 0)
    return random.chance(85)
      ? reference(scope)
      : random.pick(['1', 'new Money(3)', 'next()', '(row * row)', ...imported]);
  return random.pick([
    () => reference(scope),
    () => `(${inner()} * 2)`,
    () => `(3 * ${inner()})`,
    () => `(${inner()} + 1)`,
    () => `(${condition(scope)} ? ${inner()} : 1)`,
    () => `(coin(), ${inner()})`,
    () => `[${inner()}][0]`,
    () => `({ p: ${inner()} }).p`,
    () => '({ captured }).captured',
    () => `((value) => value * 2)(${inner()})`,
    () => `(${random.pick(TARGETS)} ${random.pick(['*=', '+='])} 2)`,
    () => `${random.pick(TARGETS)}++`,
  ])();
}

function condition(scope, tested = reference(scope)) {
  return scope.random.pick([
    `typeof ${tested} === 'number'`,
    `!(${tested} instanceof Money)`,
    `isNumber(${tested})`,
    `${tested} == 1`,
    `!(${tested} != 1)`,
  ]);
}

function statement(scope, depth) {
  const { random } = scope;
  const undo = () => random.pick(['undo();', 'await Promise.resolve().then(undo);', '[0].forEach(undo);', '']);
  const declared = (pattern, value) => {
    const name = `c${scope.count.next++}`;
    const text = `const ${pattern(name)} = ${value};`;
    scope.names.push(name);
    return `${text} log(${name} * 2);`;
  };
  const branch = () => {
    const tested = reference(scope);
    // The tested reference is the likeliest operand inside.
    const body = () => block({ ...scope, names: [...scope.names, ...Array(12).fill(tested)] }, depth - 1);
    return `if (${condition(scope, tested)}) { ${undo()}\n${body()} } else {\n${body()} }`;
  };
  return random.weighted([
    [3, () => `log(${expression(scope, 1 + random.below(2))} * 2);`],
    [3, () => `${random.pick(TARGETS)} = ${random.pick(['1', 'new Money(2)', expression(scope, 1)])};`],
    [2, () => `${random.several(2, 4, () => random.pick(TARGETS)).join(' = ')} = 1; ${undo()}`],
    [3, () => declared((name) => name, expression(scope, random.below(3)))],
    [1, () => declared((name) => random.pick([`{ p: ${name} }`, `{ inner: { p: ${name} } }`]), 'box')],
    [1, () => declared((name) => `[${name}]`, 'cells')],
    [1, () => `{ let sum = 0; sum = ${expression(scope, 1)}; log(sum * 2); }`],
    [depth > 0 ? 3 : 0, branch],
  ])();
}

const block = (scope, depth) => scope.random.several(2, depth === 2 ? 8 : 3, () => statement(scope, depth)).join('\n');

/** The module `flow-INDEX.ts`. */
export function flowModule(random, index) {
  // Short chains of imports keep the run short, and TypeScript's inference shallow.
  const earlier = index % 3 === 0 ? [] : [index - 1];
  const imported = earlier.map((each) => `(await run${each}())`);
  const scope = { random, names: [], count: { next: 0 }, imported };
  return `'use overloading${random.chance(30) ? ': index, assign' : ''}';
import { type Amount, Money, coin, isNumber, log, next, nextRow, share, shared } from './amounts.js';
${earlier.map((each) => `import run${each} from './flow-${each}.js';`).join('\n')}
const KEY = 'p';
class Flow {
#own: Amount = 0;
async run() {
let local: Amount = next(), captured: Amount = 0;
const row = nextRow(), cells: Amount[] = [0], record: Record<string, Amount> = { p: 0 };
const box: { p: Amount; inner: { p: Amount } } = { p: 0, inner: { p: 0 } };
const undo = () => share((captured = box.p = box.inner.p = cells[0] = record.p = this.#own = next()));
${imported.map((each) => `log(${each} * 2);`).join('\n')}
log(new Money(1) * 2);
${block(scope, 2)}
return ${expression(scope, random.below(2))};
} }
export default () => new Flow().run();
`;
}
