'use overloading';
import { Box, Handle, Money } from './classes.js';

declare const price: Money, handle: Handle, date: Date;

typeOf(price + 2 * price - price).is<Money>();
typeOf(price / 2n).is<bigint>();
typeOf(price % price).is<string>();
typeOf(new Box(1) & new Box('a')).is<Box<[number, string]>>();
typeOf(price ^ 1).is<string>();
typeOf(1 ^ price).is<string[]>();
typeOf(date - date).is<{ ms: number }>();
typeOf(3 * 'ab').is<string>();
typeOf(1 + -handle).is<string>();
void [1 | price];
//    ^ TS2365: Operator '|' is not defined for 'number' and 'Money'.

// A date still converts itself.
typeOf(+date).is<number>();
typeOf(date < date).is<boolean>();

// Methods under the symbols.
class Matrix<Rows, Columns> {
  declare size: [Rows, Columns];
  [Symbol.times]<Next>(other: Matrix<Columns, Next>): Matrix<Rows, Next>;
  [Symbol.times](k: number): this;
  [Symbol.times](_: unknown): unknown { return this; }
  [Symbol.unaryMinus]() { return this; }
  [Symbol.lessThan](_: number) { return 'less' as const; }
}
declare const wide: Matrix<2, 3>, tall: Matrix<3, 4>;
typeOf(-wide * tall * 2).is<Matrix<2, 4>>();
typeOf([1 > wide]).is<'less'[]>();
void [wide * wide, 2 * wide];
//    ^ TS2365: Operator '*' is not defined for 'Matrix<2, 3>' and 'Matrix<2, 3>'.
//                 ^ TS2365: Operator '*' is not defined for 'number' and 'Matrix<2, 3>'.
typeOf(Function[Symbol.plus](1, 2)).is<any>();

// A generic class, with a result that is a type parameter.
class List<T> {
  constructor(readonly items: T[]) {}
  @operator('+') concat<U>(other: List<U>) { return new List<T | U>([...this.items, ...other.items]); }
  @operator('~') first() { return this.items[0]!; }
}
typeOf(new List([1]) + new List(['a'])).is<List<string | number>>();
export const head = <T>(list: List<T>): T => ~(list + list);

// A comparison whose result is no boolean.
class Condition {
  sql = '';
  @operator('&') and(_: Condition) { return new Condition(); }
}
class Column {
  name = '';
  @operator('==', String) @operator('==', Number) is(_: string | number) { return new Condition(); }
}
const isAnn = new Column() == 'Ann', isOld = 80 == new Column();
typeOf(isAnn & isOld).is<Condition>();

// A class inside a function, a class expression and a computed key.
export function local() {
  class Angle {
    degrees = 0
    @operator('+') ['add'](_: Angle) { return new Angle(); }
  }
  typeOf(new Angle() + new Angle()).is<Angle>();
}
const key = Symbol();
const Odd = class { @operator('>>', Odd) [key](_: unknown) { return 1n; } };
typeOf(new Odd() >> new Odd()).is<bigint>();
