// Generates random expressions and statements as trees. print.mjs explains the templates, and world.mjs
// has the names that they use.
//
// `at` describes the spot being filled:
//   random, depth
//   native                  no operator is defined, so forms that the model lacks are allowed
//   binary, words           what to choose operators and nested directives from
//   typescript, sloppy      the dialect
//   generator, async, method, loop   which of `yield`, `await`, `#p`/`super` and `break` are valid
import { BINARY, COMPOUND } from './operators.mjs';
import { LEVEL, slotOf, split } from './print.mjs';

/** Makes a node from a rule, generating a kid for each slot. `rule.inside` changes `at` for the kids. */
export function build(kind, at, rule) {
  const { inside, ...node } = typeof rule === 'string' ? { source: rule } : rule;
  const below = { ...at, depth: at.depth - 1, ...inside };
  const kids =
    node.kids ??
    split(node.source)
      .map(slotOf)
      .filter(Boolean)
      .map((slot) => generate(slot.kind, below));
  return { kind, level: LEVEL.primary, seed: 1 + at.random.below(2 ** 30), ...node, kids };
}

/** A rule gives a template, or a finished node of another kind. */
export function generate(kind, at) {
  const rule = at.random.weighted(rules[kind](at))();
  return rule.kind ? rule : build(kind, at, rule);
}

/** Kids in a row, of which the shrinker may drop any. */
export const sequence = (at, kids) => build('list', at, { source: kids.map(() => '$statement').join(' '), kids });

const oneOf = (at, text) => () => at.random.pick(split(text));
const outsideFunction = { generator: false, async: false, loop: false };

function binary(at) {
  const op = at.random.pick(at.binary),
    level = BINARY[op][1];
  const [left, right] = op === '**' ? [LEVEL.update, level] : [level, level + 1];
  const source = `$expr:${left} ${op} $expr:${right}`,
    model = `@.binary( '${op}', $0 , $1 )`;
  // TypeScript would read `a < b > (c)` as a call with a type argument.
  return at.typescript && op[0] === '<' ? { source: `( ${source} )`, model } : { source, model, level };
}

function compound(at) {
  const op = at.random.pick([...at.binary.filter((one) => COMPOUND.includes(one)), '+']);
  return { source: `$target ${op}= $expr`, model: `@.compound( '${op}', &0 .load(), ( $1 ))`, level: LEVEL.assign };
}

function update(at) {
  const op = at.random.pick(['++', '--']),
    prefix = at.random.chance(40);
  return {
    source: prefix ? `${op} $target` : `$target · ${op}`,
    model: `@.update( '${op}', &0 .load(), ${prefix} )`,
    level: prefix ? LEVEL.unary : LEVEL.update,
  };
}

/** A run of property reads and calls, some of them optional. */
function chain(at, last = []) {
  const links = [
    ...at.random.several(last.length ? 0 : 1, 2, () => at.random.pick(['dot', 'index', 'index', 'call'])),
    ...last,
  ];
  let source = '$object:call',
    reference = '&0',
    level = LEVEL.call,
    slot = 1;
  for (const link of links) {
    const optional = at.random.chance(30),
      name = at.random.pick(['p', 'self', 'f']);
    if (optional) level = LEVEL.optional;
    const [written, modelled] = {
      dot: () => [`${optional ? '' : '.'} ${name}`, `dot('${name}')`],
      index: () => ['[ $key:comma ]', `index(( $${slot++} ))`],
      call: () =>
        at.random.pick([
          () => ['( )', 'call()'],
          () => ['( $expr )', `call( $${slot++} )`],
          () => ['( $expr , ... [ $expr ] , )', `call( $${slot++} , ( $${slot++} ) )`],
        ])(),
    }[link]();
    source += ` ${optional ? '?.' : ''} ${written}`;
    reference += ` ${optional ? '.loadOrStop()?.' : '.load().'}${modelled}`;
  }
  return { source, reference, model: `@.end( ${reference} ).value`, level };
}

