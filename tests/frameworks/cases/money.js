export class Money {
  constructor(cents) { this.cents = cents; }
  @operator('+') plus(other) { return new Money(this.cents + other.cents); }
  @operator('*', Number) times(k) { return new Money(this.cents * k); }
  toString() { return `${this.cents}c`; }
}

export class Purse {
  cents = 0;
  @operator('+=', Money) put(money) { this.cents += money.cents; }
}

export class Ring {
  constructor(...items) { this.items = items; }
  @operator('[]') at(i) { return this.items[i % this.items.length]; }
  @operator('[]=') put(i, value) { this.items[i % this.items.length] = value; }
  @operator('()') join(separator) { return this.items.join(separator); }
}
