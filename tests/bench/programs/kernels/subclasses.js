// Operands that inherit their operators. subclasses.methods.js is the same program with method calls.
class Pair {
  constructor(x, y) { this.x = x; this.y = y; }
  add(v) { return new Vec(this.x + v.x, this.y + v.y); }
  sub(v) { return new Vec(this.x - v.x, this.y - v.y); }
  scale(k) { return new Vec(this.x * k, this.y * k); }
}
class Vec extends Pair {
  constructor(x, y) { super(x, y); this.unit = 'm'; }
}
Function.defineOperator('+', [Pair, Pair], (a, b) => a.add(b));
Function.defineOperator('-', [Pair, Pair], (a, b) => a.sub(b));
Function.defineOperator('*', [Pair, Number], (a, k) => a.scale(k));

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
