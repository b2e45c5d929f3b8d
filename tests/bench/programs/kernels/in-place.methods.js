// in-place.js with method calls.
class Vec {
  constructor(x, y) { this.x = x; this.y = y; }
  add(v) { this.x += v.x; this.y += v.y; }
  scale(k) { this.x *= k; this.y *= k; }
}

function fall(mass, gravity) {
  mass.velocity.add(gravity);
  mass.velocity.scale(0.99);
  mass.position.add(mass.velocity);
}

globalThis.workload = (size) => {
  const masses = Array.from({ length: 100 }, (_, i) => ({ position: new Vec(i + 0.5, 0.25), velocity: new Vec(0.5, i * 0.01 + 0.1) }));
  const gravity = new Vec(1.5, 2.5);
  for (let round = 0; round < size * 10; round++) for (const mass of masses) fall(mass, gravity);
  return masses[7].position.x;
};
