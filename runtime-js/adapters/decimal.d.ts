import type { NumberShape, RealOperators } from './shared/number-operators.js';

type DecimalShape = NumberShape<'plus' | 'minus' | 'times' | 'mod' | 'pow' | 'toExponential'>;

/** Defines the operators of decimal.js, big.js or bignumber.js. */
export default function overloadDecimal(Decimal: new (value: any) => DecimalShape): void;

declare global {
  interface OperatorDefinitions {
    'ovl-transpile/adapters/decimal': RealOperators<DecimalShape, number | bigint | string>;
  }
}
