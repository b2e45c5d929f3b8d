// module.mjs with method calls.
import 'node:os';

class Vec {
  constructor(x, y) { this.x = x; this.y = y; }
  add(v) { return new Vec(this.x + v.x, this.y + v.y); }
  sub(v) { return new Vec(this.x - v.x, this.y - v.y); }
  scale(k) { return new Vec(this.x * k, this.y * k); }
}

export function pull(mass, anchor, dt) {
  mass.velocity = mass.velocity.add(anchor.sub(mass.position).scale(0.8).sub(mass.velocity.scale(0.05)).scale(dt));
  mass.position = mass.position.add(mass.velocity.scale(dt));
}

globalThis.workload = (size) => {
  const masses = Array.from({ length: 100 }, (_, i) => ({ position: new Vec(i + 0.5, 0.25), velocity: new Vec(0.5, i * 0.01 + 0.1) }));
  const anchor = new Vec(1.5, 2.5);
  for (let round = 0; round < size * 10; round++) for (const mass of masses) pull(mass, anchor, 0.001);
  return masses[7].position.x;
};
