'use overloading';

class Meters {
  constructor(public length: number) {}
  @operator('+') protected plus(other: Meters) { return new Meters(this.length + other.length); }
  @operator('*', Number) private times(k: number) { return new Meters(this.length * k); }
}
Function.defineOperator('/', [Meters, Meters], (a, b) => a.length / b.length);
