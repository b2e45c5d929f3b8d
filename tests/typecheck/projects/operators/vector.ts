import { operator } from 'ovl-transpile/runtime';

export class Vector {
  constructor(public x: number, public y: number) {}
  @operator('+') plus(v: Vector) { return new Vector(this.x + v.x, this.y + v.y); }
  @operator('*', Number) times(k: number) { 'use overloading'; return new Vector(this.x * k, this.y * k); }
  @operator('*', Vector) dot(v: Vector) { return this.x * v.x + this.y * v.y; }
  @operator('-') opposite() { 'use overloading'; return this * -1; }
  @operator('-') minus(v: Vector) { 'use overloading'; return -v + this; }
  @operator('/', Number, { reversed: true }) into(k: number) { return [k / this.x, k / this.y] as const; }
  @operator('&', Number, { commutative: false }) mask(bits: number) { return `${bits}`; }
  @operator('==', { commutative: false }) equals(v: Vector) { return this.x === v.x; }
  @operator('<') below(v: Vector) { return this.x < v.x; }
  static readonly two = () => { 'use overloading'; return new Vector(1, 1) * 2; };
}

/** It has every member of Vector, and infers the same return types from its own operators. */
export class Vector3 {
  constructor(public x: number, public y: number, public z: number) {}
  @operator('+') plus(v: Vector3) { return new Vector3(this.x + v.x, this.y + v.y, this.z + v.z); }
  @operator('*', Number) times(k: number) { return new Vector3(this.x * k, this.y * k, this.z * k); }
  dot(v: Vector3) { return v.z; }
  @operator('-') opposite() { 'use overloading'; return this * -1; }
  @operator('-') minus(v: Vector3) { 'use overloading'; return -v + this; }
  into(k: number) { return [k, k] as const; }
  mask(bits: number) { return `${bits}`; }
  equals(v: Vector3) { return this === v; }
  below(v: Vector3) { return this.z < v.z; }
}

export class Counter {
  count = 0;
  @operator('+', Number) add(_: number) { return new Counter(); }
  @operator('--') previous(this: Counter, _unit = 'step') { return new Counter(); }
  @operator('~') static flip(_: Counter) { return 'flipped'; }
  @operator('^') static mix(a: Counter, b: Counter) { return [a, b]; }
  @operator('|') #either(_: Counter) { return 1n; }
  @operator('%') private rest(_: Counter) { return new Date(); }
}
