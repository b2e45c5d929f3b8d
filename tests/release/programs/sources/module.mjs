'use overloading: assign, index, call, strict';
import { defineOperator, operator } from 'ovl-transpile/runtime';

class Vec {
  constructor(x, y) { this.x = x; this.y = y; }
  @operator('+') plus(v) { return new Vec(this.x + v.x, this.y + v.y); }
  @operator('+=') add(v) { this.x += v.x; this.y += v.y; }
  @operator('[]') at(index) { return index ? this.y : this.x; }
}
defineOperator('*', [Vec, Number], (v, k) => new Vec(v.x * k, v.y * k));
defineOperator('()', [Vec], (v, t) => v * t);

export function sail(boat, wind) {
  return boat + 0.5 * wind;
}

const boat = new Vec(10, 20);
boat += sail(boat, new Vec(4, -8));
console.log(boat[0], boat(2)[1]);
