'use overloading';
import { deepEqual, equal, notDeepEqual, ok, throws } from 'node:assert/strict';
import { test } from 'node:test';
import * as module from 'mathjs';
import overloadMathjs from 'ovl-transpile/adapters/mathjs';

const binary = {
  add: (a, b) => a + b,
  subtract: (a, b) => a - b,
  multiply: (a, b) => a * b,
  divide: (a, b) => a / b,
  mod: (a, b) => a % b,
  pow: (a, b) => a ** b,
  equal: (a, b) => a == b,
  unequal: (a, b) => a != b,
  smaller: (a, b) => a < b,
  smallerEq: (a, b) => a <= b,
  larger: (a, b) => a > b,
  largerEq: (a, b) => a >= b,
};

for (const [name, math] of Object.entries({ module, instance: module.create(module.all, { precision: 5 }) })) {
  /** The type and the text of a result, or that the library refuses. */
  function outcome(compute) {
    try {
      const result = compute();
      // A sparse matrix has no text of its own for its elements.
      return [math.isMatrix(result) ? 'Matrix' : math.typeOf(result), math.format(math.isMatrix(result) ? result.toArray() : result)];
    } catch {
      return 'refused';
    }
  }

  test(`every pair gives what the ${name}'s function gives`, () => {
    overloadMathjs(math);
    const instances = [
      math.matrix([[1, 2], [3, 4]]),
      math.matrix([[5, 2], [7, 1]]),
      math.sparse([[1, 6], [2, 4]]),
      math.unit('5 cm'),
      math.unit('2 inch'),
      math.unit('3 s'),
      math.complex(1, 2),
      math.fraction(1, 3),
      math.bignumber(7),
    ];
    const plain = [2, 3n, [[2, 1], [1, 3]]];
    const pairs = instances.flatMap((a) => [...[...instances, ...plain].map((b) => [a, b]), ...plain.map((b) => [b, a])]);
    let computed = 0;
    for (const [method, apply] of Object.entries(binary)) {
      for (const [a, b] of pairs) {
        const expected = outcome(() => math[method](a, b));
        deepEqual(outcome(() => apply(a, b)), expected, `${method}(${a}, ${b})`);
        if (expected !== 'refused') computed++;
      }
    }
    ok(computed > 600, `${computed}`);
    for (const a of instances) {
      deepEqual(outcome(() => -a), outcome(() => math.unaryMinus(a)));
      deepEqual(outcome(() => +a), outcome(() => math.unaryPlus(a)));
    }
  });

  test(`a matrix product of the ${name} keeps its order`, () => {
    const [a, b] = [math.matrix([[1, 2], [3, 4]]), math.matrix([[0, 1], [1, 0]])];
    deepEqual((a * b).toArray(), [[2, 1], [4, 3]]);
    notDeepEqual((b * a).toArray(), (a * b).toArray());
    deepEqual([(a * [1, 0]).toArray(), ([1, 0] * a).toArray()], [[1, 3], [1, 2]]);
  });

  test(`text and arrays stay as they are beside the ${name}`, () => {
    equal('length: ' + math.unit('5 cm'), 'length: 5 cm');
    equal([1] + [2], '12');
  });
}

test('an instance keeps its settings, and says which function it lacks', () => {
  const math = module.create({ ...module.addDependencies, ...module.divideDependencies, ...module.bignumberDependencies }, { precision: 3 });
  overloadMathjs(math);
  equal(`${1 / math.bignumber(3)}`, '0.333');
  throws(() => math.bignumber(3) % 2, /has no function mod/);
});

test('an older release is refused', () => {
  throws(() => overloadMathjs({ ...module, version: '8.1.1' }), /needs mathjs 9 or later, not 8\.1\.1/);
});

test('it takes only mathjs', () => {
  for (const other of [undefined, Math, { Complex: module.Complex }]) throws(() => overloadMathjs(other), /mathjs/);
});
