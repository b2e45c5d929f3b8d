// Generates whole programs: one kind that defines no operator, and one that defines many.
import { build, generate, overloading, sequence } from './grammar.mjs';
import { BINARY, COMPARISONS, COMPOUND, SINGLE } from './operators.mjs';
import { split } from './print.mjs';

function program(random, settings, setup = () => []) {
  const module = random.chance(30),
    typescript = random.chance(20),
    sloppy = !module && random.chance(70);
  const at = { random, depth: 3, typescript, sloppy, async: module, ...settings };
  const { text, words } = overloading(at);
  const strict = sloppy || module ? '' : "'use␣strict' ;";
  const constant = module && random.chance(50) ? "import { k } from 'world' ;" : 'const k = next ( ) ;';
  const declare = random.pick(['let', 'var']);

  const tree = build('program', at, {
    source: `${random.chance(50) ? `${text} ${strict}` : `${strict} ${text}`} $setup ${constant}
      ${declare} a = next ( ) , b = next ( ) , c = next ( ) , é = next ( ) , n = 1 , m = 2 ; const i = 0 ;
      $block log ( a , b , c , é , k , n , m ) ; ${module ? 'export { a } ;' : ''}`,
    kids: [
      sequence(
        at,
        setup().map((rule) => build('line', at, rule)),
      ),
      sequence(
        at,
        random.several(2, 4, () => generate('guarded', at)),
      ),
    ],
    words,
  });
  return {
    tree,
    module,
    typescript,
    native: settings.native,
    seed: random.below(2 ** 30),
    layout: random.pick(['spaced', 'tight', 'ragged', 'ragged']),
    semicolons: random.chance(40),
  };
}

export function withoutDefinitions(random) {
  return program(random, {
    native: true,
    binary: [...Object.keys(BINARY), '+', '+', '-'],
    words: ['assign', 'index', 'call'],
  });
}

const CLASSES = split('A B C D E');
const INSTANCES = split('a1 a2 b1 c1 d1 e1');
const RESULTS = split('first first last next next nothing text zero reenter throws');

/** Draws statements that define, redefine and freeze things. Few operators are in play, so that they meet. */
function changes(random, binary) {
  let count = 0;
  const body = (receiver) => `overload('${receiver ? 'this' : ''}#${count++}', '${random.pick(RESULTS)}')`;
  const type = () =>
    random.pick(
      random.chance(60)
        ? ['A', 'A', ...CLASSES]
        : split('Object Object Object Object Number Number Number String BigInt Boolean Array Function Date'),
    );
  const holder = () => (random.chance(30) ? random.pick([...INSTANCES, 'bare', 'f']) : `${type()}.prototype`);
  const single = () => random.pick(Object.keys(SINGLE));
  const inPlace = () => random.pick([...binary.filter((op) => COMPOUND.includes(op)), '+']);
  const definable = () =>
    random
      .pick(binary)
      .replace('!=', '==')
      .replace(/^>(=?)$/, '<$1');
  const method = () =>
    random.weighted([
      [4, BINARY[random.pick(binary).replace('!=', '==')][0]],
      [3, SINGLE[single()]],
      [1, `${BINARY[inPlace()][0]}Assign`],
    ]);
  const define = (op, types, options = '') =>
    `Function.defineOperator('${op}', [${types.join(', ')}], ${body(op === '()')}${options})`;

  return () =>
    random.weighted([
      [10, () => define(definable(), [type(), type()], random.chance(20) ? ', { commutative: false }' : '')],
      [3, () => define(`${inPlace()}=`, [type(), type()])],
      [8, () => define(single(), [type()])],
      [
        6,
        () => `Reflect.set(${holder()}, Symbol.for('operator.${method()}'), ${random.chance(90) ? body(true) : '1'})`,
      ],
      [1, () => `Reflect.deleteProperty(${holder()}, Symbol.for('operator.${method()}'))`],
      [2, () => `Object.${random.pick(['freeze', 'freeze', 'preventExtensions'])}(${holder()})`],
      [1, () => `Object.setPrototypeOf(${random.pick(INSTANCES)}, ${random.pick(CLASSES)}.prototype)`],
    ])();
}

export function withDefinitions(random) {
  const binary = random.several(1, 3, () => random.pick(Object.keys(BINARY)));
  // The comparisons lean on each other, and `++` and `--` lean on `+` and `-`.
  if (binary.some((op) => COMPARISONS.includes(op))) binary.push(random.pick(COMPARISONS), random.pick(COMPARISONS));
  binary.push(random.pick(['+', '-']));

  const change = changes(random, binary);
  const line = (helper) => `${helper}(()␣=>␣${change().replaceAll(' ', '␣')}) ;`;
  return program(random, { native: false, binary, words: ['assign', 'index', 'call', 'strict'] }, () => [
    ...CLASSES.slice(1)
      .filter(() => random.chance(75))
      .map((name) => `extend(${name}, ${random.pick(CLASSES.slice(0, CLASSES.indexOf(name)))}) ;`),
    ...random.several(4, 36, () => line('now')),
    ...random.several(0, 10, () => line('later')),
  ]);
}
