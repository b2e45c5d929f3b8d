'use overloading';
import { Counter, Vector, Vector3 } from './vector.js';

declare let u: Vector, v: Vector, w: Vector3, counter: Counter, anything: any, either: Vector | number;

typeOf(u + v).is<Vector>();
typeOf(u * v).is<number>();
typeOf((u - v) * 2 + -u).is<Vector>();
typeOf((u * v) * 2 + 1).is<number>();
typeOf(w - w).is<Vector3>();
typeOf(Vector.two()).is<Vector>();
typeOf(u + v).is<number>();
//            ^ TS2554: Expected 1 arguments, but got 0.

// Through variables, with no error of the compiler's own to go by.
const sum = u + v, twice = sum * 2;
typeOf(twice * 2).is<Vector>();

// Swapped and reversed.
typeOf(2 * u).is<Vector>();
typeOf(1 / u).is<readonly [number, number]>();
typeOf(u & 1).is<string>();

// Derived.
typeOf([u == v, u != v, u < v, u > v]).is<boolean[]>();

// Assignment and update.
u += v;
typeOf((u *= 2)).is<Vector>();
const body = { position: u, all: [u] };
body.position -= v;
body.all[0]! += v;
(body.position as Vector) += v;
typeOf(counter++).is<Counter>();
typeOf(--counter).is<Counter>();
export function noSemicolons(c: Counter) {
  c++
  ;[c].length
  c++
  (c).count
  return-u
}
let total: Vector | number = 2;
total *= u;
typeOf(total * 2).is<Vector>();
export function loop(all: Vector[]) {
  let result: Vector | undefined;
  for (const each of all) result = result ? result + each : each;
  return all.reduce((a, b) => a + b, result ?? u) / 1;
  //     ^ TS2365: Operator '/' is not defined for 'Vector' and 'number'.
}

// Static and private methods.
typeOf(~counter).is<string>();
typeOf(counter ^ counter).is<Counter[]>();
typeOf(counter | counter).is<bigint>();
typeOf(counter % counter).is<Date>();

// Subclasses.
class Named extends Vector {
  name = '';
  override plus(v: Vector): Named { return new Named(v.x, v.y); }
  @operator('*', Named) join(other: Named) { return this.name + other.name; }
}
declare const named: Named;
typeOf(named + u).is<Named>();
typeOf(u + named).is<Vector>();
typeOf(2 * named).is<Vector>();
typeOf(named * u).is<number>();
typeOf(named * named).is<string>();

// Unions, `any`, mapped types and type parameters.
typeOf(either * u).is<Vector | number>();
typeOf(u * (anything ? 1 : -1)).is<Vector>();
typeOf(anything * u).is<any>();
typeOf(Object.freeze(u) + v).is<Vector>();
export const double = <T extends Vector>(a: T) => typeOf(a + a).is<Vector>();
export async function later(a: Promise<Vector>) { typeOf(await a + await a).is<Vector>(); }

// Narrowing decides what the operands are.
type Shape = { kind: 'point'; at: Vector } | { kind: 'circle'; radius: number };
export function narrowed(shape: Shape, maybe?: Vector) {
  if (shape.kind == 'point') typeOf(shape.at * 2).is<Vector>();
  else typeOf(shape.radius * 2).is<number>();
  if (maybe != null) typeOf(-maybe).is<Vector>();
  if (typeof either == 'object') typeOf(either + u).is<Vector>();
}

// What stays native.
typeOf('at ' + u).is<string>();
typeOf(counter == counter).is<boolean>();

// The class's own type is as it was written.
typeOf<keyof Counter>('count').is<'count' | 'add' | 'previous'>();
