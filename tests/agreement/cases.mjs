// The table of lookups. The lookup exists three times: for values in the runtime, for types in the checker, and for
// classes in trustTypes. lookup.test.mjs runs each of these cases through all three, and through ESLint.
//
// classes      `B extends A` declares B. A class has a member of its own, unless `lookalikes` names it.
// definitions  `A + B` and `-A` are entries of the table. `only A + B` is one with `commutative: false`.
//              `A[plus]` is a method under that symbol. Each gives its own text as its result.
// winners      For each operation, the definition that serves it, or NATIVE. A class stands for an instance of it.
// mayBeUnion   Types do not show how far a class is from its ancestors, so the checker may give a union of results.
// alone        The definitions could match the operands of other cases, so the case needs a program of its own.

export const NATIVE = 'native';

export const cases = [
  {
    name: 'the nearest pair wins',
    mayBeUnion: true,
    classes: ['A', 'B extends A', 'C extends B'],
    definitions: ['A - A', 'B - A', 'A - C'],
    winners: {
      'A - A': 'A - A',
      'B - B': 'B - A',
      'C - A': 'B - A',
      'A - C': 'A - C',
      'B - C': 'A - C',
      'A - B': 'A - A',
    },
  },
  {
    name: 'the sum of the two distances decides, and not the left one',
    mayBeUnion: true,
    classes: ['A', 'B extends A', 'X', 'Y extends X', 'Z extends Y'],
    definitions: ['B - X', 'A - Z'],
    winners: { 'B - Z': 'A - Z', 'B - Y': 'B - X', 'A - Y': NATIVE },
  },
  {
    name: 'on a tie, the definition that is nearer on the left wins',
    mayBeUnion: true,
    classes: ['A', 'B extends A'],
    definitions: ['A / B', 'B / A'],
    winners: { 'B / B': 'B / A', 'A / B': 'A / B', 'A / A': NATIVE },
  },
  {
    name: 'a commutative definition serves both orders',
    classes: ['A', 'B'],
    definitions: ['A * Number', 'A - Number', 'only A + B', 'A | String'],
    winners: {
      '2 * A': 'A * Number',
      '2 - A': NATIVE,
      'A + B': 'only A + B',
      'B + A': NATIVE,
      "'a' | A": 'A | String',
    },
  },
  {
    name: 'an explicit definition beats a swapped one at the same distance, but not a nearer one',
    mayBeUnion: true,
    classes: ['A', 'B extends A', 'X'],
    definitions: ['X * A', 'A * X', 'X + A', 'B + X'],
    winners: { 'A * X': 'A * X', 'X * B': 'X * A', 'X + B': 'B + X', 'A + X': 'X + A' },
  },
  {
    name: 'the table comes before a method, and a method before the native operator',
    classes: ['A', 'B extends A'],
    definitions: ['A + A', 'B[plus]', 'A[times]'],
    winners: { 'B + A': 'A + A', 'B + 1': 'B[plus]', 'B * 2': 'A[times]', '2 * A': NATIVE },
  },
  {
    name: '`>` and `>=` look for their mirrors',
    classes: ['A', 'B'],
    definitions: ['A < B', 'B < A', 'A <= B', 'B <= A'],
    winners: { 'A > B': 'B < A', 'B > A': 'A < B', 'A >= B': 'B <= A', 'A <= B': 'A <= B' },
  },
  {
    name: "a comparison tries the right operand's mirrored method",
    classes: ['A'],
    definitions: ['A[lessThan]', 'A[equality]'],
    winners: { 'A < 1': 'A[lessThan]', '1 > A': 'A[lessThan]', '1 == A': 'A[equality]', 'A == null': NATIVE },
  },
  {
    name: 'a unary operator takes the nearest class',
    classes: ['A', 'B extends A', 'C extends B'],
    definitions: ['-A', '-B', 'A - A', 'C[bitwiseNot]'],
    winners: { '-A': '-A', '-C': '-B', '~C': 'C[bitwiseNot]', '+A': NATIVE },
  },
  {
    name: 'an in-place definition comes first, and is never swapped',
    classes: ['A', 'B'],
    definitions: ['A += B', 'A + B', 'Number *= A', 'A - B'],
    winners: { 'A += B': 'A += B', 'B += A': 'A + B', '2 *= A': 'Number *= A', 'A -= B': 'A - B' },
  },
  {
    name: 'the types cannot tell a subclass without members from its parent',
    mayBeUnion: true,
    classes: ['A', 'B extends A'],
    lookalikes: ['B'],
    definitions: ['A + Number', 'B + Number'],
    winners: { 'A + 1': 'A + Number', 'B + 1': 'B + Number' },
  },
  {
    name: '`Object` matches a primitive only beside an object',
    alone: true,
    classes: ['A'],
    definitions: ['Object % Object', 'A % Number'],
    winners: { 'A % A': 'Object % Object', "'a' % A": 'Object % Object', 'A % 2': 'A % Number', '5 % 2': NATIVE },
  },
  {
    name: 'two primitives can be overloaded, unless they are protected',
    alone: true,
    classes: [],
    definitions: ['String * Number', 'String == String', 'Number == String', 'String + Number', 'Boolean | Boolean'],
    winners: {
      "'a' * 2": 'String * Number',
      "2 * 'a'": 'String * Number',
      "'a' == 'a'": 'String == String',
      "1 == 'a'": 'Number == String',
      "'a' + 1": 'String + Number',
      'true | true': 'Boolean | Boolean',
      "'a' + 'b'": NATIVE,
      '1 == 1': NATIVE,
      '2 * 3': NATIVE,
      "'a' == null": NATIVE,
    },
  },
];
