// Operators that are methods under a symbol. symbols.methods.js is the same program with method calls.
class Vec {
  constructor(x, y) { this.x = x; this.y = y; }
  [Symbol.plus](v) { return new Vec(this.x + v.x, this.y + v.y); }
  [Symbol.minus](v) { return new Vec(this.x - v.x, this.y - v.y); }
  [Symbol.times](k) { return new Vec(this.x * k, this.y * k); }
}

function pull(mass, anchor, dt) {
  'use overloading';
  mass.velocity += ((anchor - mass.position) * 0.8 - mass.velocity * 0.05) * dt;
  mass.position += mass.velocity * dt;
}

globalThis.workload = (size) => {
  const masses = Array.from({ length: 100 }, (_, i) => ({ position: new Vec(i + 0.5, 0.25), velocity: new Vec(0.5, i * 0.01 + 0.1) }));
  const anchor = new Vec(1.5, 2.5);
  for (let round = 0; round < size * 10; round++) for (const mass of masses) pull(mass, anchor, 0.001);
  return masses[7].position.x;
};
