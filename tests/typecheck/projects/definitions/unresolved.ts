// Definitions for types that do not resolve leave the others as they are.
// @ts-expect-error
import { Missing } from 'nowhere';
import { Money } from './classes.js';

Function.defineOperator('+', [Missing, Missing], (a) => a);
Function.defineOperator('<<', [Money, Missing], (a) => a);

declare global {
  interface OperatorDefinitions {
    missing: Missing;
    withMissing: OperatorDefinition<'*', (a: Missing, b: Missing) => string>;
  }
}

export function use(price: Money) {
  'use overloading';
  typeOf(Missing * price).is<any>();
  typeOf(Missing).is<number>();
  //              ^ TS2554: Expected 1 arguments, but got 0.
}
