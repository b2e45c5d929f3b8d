export class Vector {
  /** @param {number} x */
  constructor(x) { this.x = x; }
  /** @param {Vector} v */
  @operator('+') plus(v) { return new Vector(this.x + v.x); }
  /** @param {number} k */
  @operator('*', Number) #times(k) { return new Vector(this.x * k); }
}
Function.defineOperator('/', [Vector, Vector], (a, b) => [a.x / b.x]);

// This file is not checked, and still has types.
export const sum = (() => { 'use overloading'; return new Vector(1) + new Vector(2); })();
