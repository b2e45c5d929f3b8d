import { operator } from 'ovl-transpile/runtime';

export class Vector {
  constructor(readonly x: number, readonly y: number) {}
  /** Adds two vectors. */
  @operator('+') plus(other: Vector) { return new Vector(this.x + other.x, this.y + other.y); }
  @operator('*', Number) times(factor: number) { return new Vector(this.x * factor, this.y * factor); }
  @operator('*') dot(other: Vector) { return this.x * other.x + this.y * other.y; }
  @operator('-') opposite() { return new Vector(-this.x, -this.y); }
  scaled(factor: number, limit = 1) { return this.times(Math.min(factor, limit)); }
}
