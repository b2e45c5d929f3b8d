import { defineOperator, defineOperator as define } from 'ovl-transpile/runtime';
import * as runtime from 'ovl-transpile/runtime';
import * as classes from './classes.js';
import { Box, Handle, Money } from './classes.js';

defineOperator('+', [Money, Money], (a, b) => new Money(a.cents + b.cents));
define('*', [classes.Money, Number], (a, k) => (typeOf(k).is<number>(), new Money(a.cents * k)));
runtime.defineOperator('-', [Money], (a) => { 'use overloading'; return a * -1; });
defineOperator('-', [Money, Money], (a, b) => { 'use overloading'; return a + -b; });
defineOperator('/', [Money, BigInt], (_, n) => n);
defineOperator('%', [Money, Money], () => 'no operands');
defineOperator('&', [Box, Box], <A, B>(a: Box<A>, b: Box<B>) => new Box<[A, B]>([a.value, b.value]));
defineOperator('|', [Money, Number], () => 'one way', { commutative: false });
defineOperator('^', [Money, Number], () => 'swapped');
defineOperator('^', [Number, Money], () => ['explicit']);

defineOperator('**', [Money, String], (a, b) => a.cents * b.cents);
//                                                          ^ TS2339: Property 'cents' does not exist on type 'string'.

export function setUp() {
  defineOperator('+', [Handle, Number], (a, n) => `${a.id + n}`);
  // @ts-expect-error
  defineOperator('!=', [Handle, Handle], () => true);
  // @ts-expect-error
  defineOperator('*', [Handle], () => true);
}

declare global {
  interface OperatorDefinitions {
    handle: OperatorDefinition<'+', (a: Handle, n: number) => string> | OperatorDefinition<'-', (a: Handle) => Handle>;
  }
}
