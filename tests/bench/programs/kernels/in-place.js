// Vectors that change in place, under the word assign. in-place.methods.js is the same program with method calls.
class Vec {
  constructor(x, y) { this.x = x; this.y = y; }
  add(v) { this.x += v.x; this.y += v.y; }
  scale(k) { this.x *= k; this.y *= k; }
}
Function.defineOperator('+=', [Vec, Vec], (a, b) => a.add(b));
Function.defineOperator('*=', [Vec, Number], (a, k) => a.scale(k));

function fall(mass, gravity) {
  'use overloading: assign';
  mass.velocity += gravity;
  mass.velocity *= 0.99;
  mass.position += mass.velocity;
}

globalThis.workload = (size) => {
  const masses = Array.from({ length: 100 }, (_, i) => ({ position: new Vec(i + 0.5, 0.25), velocity: new Vec(0.5, i * 0.01 + 0.1) }));
  const gravity = new Vec(1.5, 2.5);
  for (let round = 0; round < size * 10; round++) for (const mass of masses) fall(mass, gravity);
  return masses[7].position.x;
};
