'use overloading';
import { operator } from 'ovl-transpile/runtime';

export class Vector {
  constructor(readonly x: number) {}
  @operator('+') plus(other: Vector) { return new Vector(this.x + other.x); }
  @operator('*', Number) #times(k: number) { return new Vector(this.x * k); }
  @operator('/', Number) private over(k: number) { return new Vector(this.x / k); }
  @operator('/', Number, { reversed: true }) under(k: number) { return k / this.x; }
  @operator('%', Number) static #rest(v: Vector, k: number) { return v.x % k; }
  @operator('-') opposite() { return this * -1; }
  @operator('<=>') compare(other: Vector) { return this.x - other.x; }
  @operator('[]') at(_index: number) { return this.x; }
  [Symbol.power](k: number) { return `${this.x}^${k}`; }
}
Function.defineOperator(Vector * Vector, (a, b) => a.x * b.x);

class Unexported {
  secret = 1;
  @operator('+') plus(other: Unexported) { return other; }
}
Function.defineOperator('-', [Unexported, Unexported], (a) => a.secret);

export const twice = (v: Vector) => v * 2;
