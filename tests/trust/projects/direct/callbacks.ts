'use overloading';
import { defineOperator } from 'ovl-transpile/runtime';
import { seen, show } from './show.js';

class Money {
  constructor(readonly cents: bigint) {}
  format() { return `${this.cents} cents`; }
}
const early = () => new Money(1n) + new Money(2n); // direct
show(early());

Function.defineOperator('+', [Money, Money], (a, b) => new Money(a.cents + b.cents));
defineOperator('*', [Money, BigInt], (a, k) => new Money(a.cents * k));
defineOperator(Money / BigInt, (a, k) => new Money(a.cents / k));
defineOperator(-Money, (a) => new Money(-a.cents));
defineOperator('<=>', [Money, Money], (a, b) => Number(a.cents - b.cents));
defineOperator('*', [String, Number], (text, count) => text.repeat(count));

const one = new Money(1n), ten = new Money(10n);
show(early(), one + ten, 3n * ten, ten * 3n, ten / 2n, -ten); // direct
show(seen(3n) * seen(ten), seen(one) > seen(ten)); // direct
show(one < ten, one <= ten, one >= ten, one == ten, one != ten); // direct
show('ab' * 2, 2 * 'ab'); // direct
show('ab' + 2); // -> 'ab' + 2

class Version {
  constructor(readonly major: number) {}
  @operator('<=>') compare(other: Version) { show('compare', this, other); return this.major - other.major; }
  @operator('<=>', Number) against(major: number) { return this.major - major; }
}
for (const [a, b] of [[1, 2], [2, 2], [2, 1], [NaN, 1]].map((pair) => pair.map((major) => new Version(major)))) {
  show(a < b, a > b); // -> (a.compare(b) < 0), (b.compare(a) < 0)
  show(a <= b, a >= b, a == b, a != b); // direct
  show(a < 2, a <= 2, a > 1, a >= 2, a == 2, a != 2); // direct
  show(1 < a, 2 <= a, 2 > a, 1 >= a, 2 == a, 2 != a); // direct
}

class Column {
  constructor(readonly sql: string) {}
  @operator('==', { not: (result: Column) => new Column(`NOT ${result.sql}`) })
  matches(other: Column) { return new Column(`${this.sql} = ${other.sql}`); }
}
show(new Column('a') == new Column('b'), new Column('a') != new Column('b')); // direct

class Mask {
  constructor(readonly bits: number) {}
  [Symbol.bitwiseOr](other: Mask) { return new Mask(this.bits | other.bits); }
  [Symbol.bitwiseNot]() { return new Mask(~this.bits); }
  [Symbol.lessThan](limit: number) { return `below ${limit}`; }
  [Symbol.equality](other: Mask | number) { return `equal ${String(other)}`; }
  [Symbol.inequality](other: Mask | number) { return `unequal ${String(other)}`; }
}
class Flag {
  [Symbol.equality](_: Flag) { return true; }
  raise() {}
}
const mask = new Mask(1);
show(mask | mask, ~mask); // -> mask[Symbol.bitwiseOr](mask), mask[Symbol.bitwiseNot]()
show(mask < 1, 2 > mask); // -> mask[Symbol.lessThan](1), mask[Symbol.lessThan](2)
show(mask != mask, 1 != mask); // -> mask[Symbol.inequality](mask), mask[Symbol.inequality](1)
show(new Flag() != new Flag()); // -> !new Flag()[Symbol.equality](new Flag())
