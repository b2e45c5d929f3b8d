'use overloading: assign, index';
import Big from 'big.js';
import { Decimal } from 'decimal.js';
import Fraction from 'fraction.js';
import overloadDecimal from 'ovl-transpile/adapters/decimal';
import overloadFraction from 'ovl-transpile/adapters/fraction';
import overloadMap from 'ovl-transpile/adapters/map';
import overloadSet from 'ovl-transpile/adapters/set';
import { seen, show } from './show.js';

overloadDecimal(Decimal);
overloadDecimal(Big);
overloadFraction(Fraction);
overloadMap();
overloadSet();

let price = new Decimal('0.1');
const third = new Fraction(1, 3);
show(String(price + price * 2), String(1 - price), String(2 / price), String(-price), String(price ** 2n)); // direct
show(price < 1, 1 <= price, price > price, price == '0.1', price != 0.1); // direct
price += 1; // direct
show(String(price), (third + third * 2).toFraction(), (1 / third).toFraction()); // direct
show('total: ' + price, String(new Big(1) / 3));

class Rounded extends Decimal {
  @operator('%', Number) wrapped(_: number) { return new Decimal(42); }
}
const prices: Decimal[] = [price, new Rounded(5)];
for (const each of prices) show(String(each % 2)); // dispatches

const stock = new Map([['a', 1]]);
stock['b'] = 2; // direct
show(stock[seen('b')], 'a' in stock, delete stock['a'], stock); // direct
show(new Set([1, 2]) | new Set([3]), new Set([1]) <= new Set([1, 2])); // direct
const list = [1, 2];
show(list[0] + list[1]); // -> list[0] + list[1]
