'use overloading: index';
import { Box, Money, Term, Vector, twice } from 'shapes';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
const is = <Expected>() => <Actual>(value: Actual, ..._: Same<Actual, Expected> extends true ? [] : [never]) => value;

const v = new Vector(4);
class Longer extends Vector {
  long = true;
  override plus(_other: Vector) { return new Longer(0); }
}
export const results = [
  is<Vector>()(twice(v) + 3 * v / 2).x,
  is<Longer>()(new Longer(1) + v).long,
  is<number>()(8 / v),
  is<number>()(v % 3),
  is<Vector>()(-v).x,
  is<boolean>()(v >= twice(v)),
  is<number>()(v[0]),
  is<string>()(v ** 2),
  is<number>()(v * v),
  is<Box<readonly [string, number]>>()(new Box('a') & new Box(1)).item,
  is<{ negated: string }>()(new Term('a') != new Term('b')).negated,
  is<string>()(new Term('a') != 'b'),
  is<number>()(new Money() + new Money()),
  is<string>()(2 * new Money()),
  is<{ days: number }>()(new Date(0) + 864e5 - new Date(0)).days,
];

// @ts-expect-error: the library defines no such operator.
export const missing = () => v - v;
