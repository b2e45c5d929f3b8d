// Operators can be overloaded where this directive holds.
'use overloading';

class Vec {
  constructor(x, y) { this.x = x; this.y = y; }
  // `a + b` on two vectors calls `a.plus(b)`.
  @operator('+') plus(v) { return new Vec(this.x + v.x, this.y + v.y); }
  @operator('*', Number) times(k) { return new Vec(this.x * k, this.y * k); }
}

const boat = new Vec(10, 20), wind = new Vec(4, -8);
console.log(boat + 0.5 * wind); // Vec { x: 12, y: 16 }
console.log(1 + 0.5 * 4); // 3
