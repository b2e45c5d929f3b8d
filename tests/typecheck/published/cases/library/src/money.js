export class Money {
  cents = 100;
  /** @param {Money} other */
  @operator('+') plus(other) { return this.cents + other.cents; }
}
Function.defineOperator('*', [Money, Number], (money, k) => `${money.cents * k} cents`);
