'use overloading';
import { deepEqual, equal, ok, throws } from 'node:assert/strict';
import { test } from 'node:test';
import Big from 'big.js';
import BigNumber from 'bignumber.js';
import Decimal from 'decimal.js';
import overloadDecimal from 'ovl-transpile/adapters/decimal';

const operators = {
  minus: (a, b) => a - b,
  times: (a, b) => a * b,
  div: (a, b) => a / b,
  mod: (a, b) => a % b,
  eq: (a, b) => a == b,
  lt: (a, b) => a < b,
  lte: (a, b) => a <= b,
  gt: (a, b) => a > b,
  gte: (a, b) => a >= b,
};
const plus = (a, b) => a + b;
const power = (a, b) => a ** b;
const long = '12345678901234567890.000000001';

test('an adapter touches only the library that it was given', () => {
  overloadDecimal(Decimal);
  deepEqual([new Big(1) + new Big(2), new BigNumber(1) + 2, '6' / 2, 1n < '2'], ['12', '12', 3, true]);
});

for (const [name, Type] of Object.entries({ 'decimal.js': Decimal, 'big.js': Big, 'bignumber.js': BigNumber })) {
  test(`${name}: each operator is its method, with a plain value on either side`, () => {
    overloadDecimal(Type);
    const values = [0.1, -7, 3, 3n, '3', long];
    for (const [method, apply] of Object.entries({ ...operators, plus })) {
      for (const x of values) {
        for (const y of values) {
          const [a, b] = [new Type(String(x)), new Type(String(y))];
          const expected = a[method](b);
          deepEqual(apply(a, b), expected);
          if (apply !== plus || typeof y !== 'string') deepEqual(apply(a, y), expected);
          if (apply !== plus || typeof x !== 'string') deepEqual(apply(x, b), expected);
          deepEqual([a, b], [new Type(String(x)), new Type(String(y))]);
        }
      }
    }
    deepEqual([new Type(3) != 3, '4' != new Type(3)], [false, true]);
  });

  test(`${name}: an exponent can be of any of the types`, () => {
    for (const n of [3, -2, 0]) {
      for (const exponent of [n, BigInt(n), String(n), new Type(n)]) deepEqual(power(new Type('1.1'), exponent), new Type('1.1').pow(n));
      for (const base of [1.1, '1.1']) deepEqual(power(base, new Type(n)), new Type('1.1').pow(n));
    }
  });

  test(`${name}: negation, updates and compound assignment make new values`, () => {
    const first = new Type(long);
    let d = first;
    d++;
    d *= 2;
    deepEqual([d, -first, first], [first.plus(1).times(2), new Type(`-${long}`), new Type(long)]);
    const doubled = (value) => { 'use overloading: assign'; return (value += value); };
    deepEqual([doubled(first), first], [first.plus(first), new Type(long)]);
  });

  test(`${name}: + with a string concatenates`, () => {
    deepEqual([new Type(1) + '2', '2' + new Type(1)], ['12', '21']);
  });

  test(`${name}: a subclass's constructor is not called`, () => {
    class Money extends Type {
      constructor(currency, amount) { super(amount); }
    }
    deepEqual(1 - new Money('EUR', '0.9'), new Type('0.1'));
  });
}

test('a plain value on the left takes the precision of the clone on the right', () => {
  const Short = Decimal.clone({ precision: 3 }), Long = Decimal.clone({ precision: 40 });
  overloadDecimal(Short);
  deepEqual([1 / new Short(3), 1 / new Long(3), 1 / new Decimal(3)].map((d) => d.sd()), [3, 40, 20]);
  equal(String(1 - new Long('1e-30')), `0.${'9'.repeat(30)}`);

  const Cents = Big();
  Cents.DP = 2;
  deepEqual([1 / new Cents(3), 1 / new Big(3)].map(String), ['0.33', `0.${'3'.repeat(20)}`]);

  const Mills = BigNumber.clone({ DECIMAL_PLACES: 3 });
  overloadDecimal(Mills);
  deepEqual([1 / new Mills(3), 1 / new BigNumber(3)].map(String), ['0.333', `0.${'3'.repeat(20)}`]);
});

test('an exponent is never rounded to a whole number', () => {
  const Long = Decimal.clone({ precision: 40 }), nearly = '2.000000000000000000001';
  deepEqual(new Long(3) ** nearly, new Long(3).pow(nearly));
  ok(new Long(3) ** nearly > 9);
  throws(() => new Big(3) ** nearly, /Invalid exponent/);
});

test('big.js in its strict mode needs no primitive number', () => {
  const Strict = Big();
  Strict.strict = true;
  deepEqual([-new Strict('2'), '1' / new Strict('4'), new Strict('2') ** new Strict('3')].map(String), ['-2', '0.25', '8']);
});

test('NaN is unordered, and text that is no number is the library\'s error', () => {
  const nan = new Decimal(NaN);
  deepEqual([nan < 1, nan >= 1, nan == nan, nan != nan], [false, false, false, true]);
  throws(() => new Decimal(1) == 'one', /DecimalError/);
});

test('anything but a constructor is refused', () => {
  for (const wrong of [undefined, { Decimal }, new Decimal(1), Number]) throws(() => overloadDecimal(wrong), /takes the constructor from decimal\.js/);
});
