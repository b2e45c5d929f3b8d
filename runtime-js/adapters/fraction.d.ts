import type { NumberShape, RealOperators } from './shared/number-operators.js';

type FractionShape = NumberShape<'n' | 'd' | 'toContinued'>;

/** Defines the operators of fraction.js. */
export default function overloadFraction(Fraction: new (value: any) => FractionShape): void;

declare global {
  interface OperatorDefinitions {
    'ovl-transpile/adapters/fraction': RealOperators<FractionShape, number | bigint | string>;
  }
}
