// Without `strict`, an operator that is not defined gives NaN.
'use overloading: strict';

class Money {
  constructor(readonly cents: bigint) {}
  toString() { return `$${(Number(this.cents) / 100).toFixed(2)}`; }

  @operator('+') plus(other: Money) {
    return new Money(this.cents + other.cents);
  }
  @operator('*', Number) times(factor: number) {
    return new Money(BigInt(Math.round(Number(this.cents) * factor)));
  }
  // One comparison gives all six.
  @operator('<=>') compare(other: Money) {
    return Number(this.cents - other.cents);
  }
}

const coffee = new Money(310n);
const cake = new Money(420n);
const bill = (2 * coffee + cake) * 1.15;
console.log(`${bill}`, bill > cake); // $11.96 true

try {
  coffee * cake;
} catch (error) {
  console.log(String(error)); // TypeError: no '*' is defined for Money and Money (defined: Money * Number)
}
