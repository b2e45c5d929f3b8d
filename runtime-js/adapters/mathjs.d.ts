// A class is known by its shape, so that the package needs no mathjs. Of two operands, the result has the type
// that comes first in this list: a matrix, a unit, a complex number, a fraction or a big number.
import '../index.js';

type Matrix = { storage: unknown; density: unknown; resize(size: any): unknown };
type Unit = { equalBase: unknown; toSI: unknown };
type Complex = { re: number; im: number; toPolar: unknown };
type Fraction = { toContinued: unknown };
type BigNumber = { toSignificantDigits: unknown };

type Plain = number | bigint;
type Real = Fraction | BigNumber | Plain;
type Scalar = Unit | Complex | Real;
type List = readonly unknown[];

type Arithmetic = '+' | '-' | '*' | '/' | '%' | '**';
type Comparison = '==' | '<' | '<=';
type InOrder = { commutative: false };

/** `Op` keeps the type of `Class`, beside another of its kind or a `Lesser` on either side. */
type Keeps<Op extends Arithmetic, Class, Lesser> =
  | OperatorDefinition<Op, <Value extends Class>(a: Value, b: Class | Lesser) => Value, InOrder>
  | OperatorDefinition<Op, <Value extends Class>(a: Lesser, b: Value) => Value, InOrder>;

type Compares<Op extends Comparison, Class, Lesser> =
  | OperatorDefinition<Op, (a: Class, b: Class | Lesser) => boolean, InOrder>
  | OperatorDefinition<Op, (a: Lesser, b: Class) => boolean, InOrder>;

type Signs<Class> = OperatorDefinition<'+' | '-', <Value extends Class>(a: Value) => Value>;

/** A matrix of any elements, since an operator may change their type. */
type AnyMatrix<Value extends Matrix> = ReturnType<Value['resize']>;

type OnMatrices<Op extends Arithmetic | Comparison, Options extends InOrder = InOrder> =
  | OperatorDefinition<Op, <Value extends Matrix>(a: Value, b: Matrix | List | Scalar) => AnyMatrix<Value>, Options>
  | OperatorDefinition<Op, <Value extends Matrix>(a: List | Scalar, b: Value) => AnyMatrix<Value>, Options>;

/** An array beside a scalar gives an array of the same shape, whose elements may be of another class. */
type OnLists<Op extends Arithmetic | Comparison, Options extends InOrder = InOrder> =
  | OperatorDefinition<Op, (a: List, b: Exclude<Scalar, Plain>) => any[], Options>
  | OperatorDefinition<Op, (a: Exclude<Scalar, Plain>, b: List) => any[], Options>;

type ListOperators = OnLists<Arithmetic | '<' | '<='> | OnLists<'==', InOrder & { not: <Mask>(mask: Mask) => Mask }>;

type MatrixOperators =
  | OnMatrices<Arithmetic | '<' | '<='>
  | OnMatrices<'==', InOrder & { not: <Mask>(mask: Mask) => Mask }>
  | Signs<Matrix>;

type UnitOperators =
  | OperatorDefinition<'+' | '-' | '%', <Value extends Unit>(a: Value, b: Unit) => Value>
  | Keeps<'*', Unit, Complex | Real>
  // The units may cancel.
  | OperatorDefinition<'/', <Value extends Unit>(a: Value, b: Unit) => Value | number>
  | OperatorDefinition<'/' | '**', <Value extends Unit>(a: Value, b: Complex | Real) => Value>
  | OperatorDefinition<'/', <Value extends Unit>(a: Complex | Real, b: Value) => Value>
  | OperatorDefinition<Comparison, (a: Unit, b: Unit) => boolean>
  | Signs<Unit>;

type ComplexOperators = Keeps<Exclude<Arithmetic, '%'>, Complex, Real> | Compares<'==', Complex, Real> | Signs<Complex>;

type RealOperators<Class> = Keeps<Arithmetic, Class, Plain> | Compares<Comparison, Class, Plain> | Signs<Class>;

/** Defines the operators of the classes of mathjs. Takes the module, or an instance from `create`. */
export default function overloadMathjs(math: { readonly add: unknown }): void;

declare global {
  interface OperatorDefinitions {
    'ovl-transpile/adapters/mathjs':
      | MatrixOperators
      | ListOperators
      | UnitOperators
      | ComplexOperators
      | RealOperators<Fraction>
      | RealOperators<BigNumber>;
  }
}
