export class Money {
  constructor(readonly cents: number) {}
  @operator('+', Number) plus(k: number): Money { return new Money(this.cents + k); }
  @operator('*', Number) times(k: number): Money { return new Money(this.cents * k); }
  @operator('==', Number) equals(k: number): boolean { return this.cents === k; }
}
export const price = new Money(3);
export type Amount = number | Money;
