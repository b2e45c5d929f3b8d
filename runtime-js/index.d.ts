// The runtime's exports, and what it adds to `Function` and `Symbol`.
import './generated/operators.js';
import type { Binary as BinaryToken, Keyed, Unary } from './generated/operators.js';

type Binary = BinaryToken | '<=>';

/** An operator that can be defined. */
export type Operator = Binary | Unary | Keyed;

/** A literal has to be an operator. A `string`, as from a table of operators, is checked when it runs. */
type Checked<Op extends string> = string extends Op ? Op : Op extends Operator ? Op : Operator;

/** A class, or `Number`, `String`, `BigInt`, `Boolean` or `Symbol` for a primitive. */
type OperandType = { readonly prototype: unknown };

type TypesOf<Op extends string> = string extends Op
  ? readonly OperandType[]
  : | (Op extends Binary ? readonly [OperandType, OperandType] : never)
    | (Op extends Unary | Keyed ? readonly [OperandType] : never);

/** The values that a type in a definition stands for. */
export type Operand<Type> = [0] extends [1 & Type]
  ? any
  : Type extends { readonly prototype: infer Instance }
    ? // Every function has a `prototype` of type `any`, unless it declares a better one.
      0 extends 1 & Instance
      ? Type extends abstract new (...args: any) => infer Made
        ? Made
        : any
      : Type extends NumberConstructor
        ? number
        : Type extends StringConstructor
          ? string
          : Type extends BooleanConstructor
            ? boolean
            : Type extends SymbolConstructor
              ? symbol
              : Type extends { asIntN: unknown }
                ? bigint
                : Instance
    : any;

/** A definition for `Function` may say which functions it takes, as in `(list, change: (item: T) => U) => …`. */
type Argument<Type> = 0 extends 1 & Type
  ? any
  : Type extends FunctionConstructor
    ? (...args: any[]) => any
    : Operand<Type>;

/** The parameters of a definition. */
export type Operands<Op extends string, Types> = Types extends readonly [infer Left, infer Right]
  ? [left: Argument<Left>, right: Argument<Right>]
  : Types extends readonly [infer Only]
    ? [Op] extends [Unary]
      ? [operand: Operand<Only>]
      : [operand: Operand<Only>, ...rest: any[]]
    : any[];

/** What a definition must return. */
export type Returned<Op> = [Op] extends ['<=>'] ? number | bigint : unknown;

export interface DefinitionOptions<Result = any> {
  /** `false` keeps a definition of `+ * & | ^ ==` from also serving the operands swapped. */
  commutative?: boolean;
  /** For a `==` that builds a node or a mask: `a != b` is `not(a == b)`, in place of `!(a == b)`. */
  not?: (result: Result) => unknown;
}

export interface DecoratorOptions extends DefinitionOptions {
  /** The class is the right operand, and the method gets the left one. */
  reversed?: boolean;
}

/** Defines an operator for a pair of types, or for one type. */
export declare const defineOperator: FunctionConstructor['defineOperator'];

/** The transpiler removes the decorator, so it checks with `experimentalDecorators` on or off. */
interface OperatorDecorator {
  (method: (...operands: any) => unknown, context: { readonly kind: 'method' }): void;
  (target: object, key: string | symbol, descriptor: { value?: (...operands: any) => unknown }): void;
}

/** Makes a method the definition of an operator for its class and `other`, which is that class by default. */
export declare function operator(op: Operator, other?: OperandType, options?: DecoratorOptions): OperatorDecorator;
export declare function operator(op: Operator, options: DecoratorOptions): OperatorDecorator;

/** Any value, spelt so that a function anywhere inside it has a contextual type. */
type AnyArgument = ((...args: any[]) => any) | AnyArgument[] | { [key: string]: AnyArgument } | {} | null | void;

declare global {
  /** Tells `ovl-tsc` of definitions that it cannot find. Add an `OperatorDefinition`, or a union of them, under any name. */
  interface OperatorDefinitions {}

  /** What was passed to `defineOperator`, as types. The parameters of `Fn` give the types of the operands. */
  interface OperatorDefinition<
    Op extends Operator,
    Fn extends (...operands: any) => unknown,
    Options extends DefinitionOptions = {},
  > {
    operator: Op;
    fn: Fn;
    options: Options;
  }

  /**
   * What output that keeps its types calls under the word `call`. It takes any arguments, and unlike `any` it gives a
   * callback's parameters a type.
   */
  interface OverloadedCall {
    <A = any, B = any, C = any, D = any, E = any, F = any>(...args: AnyArgument[]): any;
    call: OverloadedCall;
  }

  interface FunctionConstructor {
    // A method, since two copies of this file can both declare one.
    /** Defines an operator for a pair of types, or for one type. */
    defineOperator<Op extends string, const Types extends TypesOf<Op>, Result extends Returned<Op> = any>(
      op: Checked<Op>,
      types: Types,
      fn: (this: any, ...operands: Operands<Op, Types>) => Result,
      options?: DefinitionOptions<Result>,
    ): void;
  }
}

// Without this, a declaration file exports all that it declares.
export {};