/** A target other than a name: `code` is the access in terms of `x`, the value of its one slot. */
function member(source, code, receiver) {
  const reference = `@.place(( $0 ), (x) => ${code}, (x, v) => ${code} = v, (x) => ${receiver} )`;
  return { source, reference, model: `${reference} .value`, level: LEVEL.call };
}

function variable(name) {
  return { source: name, reference: `@.place( 0, () => ${name}, (_, v) => ${name} = v, () => void 0 )` };
}

/** Parentheses, and TypeScript's wrappers, leave a reference a reference. */
const transparent = (source, plain, level = LEVEL.primary) => ({ source, plain, reference: '&0', level });

function directive(at) {
  if (at.random.chance(80)) return { text: '' };
  if (at.random.chance(25)) return { text: "'use␣no␣overloading' ;", words: null };
  return overloading(at);
}

export function overloading({ random, words: choices }) {
  const words = choices.filter((word) => random.chance(word === 'strict' ? 15 : 60)),
    quote = random.pick(['"', "'"]);
  return { text: `${quote}use␣overloading${words.length ? ':␣' : ''}${words.join(',␣')}${quote} ;`, words };
}

/** A function of some kind with statements in it, handed to the helper that calls it several times. */
function routine(at, before, after, inside = {}) {
  const { text, words } = directive(at);
  return {
    source: `${before} { ${text} $locals $block log ( a , b , n , m ) ; return · $expr:comma ; } ${after} ;`,
    words,
    inside: { ...outsideFunction, method: false, ...inside },
  };
}

