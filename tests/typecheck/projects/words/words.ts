'use overloading: assign, index, call';

export class Vector {
  x = 0;
  @operator('+') plus(_: Vector) { return new Vector(); }
  @operator('*', Number) times(_: number) { return new Vector(); }
  @operator('+=') add(v: Vector) { this.x += v.x; }
  @operator('x++') bump() { return this.x++; }
  [Symbol.minusAssign](_: Vector) { return this; }
}
declare const position: Vector, mesh: { readonly position: Vector };

typeOf((position += position)).is<Vector>();
mesh.position += position;
mesh.position -= position;
typeOf(position++).is<number>();
void (position *= 2);
//    ^ TS2588: Cannot assign to 'position' because it is a constant.
void (position -= 2);
//    ^ TS2365: Operator '-=' is not defined for 'Vector' and 'number'.
export function withoutTheWord() {
  'use overloading';
  void (position += position);
  //    ^ TS2588: Cannot assign to 'position' because it is a constant.
  return polynomial(1);
  //     ^ TS2349: This expression is not callable.
}

class Grid<T> {
  cells: T[] = [];
  @operator('[]') at(_: [number, number]): T { return this.cells[0]!; }
  @operator('[]=') put(_: [number, number], value: T) { this.cells[0] = value; }
  @operator('in') has(_: [number, number]) { return true; }
  @operator('delete') clear(_: [number, number]) { return true; }
}
declare const numbers: Grid<number>, vectors: Grid<Vector>, maybe: Grid<Vector> | undefined, classes: Grid<typeof Vector>;

typeOf(numbers[[0, 1]]).is<number>();
typeOf(vectors[[0, 1]] * 2).is<Vector>();
typeOf(maybe?.[[0, 1]].x).is<number | undefined>();
typeOf(vectors?.[[0, 1]].x).is<number>();
typeOf(new classes[[0, 0]]()).is<Vector>();
typeOf([0, 1] in numbers && delete numbers[[0, 1]]).is<boolean>();
numbers[[0, 1]] = 1;
numbers[[0, 1]] += 1;
numbers[[0, 1]]++;
numbers[[0, 1]] ||= 1;
vectors[[0, 1]] *= 2;
vectors[[0, 1]] += position;
[numbers[[0, 0]], { a: numbers[[0, 1]] }] = [1, { a: 2 }];
for (numbers[[0, 0]] of [1, 2]);
void (numbers[[0, 1]] = 'x');
//    ^ TS2322: Type 'string' is not assignable to type 'number'.
void [numbers['x'], (numbers[1] = 1), 1 in numbers];
//    ^ TS2365: Operator '[]' is not defined for 'Grid<number>' and 'string'.
//                   ^ TS2365: Operator '[]=' is not defined for 'Grid<number>' and 'number'.
//                                    ^ TS2365: Operator 'in' is not defined for 'number' and 'Grid<number>'.
typeOf([position][0]! * 2).is<Vector>();

class Polynomial {
  degree = 0;
  [Symbol.invoke](x: number): number;
  [Symbol.invoke](x: Vector): Vector;
  [Symbol.invoke](x: unknown) { return x; }
}
class Lazy<T> {
  constructor(readonly value: T) {}
  @operator('()') map<U>(change: (value: T) => U) { return new Lazy(change(this.value)); }
}
class Table<T> { rows: T[] = []; }
Function['defineOperator']('()', [Table], <T>(table: Table<T>, row: number) => table.rows[row]);
declare const polynomial: Polynomial, holder: { curve?: Polynomial; table: Table<Date> };

typeOf(polynomial(3)).is<number>();
typeOf(polynomial(position) * 2).is<Vector>();
typeOf(holder.curve?.(3)).is<number | undefined>();
typeOf(holder.table(0)).is<Date>();
typeOf(new Lazy(1)((n) => `${n}`)((text) => [text])).is<Lazy<string[]>>();
holder.table('x');
//           ^ TS2345: Argument of type 'string' is not assignable to parameter of type 'number'.
void position(1);
//   ^ TS2349: This expression is not callable.
