export class Vector {
  constructor(readonly x: number) {}
  @operator('+') plus(v: Vector) { return new Vector(this.x + v.x); }
  @operator('-') minus(v: Vector) { return new Vector(this.x - v.x); }
}
