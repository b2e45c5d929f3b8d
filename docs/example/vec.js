import { operator } from 'ovl-transpile/runtime';

export class Vec {
  constructor(x, y) {
    this.x = x;
    this.y = y;
  }

  @operator('+') plus(v) {
    return new Vec(this.x + v.x, this.y + v.y);
  }
  @operator('-') minus(v) {
    return new Vec(this.x - v.x, this.y - v.y);
  }
  @operator('*', Number) times(k) {
    return new Vec(this.x * k, this.y * k);
  }
  @operator('/', Number) over(k) {
    return new Vec(this.x / k, this.y / k);
  }
  @operator('*') dot(v) {
    return this.x * v.x + this.y * v.y;
  }
  @operator('~') quarterTurn() {
    return new Vec(-this.y, this.x);
  }

  toString() {
    return `(${this.x}, ${this.y})`;
  }
}
