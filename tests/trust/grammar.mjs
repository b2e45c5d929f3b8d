// Random programs whose values have their declared types, as trees for the printer of the property test.
// `at.type` is the class in play, and world.mjs has the other names.
import { build, sequence } from '../property/grammar.mjs';
import { LEVEL, split } from '../property/print.mjs';
import { CLASSES } from './world.mjs';

/** In a template, `$value`, `$number`, `$boolean` and `$target` are kids of that kind, and `%` is the class. */
function generate(kind, at) {
  const choices = RULES[kind].filter(([, source]) => at.depth > 0 || !source.includes('$'));
  const open = choices.filter(([, source]) => at.async || !source.includes('await'));
  const [, template, level = LEVEL.primary] = at.random.weighted(open.map((rule) => [rule[0], rule]));
  const source = template.replaceAll('%', at.type);
  const below = { ...at, depth: at.depth - 1, async: at.async && !/=>|function|class/.test(source) };
  const slots = split(source).flatMap((token) => /^\$([a-z]+)/.exec(token)?.[1] ?? []);
  return build(kind, at, { source, level, kids: slots.map((slot) => generate(slot, below)) });
}

const { assign, call, comma, conditional, unary, update } = LEVEL;

/** The forms that every type has. */
const common = (kind) => [
  [2, `log ( $${kind} )`, call],
  [1, `( $${kind}:comma )`],
  [1, `$boolean:3 ? $${kind}:3 : $${kind}:3`, conditional],
  [1, `log ( $boolean ) , $${kind}`, comma],
  [1, `await $${kind}:unary`, unary],
  [1, `$${kind}:call · !`, call],
  [1, `[ $${kind} ] [ 0 ]`, call],
  [1, `{ p : $${kind} } . p`, call],
  [1, `( ( ) · => $${kind}:body ) ( )`, call],
];

/** The writes to a target, whose right side is of these kinds. */
const writes = (target, sum, factor) => [
  [2, `$${target} = $${sum}`, assign],
  [3, `$${target} += $${sum}`, assign],
  [2, `$${target} -= $${sum}`, assign],
  [2, `$${target} *= $${factor}`, assign],
  [1, `$${target} ||= $${sum}`, assign],
  ...['++', '--'].flatMap((op) => [
    [1, `${op} $${target}`, unary],
    [1, `$${target} · ${op}`, update],
  ]),
];

/** A weight, a template and how tightly it binds. */
const RULES = {
  value: [
    [4, 'a'],
    [3, 'b'],
    [3, 'next% ( )', call],
    [1, 'box . p', call],
    [2, '$target', call],
    [5, '$value:12 + $value:13', 12],
    [3, '$value:12 - $value:13', 12],
    [3, '$value:13 * $number:14', 13],
    [5, '$number:13 * $value:14', 13],
    [3, '- $value:unary', unary],
    [2, '$value:call ( $number )', call],
    [1, '$value:11 · as %', conditional],
    [1, '< % > $value:unary', unary],
    [1, '( ( c : % = $value ) · => c ) ( )', call],
    ...writes('target', 'value', 'number'),
    ...common('value'),
  ],
  target: [
    [4, 'a'],
    [2, 'b'],
    [2, 'box . p', call],
    [2, 'log ( box ) . p', call],
    [1, 'fixed . p', call],
    [1, 'list [ 0 ]', call],
    [3, 'log ( box ) [ $number:comma ]', call],
    [1, '( $target )'],
  ],
  number: [
    [4, 'n'],
    [3, '2'],
    [3, 'nextnumber ( )', call],
    [3, '$number:12 + $number:13', 12],
    [2, '$number:11 >> $number:12', 11],
    [1, '- $number:unary', unary],
    [4, '$value:13 / $value:14', 13],
    [4, '$value:call [ $number:comma ]', call],
    ...writes('counter', 'number', 'number'),
    ...common('number'),
  ],
  counter: [
    [3, 'n'],
    [1, 'numbers [ 0 ]', call],
    [4, '$value:call [ $number ]', call],
  ],
  boolean: [
    [2, 'nextboolean ( )', call],
    ...['==', '!='].map((op) => [3, `$value:9 ${op} $value:10`, 9]),
    // TypeScript would read `a < b > (c)` as a call with a type argument.
    ...['<', '<=', '>', '>='].map((op) => [2, `( $value:10 ${op} $value:11 )`]),
    [2, '$number:10 > $number:11', 10],
    [2, '$number:10 in $value:11', 10],
    [2, 'delete $value:call [ $number ]', unary],
    [1, '! $boolean:unary', unary],
  ],
  statement: [
    [4, 'log ( $value ) ;'],
    [2, 'note ( $boolean , $boolean , $number ) ;'],
    [4, '$value:start ;'],
    [3, '$number:start ;'],
    [1, '$boolean:start ;'],
    [1, '[ $target , $counter ] = [ $value , $number ] ;'],
    [1, 'for ( let i = 0 ;! i < 2 ;! i · ++ , $value ) $value:start ;'],
    [1, 'log ( function ( ) { return · $value:comma ; } ( ) ) ;'],
    [1, 'log ( new class { field = $value ; } ( ) . field ) ;'],
  ],
};

export const IMPORTS = [
  'Box',
  'caught',
  'frozen',
  'log',
  'note',
  'nextnumber',
  'nextboolean',
  ...CLASSES.flatMap((type) => [type, `next${type}`]),
];

/** An async function, as a program for `print`. */
export function typedFunction(random) {
  const at = { random, type: random.pick(CLASSES), depth: 3, async: true };
  const words = `${random.chance(60) ? 'assign,␣' : ''}index,␣call${random.chance(20) ? ',␣strict' : ''}`;
  const guarded = () =>
    build('statement', at, {
      source: 'try { $run } catch ( error ) { caught ( error ) ; }',
      kids: [
        sequence(
          at,
          random.several(1, 3, () => generate('statement', { ...at, depth: 2 + random.below(2) })),
        ),
      ],
    });
  const source = `async · function ( ) { 'use␣overloading:␣${words}' ;
    let a = next% ( ) , b = next% ( ) , n = nextnumber ( ) ;
    const box = new Box ( a ) , fixed = frozen ( b ) , list = [ b ] , numbers = [ n ] ;
    $block note ( a , b , n ) ; }`.replaceAll('%', at.type);
  const tree = build('program', at, { source, kids: [sequence(at, random.several(2, 3, guarded))] });
  return { tree, type: at.type, layout: random.pick(['spaced', 'tight', 'ragged']), semicolons: random.chance(40) };
}
