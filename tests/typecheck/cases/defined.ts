import { defineOperator, operator } from 'ovl-transpile/runtime';

export class Vector {
  constructor(readonly x: number) {}
  @operator('+') plus(other: Vector) { return new Vector(this.x + other.x); }
}
defineOperator('*', [Vector, Number], (v, k) => new Vector(v.x * k));

export const outside = new Vector(1) - new Vector(2);
export const wrong: string = new Vector(1);
