// Sites that see three types. mixed.methods.js is the same program with method calls.
class Length {
  constructor(x) { this.x = x; }
  add(v) { return new Length(this.x + v.x); }
  scale(k) { return new Length(this.x * k); }
}
class Point {
  constructor(x, y) { this.x = x; this.y = y; }
  add(v) { return new Point(this.x + v.x, this.y + v.y); }
  scale(k) { return new Point(this.x * k, this.y * k); }
}
class Color {
  constructor(x, y, z) { this.x = x; this.y = y; this.z = z; }
  add(v) { return new Color(this.x + v.x, this.y + v.y, this.z + v.z); }
  scale(k) { return new Color(this.x * k, this.y * k, this.z * k); }
}
Function.defineOperator('+', [Length, Length], (a, b) => a.add(b));
Function.defineOperator('+', [Point, Point], (a, b) => a.add(b));
Function.defineOperator('+', [Color, Color], (a, b) => a.add(b));
Function.defineOperator('*', [Length, Number], (a, k) => a.scale(k));
Function.defineOperator('*', [Point, Number], (a, k) => a.scale(k));
Function.defineOperator('*', [Color, Number], (a, k) => a.scale(k));

function blend(from, to, rest, share) {
  'use overloading';
  return from * rest + to * share;
}

globalThis.workload = (size) => {
  const make = (i, x) => [new Length(x), new Point(x, 0.5), new Color(x, 0.5, 0.25)][i % 3];
  const tweens = Array.from({ length: 99 }, (_, i) => ({ now: make(i, i + 0.5), goal: make(i, 0.5) }));
  for (let round = 0; round < size * 10; round++) for (const it of tweens) it.now = blend(it.now, it.goal, 0.999, 0.001);
  return tweens[7].now.x;
};