const rules = {
  atom: (at) => [
    [8, oneOf(at, 'a a b b c k g é')],
    [5, oneOf(at, 'n m i')],
    [5, () => ({ source: 'next ( )', level: LEVEL.call })],
    [4, oneOf(at, "0 1 2 3 0.5 1e21 0x10 NaN '' '7' 'x' `2`")],
    [1, oneOf(at, '1n 0n null undefined true /x/ this')],
    [3, oneOf(at, at.native ? 'loud text wide echo date proxy' : 'a1 a2 b1 c1 d1 e1')],
  ],

  expr: (at) =>
    at.depth <= 0
      ? rules.atom(at)
      : [
          [14, () => generate('atom', at)],
          [26, () => binary(at)],
          [10, () => compound(at)],
          [8, () => update(at)],
          [
            6,
            () => {
              const op = at.random.pick(['+', '-', '~']);
              return { source: `${op} $expr:unary`, model: `@.unary( '${op}', $0 )`, level: LEVEL.unary };
            },
          ],
          [7, () => chain(at)],
          [3, () => generate('target', at)],
          [
            5,
            () => ({ source: `$target ${at.random.pick(['=', '=', '&&=', '||=', '??='])} $expr`, level: LEVEL.assign }),
          ],
          [2, () => ({ source: '$pattern = rows ( $expr )', level: LEVEL.assign })],
          [4, () => transparent('( $expr:comma )')],
          [2, () => ({ source: '$key:10 in $object:11', model: '@.has( $0 , $1 )', level: 10 })],
          [2, () => ({ source: 'delete $property', model: '&0 .remove((o, k) => delete o[k])', level: LEVEL.unary })],
          [9, () => generate('bystander', at)],
          [3, () => generate('literal', at)],
          [at.generator && 8, () => ({ source: 'yield · $expr', level: LEVEL.assign })],
          [at.async && 8, () => ({ source: 'await $expr:unary', level: LEVEL.unary })],
          [at.native && 4, () => generate('oddity', at)],
          [!at.native && 1, () => ({ source: 'change ( ) , $expr', level: LEVEL.comma })],
          [
            at.typescript && 12,
            () =>
              at.random.pick([
                transparent('$expr:11 · as any', '$0', LEVEL.conditional),
                transparent('$expr:11 · satisfies unknown', '$0', LEVEL.conditional),
                transparent('$expr:call · !', '$0', LEVEL.call),
                transparent('< any > $expr:unary', '$0', LEVEL.unary),
                { source: 'id < number > ( $expr )', plain: 'id ( $0 )', level: LEVEL.call },
              ]),
          ],
        ],

  // Operators that are never rewritten, but have rewritten ones inside and around them.
  bystander: (at) => [
    [2, () => ({ source: '$expr:4 || $expr:5', level: 4 })],
    [2, () => ({ source: '$expr:5 && $expr:6', level: 5 })],
    [2, () => ({ source: '$expr:6 ?? $expr:6', level: 3 })],
    // TypeScript would read `c ? (a) : b => d` as an arrow with a return type.
    [
      3,
      () => ({
        source: at.typescript ? '$expr:3 ? $expr:3 : $expr:3' : '$expr:3 ? $expr : $expr',
        level: LEVEL.conditional,
      }),
    ],
    [2, () => ({ source: '$expr:comma , $expr', level: LEVEL.comma })],
    [1, () => ({ source: '$expr:9 === $expr:10', level: 9 })],
    [2, () => ({ source: `${at.random.pick(['!', 'void'])} $expr:unary`, level: LEVEL.unary })],
    [3, () => ({ source: 'log ( $expr )', level: LEVEL.call })],
    [1, () => ({ source: 'reenter ( )', level: LEVEL.call })],
    [1, () => '`<${ $expr:comma }>`'],
  ],

  literal: () => [
    [2, () => '[ $expr ]'],
    [1, () => '{ p : $expr , [ $key ] : $expr }'],
    [1, () => ({ source: '{ valueOf : ( ) · => $expr:body }', inside: outsideFunction })],
    // A temporary would give these a name.
    [2, () => 'function ( ) { return · this ; }'],
    [1, () => ({ source: '( ) · => { }', level: LEVEL.assign })],
    [2, () => 'class { static f = log ( this . name ) ; }'],
  ],

  // What the model does not cover. Only the original can judge these.
  oddity: (at) => [
    [2, () => ({ source: 'typeof $expr:unary', level: LEVEL.unary })],
    [1, () => ({ source: "typeof missing == 'undefined'", level: 9 })],
    [1, () => ({ source: '$expr:10 instanceof Box', level: 10 })],
    [2, () => ({ source: "new tools [ last ( $expr , 'Box' ) ] ( $expr )", level: LEVEL.call })],
    [1, () => ({ source: "new tools [ 'Box' ]", level: LEVEL.optional })],
    [1, () => ({ source: 'new ( $expr:comma , Box ) ( $expr )', level: LEVEL.call })],
    [2, () => ({ source: "tools [ last ( $expr , 'f' ) ] `t${ $expr }`", level: LEVEL.call })],
    [1, () => ({ source: 'f ( $expr ) `t`', level: LEVEL.call })],
    [
      2,
      () => ({
        source: `${at.random.pick(['eval', '( eval )', 'eval ?.'])} ( '${at.random.pick(['n=loud', 'm=text', 'a'])}' )`,
        level: LEVEL.optional,
      }),
    ],
    [at.method && 3, () => ({ source: '#p in $object:11', level: 10 })],
    [at.method && 3, () => ({ source: '$object:call ?. #p ?. ( $expr )', level: LEVEL.optional })],
  ],

  object: (at) => [
    [10, oneOf(at, at.native ? 'o o o list bytes frozen proxy f' : 'o o list frozen a1 a2 b1 c1 d1 e1')],
    [3, oneOf(at, 'a b c')],
    [2, () => ({ source: `log ( ${at.random.pick(['o', 'list'])} )`, level: LEVEL.call })],
    [at.depth > 0 && 3, () => generate('expr', at)],
    [at.depth > 0 && 3, () => chain(at)],
  ],

  key: (at) => [
    [8, oneOf(at, "0 1 i n 'p' 'p' 'self' 'f' 'fixed'")],
    [2, oneOf(at, 'key symbol a')],
    [at.depth > 0 && 4, () => generate('expr', at)],
  ],

  property: (at) => [
    [3, () => chain(at, ['index'])],
    [1, () => chain(at, ['dot'])],
  ],

  target: (at) => [
    [12, () => variable(at.random.pick(split('a a a b b b c n n n m m g g é k')))],
    [at.native && 1, () => variable(at.random.pick(['missing', 'NaN']))],
    [
      5,
      () => {
        const name = at.random.pick(['p', 'p', 'q', 'fixed']);
        return member(`$object:call . ${name}`, `x.${name}`, 'x');
      },
    ],
    [
      8,
      () => {
        const reference = '&0 .load().index(( $1 ), (o, k, v) => o[k] = v )';
        return { source: '$object:call [ $key:comma ]', reference, model: `${reference} .value`, level: LEVEL.call };
      },
    ],
    [at.method && 5, () => member('$self . #p', 'x.#p', 'x')],
    [at.method && 2, () => member('$self . #accessor', 'x.#accessor', 'x')],
    [at.method && 3, () => member('super [ $key:comma ]', 'super[x]', 'this')],
    [
      at.method && 2,
      () => ({ source: 'super . p', reference: '@.place( 0, () => super.p, (_, v) => super.p = v, () => this )' }),
    ],
    [2, () => transparent('( $target )')],
    [
      at.typescript && 5,
      () => at.random.pick([transparent('( $target · as any )', '$0'), transparent('$target · !', '$0')]),
    ],
  ],

  self: () => [
    [2, () => 'this'],
    [1, () => 'log ( this )'],
  ],

  pattern: (at) => [
    [3, () => '[ $target , $target = $expr ]'],
    [1, () => '[ , ... $target ]'],
    [2, () => '{ 0 : $target , [ $key ] : $target = $expr }'],
    [1, () => '{ length : n , m = $expr , ... $target }'],
    [at.depth > 0 && 1, () => '[ , $pattern = rows ( $expr ) ]'],
  ],

  // `n` and `m` start as numbers, which invites the optimizer to prove that they stay so.
  locals: (at) => [
    [6, () => `${at.random.pick(['let', 'var'])} n = 1 , m = ${at.random.pick(['0', '- 2', 'n * 2', '1n'])} ;`],
    [2, () => 'let n = 3 , m = $expr ;'],
    [2, () => 'const n = 2 ; let m = $expr ;'],
    [1, () => 'var n ; if ( next ( ) ) var m = 1 ; else n = 2 ;'],
    [1, () => 'let n = 0 , m = 0 ; const k = next ( ) ;'],
    [1, () => 'let Function , Symbol = 1 , globalThis , Object , Reflect , undefined = 5 , _a , _o , _k , $ , $0_ ;'],
    [at.native && at.sloppy && 1, () => 'var n = 1 , m = 2 ; { function m ( ) { } }'],
    [2, () => ''],
  ],

  block: (at) => [
    [
      1,
      () =>
        sequence(
          at,
          at.random.several(1, 3, () => generate('guarded', at)),
        ),
    ],
  ],

  guarded: (at) => [
    [6, () => ({ source: 'try { $run } catch ( error ) { caught ( error ) ; }', inside: { depth: at.depth } })],
    [1, () => generate('statement', at)],
  ],

  run: (at) => [
    [
      1,
      () =>
        sequence(
          at,
          at.random.several(1, 3, () => generate('statement', at)),
        ),
    ],
  ],

  statement: (at) => {
    const expression = (source) => () => ({ source, inside: { depth: 1 + at.random.below(3) } });
    return [
      [8, expression('log ( $expr ) ;')],
      [8, expression('$expr:start ;')],
      [
        3,
        () => ({
          source: '$expr:start ;',
          kids: [build('expr', { ...at, depth: 2 }, at.random.pick([update, compound])(at))],
        }),
      ],
      [at.loop && 1, expression(`if ( $expr:comma ) ${at.random.pick(['break', 'continue'])} ;`)],
      [1, expression('if ( $expr:comma ) $expr:start ; else $expr:start ;')],
      [1, expression('{ const { p = $expr , [ $key ] : q } = o , r = $expr ; log ( p , q , r ) ; }')],
      [1, expression('try { throw · $expr:comma ; } catch ( n ) { log ( n , $expr ) ; }')],
      [at.depth > 0 && 5, () => generate('control', at)],
      [at.depth > 0 && 6, () => generate('place', at)],
    ];
  },

  control: (at) => {
    const loop = (source) => () => ({ source, inside: { loop: true, depth: Math.min(at.depth - 1, 2) } });
    const label = `l${at.depth}`;
    return [
      [4, loop(`for ( let i = 0 ;! i < 3 ;! i · ++ ) { $block ${at.native ? '' : 'change ( ) ;'} }`)],
      [2, loop('for ( let i = 0 , n = $expr:head ;! i < 2 ;! ++ i , $expr ) log ( n , $expr ) ;')],
      [1, loop('for ( $expr:head ;! again ( ) ;! $expr:comma ) $expr:start ;')],
      [1, loop('while ( $expr , again ( ) ) $statement')],
      [1, loop('do $statement while ( again ( ) && $expr:6 ) ;')],
      [2, loop('for ( $target of [ $expr , next ( ) ] ) $statement')],
      [1, loop('for ( $target in { p : $expr } ) $statement')],
      [1, loop('for ( $pattern of [ rows ( $expr ) ] ) $statement')],
      [1, loop(`${label} : for ( const i of [ 0 , 1 ] ) { $block if ( $expr ) continue · ${label} ; log ( i ) ; }`)],
      [1, () => `${label} : { $run if ( $expr ) break · ${label} ; $run }`],
      [1, () => 'switch ( $expr:comma ) { case $expr:comma : $run default : $run }'],
      [1, () => '{ $run let n = 1 ; $run }'],
      [
        at.native && at.sloppy && !at.typescript && 3,
        () => `with ( ${at.random.pick(['scoped', 'scoped', 'scopedProxy'])} ) $statement`,
      ],
    ];
  },

  // Functions and classes, and the spots in them that have no statement to hold a temporary.
  place: (at) => {
    const inClass = (source) => () => ({
      source: `repeat ( ( ) · => new class extends Base { #p = next ( ) ;
        get #accessor ( ) { return · log ( this . #p ) ; } set #accessor ( v ) { this . #p = log ( v ) ; } ${source} } ) ;`,
      inside: { ...outsideFunction, method: true, sloppy: false },
    });
    const bare = (source, inside) => () => ({ source, inside: { ...outsideFunction, ...inside } });
    return [
      [6, () => routine(at, 'repeat ( function ( a , b )', ')')],
      [2, () => routine(at, 'repeat ( ( a , b ) · =>', ')', { method: at.method })],
      [3, () => routine(at, 'drain ( function * ( a , b )', ')', { generator: true })],
      [3, () => routine(at, 'settle ( async · function ( a , b )', ')', { async: true })],
      [2, () => routine(at, 'repeat ( function ( a , b , c = $expr , { q : é = $expr } = { } )', ')')],
      [3, bare('repeat ( ( a , b ) · => $expr:body ) ;')],
      [1, bare('repeat ( a · => ( b , c , k = $expr ) · => $expr:body ) ;')],
      [1, bare('settle ( async · ( a , b ) · => $expr:body ) ;', { async: true })],
      [
        at.native && at.sloppy && 1,
        bare('repeat ( function ( n ) { var n = 1 ; arguments [ 0 ] = next ( ) ; $block } ) ;', { method: false }),
      ],
      [3, inClass('field = log ( $expr ) ; #other = $expr ;')],
      [3, inClass('constructor ( a , b = $atom ) { super ( $atom ) ; $locals $block }')],
      [2, inClass('method ( a , b = $expr ) { $block } done = this . method ( next ( ) ) ;')],
      [
        2,
        bare(
          'repeat ( ( ) · => class extends Base { static #p = next ( ) ; static #accessor ; static { $locals $block } static q = log ( $expr ) ; } ) ;',
          { method: true, sloppy: false },
        ),
      ],
      // These run in the function around the class, so they can still `yield` and `await`.
      [
        2,
        () => ({
          source: 'log ( class extends last ( $expr , Base ) { static [ $key ] = 1 ; [ $key ] ( ) { } } ) ;',
          inside: { sloppy: false, method: false },
        }),
      ],
      [
        at.typescript && 2,
        () => ({
          source: '{ let n : number = $expr , é : Array · < - 1 > = $expr ; log ( n , é ) ; }',
          plain: '{ let n = $0 , é = $1 ; log ( n , é ) ; }',
        }),
      ],
    ];
  },
};
