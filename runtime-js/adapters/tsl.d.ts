// A node is known by its shape, and a result has the type that the node's own method declares, so that the
// package needs neither three nor its types.
import '../index.js';

type Node = { readonly isNode: boolean; getNodeType: unknown; toVar: unknown };

/** The parameter and the result of up to eight overload signatures. With fewer, the first is repeated. */
type Signatures<Method> = Method extends {
  (b: infer B1): infer R1;
  (b: infer B2): infer R2;
  (b: infer B3): infer R3;
  (b: infer B4): infer R4;
  (b: infer B5): infer R5;
  (b: infer B6): infer R6;
  (b: infer B7): infer R7;
  (b: infer B8): infer R8;
}
  ? [[B1, R1], [B2, R2], [B3, R3], [B4, R4], [B5, R5], [B6, R6], [B7, R7], [B8, R8]]
  : [];

type FirstFit<List, B, Otherwise> = List extends [[infer Parameter, infer Result], ...infer Rest]
  ? [B] extends [Parameter]
    ? Result
    : FirstFit<Rest, B, Otherwise>
  : Otherwise;

/** The type of `a[name](b)`. The library converts more pairs than it declares, and those have the type of `a`. */
type Chained<A, Name, B> = Name extends keyof A ? FirstFit<Signatures<A[Name]>, B, A> : A;

interface Arithmetic {
  '+': 'add';
  '-': 'sub';
  '*': 'mul';
  '/': 'div';
  '%': 'mod';
  '**': 'pow';
  '&': 'bitAnd';
  '|': 'bitOr';
  '^': 'bitXor';
  '<<': 'shiftLeft';
  '>>': 'shiftRight';
}
interface Methods extends Arithmetic {
  '==': 'equal';
  '<': 'lessThan';
  '<=': 'lessThanEqual';
}

type Options<Op> = Op extends '=='
  ? { commutative: false; not: <Equal>(equal: Equal) => Equal }
  : { commutative: false };

type Binary<Op = keyof Methods> = Op extends keyof Methods
  ? | OperatorDefinition<
        Op,
        <A extends Node, B extends Node | number>(a: A, b: B) => Chained<A, Methods[Op], B>,
        Options<Op>
      >
    | OperatorDefinition<Op, <B extends Node>(a: number, b: B) => Chained<B, Methods[Op], number>, Options<Op>>
  : never;

type Unary<Op extends '-' | '~' | 'x++' | 'x--', Name extends string> = OperatorDefinition<
  Op,
  <A extends Node>(a: A) => A extends Record<Name, () => infer Result> ? Result : A
>;

/** Defines the operators of three's shader nodes. Takes the module `three/tsl`. */
export default function overloadTsl(TSL: { readonly float: unknown; readonly add: unknown }): void;

declare global {
  interface OperatorDefinitions {
    'ovl-transpile/adapters/tsl':
      | Binary
      | Unary<'-', 'negate'>
      | Unary<'~', 'bitNot'>
      | Unary<'x++' | 'x--', 'toVar'>
      | OperatorDefinition<`${keyof Arithmetic}=`, (a: Node, b: Node | number) => void>;
  }
}
