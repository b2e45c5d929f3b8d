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
