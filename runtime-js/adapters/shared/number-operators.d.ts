// What the adapters for number classes declare alike. A class is known by its shape, so that
// the package needs none of the libraries.
import '../../index.js';

/** A class with the given members, and the `div` that all of the libraries have. */
export type NumberShape<Member extends string> = Record<Member, unknown> & { div(other: any): NumberShape<Member> };

/** What the methods return, which for a subclass is still the library's own class. */
type Own<Value extends NumberShape<never>> = ReturnType<Value['div']>;

type Arithmetic<Op extends '+' | '-' | '*' | '/' | '%' | '**', Shape extends NumberShape<never>, Plain> =
  | OperatorDefinition<Op, <Value extends Shape>(a: Value, b: Own<Value> | Plain) => Own<Value>, { commutative: false }>
  | OperatorDefinition<Op, <Value extends Shape>(a: Plain, b: Value) => Own<Value>, { commutative: false }>;

type Comparison<Op extends '==' | '<' | '<=', Shape extends NumberShape<never>, Plain> =
  | OperatorDefinition<Op, <Value extends Shape>(a: Value, b: Own<Value> | Plain) => boolean, { commutative: false }>
  | OperatorDefinition<Op, (a: Plain, b: Shape) => boolean, { commutative: false }>;

/** What every number class has, between two instances or with a `Plain` on either side. */
export type FieldOperators<Shape extends NumberShape<never>, Plain> =
  | Arithmetic<'+', Shape, Exclude<Plain, string>>
  | Arithmetic<'-' | '*' | '/' | '**', Shape, Plain>
  | OperatorDefinition<'-', <Value extends Shape>(a: Value) => Own<Value>>
  | Comparison<'==', Shape, Plain>;

/** The same for a class of real numbers, which also has a remainder and an order. */
export type RealOperators<Shape extends NumberShape<never>, Plain> =
  | FieldOperators<Shape, Plain>
  | Arithmetic<'%', Shape, Plain>
  | Comparison<'<' | '<=', Shape, Plain>;

export {};
