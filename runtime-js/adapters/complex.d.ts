import type { FieldOperators, NumberShape } from './shared/number-operators.js';

type ComplexShape = NumberShape<'re' | 'im' | 'conjugate' | 'acsch'>;

/** Defines the operators of complex.js. */
export default function overloadComplex(Complex: new (value: any) => ComplexShape): void;

declare global {
  interface OperatorDefinitions {
    'ovl-transpile/adapters/complex': FieldOperators<ComplexShape, number | string>;
  }
}
