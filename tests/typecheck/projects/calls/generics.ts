// An operand keeps a type parameter, and a definition checks the type arguments of its operands.
'use overloading';
import { defineOperator } from 'ovl-transpile/runtime';

interface Addable<T> { [Symbol.plus](other: T): T }
class Shape {
  private size = 1;
  @operator('*', Number) scaled(_factor: number): this { return this; }
  twice() { return 2 * this; }
}
class Circle extends Shape { radius = 1; }
defineOperator('-', [Shape], <T extends Shape>(shape: T) => shape);

export const sum = <T extends Addable<T>>(a: T, b: T): T => a + b + a;
export const double = <T extends Shape>(shape: T): T => -(shape * 2);
export const either = <T extends Shape>(shape: T | Circle): T | Circle => shape * 2;
typeOf(new Circle().twice()).is<Circle>();

class Money<Currency> {
  constructor(private currency: Currency) {}
  @operator('<=>') compare(_other: Money<Currency>) { return 0; }
  @operator('+') plus(_other: Money<Currency>): Money<Currency> { return this; }
}
declare const dollars: Money<'USD'>, euros: Money<'EUR'>;
void [dollars < dollars, dollars < euros];
//                       ^ TS2365: Operator '<' is not defined for 'Money<"USD">' and 'Money<"EUR">'.
void [dollars != euros];
//    ^ TS2365: Operator '!=' is not defined for 'Money<"USD">' and 'Money<"EUR">'.

// In a loop, the compiler first sees the sum with a `total` that is only `null`.
export function loops(prices: Money<'USD'>[]) {
  let [total, compound]: (Money<'USD'> | null)[] = [null, null];
  let long: Money<'USD'> | null = null;
  for (const price of prices) {
    total = total ? total + price : price;
    if (compound) compound += price;
    else compound = price;
    long = long ? long + price + price + price + price + price + price + price + price + price + price + price + price : price;
  }
  return [total, compound, long];
}

interface Ordered<T> {
  [Symbol.plusAssign](other: T): void;
  [Symbol.minusAssign](other: T): T;
  [Symbol.equality](other: T): T;
}
export function inPlace<T extends Ordered<T>, U extends T>(a: T, b: U): T {
  'use overloading: assign';
  a += b;
  a -= b;
  return a == b;
}

class List<Item> {
  declare item: Item;
  @operator('<<', Object) push(_item: Item) { return this; }
  @operator('()') where(_id: number) { return this; }
}
export const pushed = <Item>(list: List<Item>, item: Item): List<Item> => list << item;
export function calls(lists: List<number>[]) {
  'use overloading: call';
  let last: List<number> | null = null;
  for (const list of lists) last = last ? last(1) : list;
}
