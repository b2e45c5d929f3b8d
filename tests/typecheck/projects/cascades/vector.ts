export class Vector {
  x = 1;
  @operator('+') plus(other: Vector): Vector { return other; }
  @operator('*', Number) times(_k: number): Vector { return this; }
  @operator('-') opposite(): Vector { return this; }
}
