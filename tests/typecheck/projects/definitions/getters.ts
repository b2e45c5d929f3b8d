'use overloading';
// The type of a getter may be inferred from an operator of its own class.
class Shape { readonly kind: string = 'shape'; }

class Point {
  constructor(readonly x: number) {}
  get length() { return Math.sqrt(this.x * this.x); }
  get unit() { return this * (1 / this.length); }
  get twice() { return this + this; }
  @operator('*', Number) scale(k: number) { return new Point(this.x * k); }
  @operator('+') add(other: Point) { return new Point(this.x + other.x); }
}
class Line extends Shape {
  constructor(readonly end: Point) { super(); }
  get half() { return this * 0.5; }
  @operator('*', Number) stretch(k: number) { return new Line(this.end * k); }
}
class Segment extends Line { readonly isFinite = true; }

typeOf(new Point(1).unit).is<Point>();
typeOf(new Point(1).twice * 2).is<Point>();
typeOf(new Line(new Point(1)).half).is<Line>();
typeOf(new Segment(new Point(1)) * 2).is<Line>();

export {};
