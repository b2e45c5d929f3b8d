// @ts-nocheck: checking this file would cost every run time, and reorder the unions in its messages.
//
// The types that views use. They are the runtime's lookup, done on the types of the operands.
//
// A probing view has this in place of `a + b`:
//
//     __ovl.apply(...__ovl.op('+', __ovl.of(a).operand, __ovl.of(b).operand).lookup.call).done()().ok
//
// `lookup` says which definition serves the operands, and the engine reads it. `apply` gives the site that
// definition's result, so that the sites after it can be looked up in the same probe. The view that is checked then
// makes the real call, such as `a[__ovl.callees['.plus']](b)`. It keeps the longer form where no one call will do:
// for a union of operands that needs several definitions, and for an operator that is not defined.
//
// Neither form has a callback. In a loop the compiler first tries an expression with incomplete types, and it
// would keep those for a callback's parameters.
//
// A method's return type may be inferred from the very operator that is being looked up, so
// nothing here reads the return type of any definition but the one that was chosen.
import type * as table from '../../runtime-js/generated/operators.js' with { 'resolution-mode': 'import' };
import type * as runtime from '../../runtime-js/index.js' with { 'resolution-mode': 'import' };

type Primitive = string | number | bigint | boolean | symbol;
type Nullish = null | undefined | void;
/** A name that does not resolve is an `any` that swallows every conditional type it meets, unless it is in a tuple. */
type IsAny<T> = [0] extends [1 & T] ? true : false;
type Resolved<T> = IsAny<T> extends true ? any : T;
type Or<First, Second> = [First] extends [never] ? Second : First;
type IsUnion<T, Whole = T> = T extends unknown ? ([Whole] extends [T] ? never : true) : never;
type Intersection<Boxes> = (Boxes extends [infer T] ? (each: T) => void : never) extends (all: infer All) => void
  ? All
  : never;
/** Unlike `keyof`, an index reaches private members. */
type Member<T, Name> = Name extends keyof T ? T[Name] : (T & Record<PropertyKey, unknown>)[Name & PropertyKey];

type Families = table.Families;
type Arithmetic = Families['arithmetic'];
type Ordering = Families['ordering'];
type Keyed = table.Keyed;
type Commutative = table.Commutative;
type Mirror = table.Mirrors;
/** The name of each operator's symbol. */
type Methods = table.Names;
/** What a definition gets after its first operand. */
type After<Op, Second> = Op extends Families['unary' | 'update' | 'postfix'] ? [] : [Second];

// The table.

/**
 * `fn` is a function of both operands, or, where `receiver` names one of them, the name of its
 * method. The right operand of a definition for one type is `unknown`.
 *
 * An entry of `==` may also have `options`. They are not listed here, as their type can depend on the result of `fn`.
 * An entry that a view wrote also has an `id`, and may have `shown`: the two types as a message should name them.
 */
interface Entry {
  op: string;
  left: unknown;
  right: unknown;
  commutative: boolean;
  receiver: 'none' | 'left' | 'right';
  fn: unknown;
}

type Declared<Definition> = Definition extends { operator: infer Op; fn: infer Fn; options: infer Options }
  ? Fn extends (...operands: infer Operands extends unknown[]) => any
    ? Op extends string
      ? {
          op: Op extends '+' | '-' ? (Operands extends [unknown] ? `${Op}x` : Op) : Op;
          left: Resolved<Operands[0]>;
          right: Op extends Keyed ? unknown : Operands extends [unknown] ? unknown : Resolved<Operands[1]>;
          commutative: Options extends { commutative: false } ? false : true;
          receiver: 'none';
          fn: Fn;
          options: Options;
        }
      : never
    : never
  : Published<Definition>;

/** An entry in a library's declarations, which names classes. emit/publish.cjs writes them. */
type Published<Each> = Each extends Entry
  ? {
      [Field in keyof Each]: Field extends 'left' | 'right'
        ? unknown extends Each[Field]
          ? Each[Field]
          : runtime.Operand<Each[Field]>
        : Each[Field];
    }
  : never;

/** A name that does not resolve is `any`, and so is a class without types. Neither defines anything. */
type UnlessAny<Each> = true extends IsAny<Each> ? never : Each;
type KnownMembers<All> = { [Name in keyof All]: UnlessAny<All[Name]> }[keyof All];
type Table = KnownMembers<__ovl_Found> | Declared<KnownMembers<OperatorDefinitions>>;
type EntriesOf<Op, Each = Table> = Each extends { op: infer Its }
  ? Its extends Op | (Op extends '<' | '<=' | '==' ? '<=>' : never)
    ? Each
    : never
  : never;

/** `Object` is the one class that takes a primitive or a value of an unknown type, and `null` belongs to none. */
type Is<Value, Type> = unknown extends Type
  ? true
  : Value extends Nullish
    ? false
    : Value extends Primitive
      ? Value extends Widened<Extract<Type, Primitive>>
        ? true
        : IsObjectClass<Type>
      : [Value] extends [Type]
        ? true
        : unknown extends Value
          ? IsObjectClass<Type>
          : false;
type ObjectKey = keyof typeof Object.prototype;
type IsObjectClass<Type> = [keyof Type, ObjectKey] extends [ObjectKey, keyof Type] ? true : false;

/** A definition that applies: the types it has for the two operands, and how to call it. */
interface Match<Left, Right, Swapped, Called> {
  left: Left;
  right: Right;
  swapped: Swapped;
  call: Called;
}
type AnyMatch = Match<unknown, unknown, boolean, unknown>;

type Fits<Each extends Entry, A, B> =
  true extends IsAny<Each['receiver'] extends 'right' ? Each['right'] : Each['left']>
    ? false
    : Is<A, Each['left']> extends true
      ? [A, B] extends [Primitive, Primitive]
        ? true extends IsObjectClass<Each['left']> | IsObjectClass<Each['right']>
          ? false
          : Is<B, Each['right']>
        : Is<B, Each['right']>
      : false;

/** `First` and `Second` say which operand of the site `A` and `B` are. */
type CallOf<Each extends Entry, A, B, First, Second> = Each['receiver'] extends 'left'
  ? CallTo<Member<A, Each['fn']>, After<Each['op'], Second>, Each['op'], 'method', First, Each['fn'], Each>
  : Each['receiver'] extends 'right'
    ? CallTo<Member<B, Each['fn']>, [First], Each['op'], 'method', Second, Each['fn'], Each>
    : CallTo<Each['fn'], [First, ...After<Each['op'], Second>], Each['op'], 'function', never, never, Each>;

type Matches<Each, A, B, First, Second> = Each extends infer E extends Entry
  ? | (Fits<E, A, B> extends true ? Match<E['left'], E['right'], false, CallOf<E, A, B, First, Second>> : never)
    | ([E['op'], E['commutative']] extends [Commutative, true] | ['<=>', boolean]
        ? Fits<E, B, A> extends true
          ? Match<E['right'], E['left'], true, CallOf<E, B, A, Second, First>>
          : never
        : never)
  : never;

type Within<Inner, Outer> = true extends IsAny<Inner> | IsObjectClass<Inner>
  ? true extends IsAny<Outer> | IsObjectClass<Outer>
    ? true
    : false
  : [Inner] extends [[LooseKeys<keyof Inner>] extends [never] ? Outer : __ovl.Loose<Outer, LooseKeys<keyof Inner>>]
    ? true
    : false;
/** The members that a `Loose` class leaves open. They must not make it look wider than the class itself. */
type LooseKeys<Keys> = Keys extends `__ovl_loose_${infer Name}` ? Name : never;
type BothWithin<Left, Right, Outer extends AnyMatch> = Within<Left, Outer['left']> | Within<Right, Outer['right']>;
/**
 * The runtime takes the definition with the smallest sum of distances up the operands' chains, which is the one whose
 * classes have the most ancestors in all. Types cannot count ancestors. They show only that a rival is at least as
 * near when each of its classes is a subtype of one of the other's, on whichever side.
 */
type IsAsNear<Rival extends AnyMatch, Each extends AnyMatch> =
  false extends BothWithin<Rival['left'], Rival['right'], Each>
    ? false extends BothWithin<Rival['right'], Rival['left'], Each>
      ? false
      : true
    : true;
/**
 * Ties are settled as at run time: an explicit definition first, then the one that is nearer on the left.
 * Types do not show which of two came first, but a comparison is only defined beside `<=>` to replace it.
 */
type WinsTie<Rival extends AnyMatch, Each extends AnyMatch> = [IsThreeWay<Rival>, IsThreeWay<Each>] extends [
  false,
  true,
]
  ? true
  : [IsThreeWay<Rival>, IsThreeWay<Each>] extends [true, false]
    ? never
    : [Rival['swapped'], Each['swapped']] extends [false, true]
      ? true
      : [Rival['swapped'], Within<Rival['left'], Each['left']>, Within<Each['left'], Rival['left']>] extends [
            Each['swapped'],
            true,
            false,
          ]
        ? true
        : never;
type IsThreeWay<Each> = Each extends { call: { by: { op: '<=>' } } } ? true : false;
type Beats<Rival, Each extends AnyMatch> = Rival extends AnyMatch
  ? IsAsNear<Rival, Each> extends false
    ? never
    : IsAsNear<Each, Rival> extends false
      ? true
      : WinsTie<Rival, Each>
  : never;
type Unbeaten<Each, All = Each> = Each extends AnyMatch ? ([Beats<All, Each>] extends [never] ? Each : never) : never;
type CallsOf<Each> = Each extends AnyMatch ? Each['call'] : never;

/** The call of the nearest definition. Where types cannot rank several, it is the union of their calls. */
type Best<All> = CallsOf<[IsUnion<All>] extends [never] ? All : Or<Unbeaten<All>, All>>;
/** The table knows nothing of literals. Without them, the compiler can reuse a search. */
type InTable<Op, A, B, First = 'a', Second = 'b'> = Best<Matches<EntriesOf<Op>, Widened<A>, Widened<B>, First, Second>>;

// Methods.

type SymbolOf<Op> = SymbolConstructor[Methods[Op & keyof Methods]];
type AsMethod<Op, Receiver, Argument> = Receiver extends FunctionConstructor | Nullish
  ? never
  : Receiver extends Record<SymbolOf<Op>, infer Fn>
    ? CallTo<Fn, After<Op, Argument>, Op, 'symbol', Exclude<'a' | 'b', Argument>, Methods[Op & keyof Methods]>
    : never;

/** Whether a type has any operator but those of `index` and `call`. Only then is a missing one our error. */
type HasOperators<Value> = Value extends Primitive | Nullish | FunctionConstructor
  ? never
  : [Extract<SymbolOf<Exclude<keyof Methods, Keyed>>, keyof Value>] extends [never]
    ? Mentions<EntriesOf<Exclude<keyof Methods, Keyed>>, Value>
    : true;
type Mentions<Each, Value> = Each extends infer E extends Entry
  ? IsOfClass<Value, E['left']> | IsOfClass<Value, E['right']>
  : never;
type IsOfClass<Value, Type> = {} extends Type
  ? never
  : IsObjectClass<Type> extends true
    ? never
    : [Value] extends [Type]
      ? true
      : never;

// What one pair of operand types resolves to: a call, a native result, or nothing.

interface Call<Fn, Order, By = unknown> {
  fn: Fn;
  order: Order;
  by: By;
}
/** The definition behind a call, for engine/resolution.cjs and for `!=`. */
interface Serving<Fn, Order, Op, Kind, Receiver, Name, From> {
  fn: Fn;
  order: Order;
  op: Op;
  kind: Kind;
  receiver: Receiver;
  name: Name;
  entry: From;
}
type CallTo<Fn, Order, Op, Kind, Receiver = never, Name = never, From = {}> = Call<
  Fn,
  Order,
  Serving<Fn, Order, Op, Kind, Receiver, Name, From>
>;
/** A call that may leave its target unwritten. */
interface InPlace<Called> {
  inPlace: Called;
}
interface Native<Result> {
  native: Result;
}
interface Undefined {
  undefinedOperator: true;
}

type Defined<Op, A, B> =
  InTable<Op, A, B> extends infer Chosen ? ([Chosen] extends [never] ? AsMethod<Op, A, 'b'> : Chosen) : never;
type Compared<Op extends keyof Mirror, A, B> = (
  Op extends '>' | '>=' ? InTable<Mirror[Op], B, A, 'b', 'a'> : InTable<Op, A, B>
) extends infer Chosen
  ? [Chosen] extends [never]
    ? Or<AsMethod<Op, A, 'b'>, AsMethod<Mirror[Op], B, 'a'>>
    : Chosen
  : never;

/** What an object converts itself to, as a Date does. */
type Converted<Value> = Value extends Primitive
  ? Value
  : Value extends { valueOf(): infer Result }
    ? Result extends Primitive
      ? Result
      : never
    : never;
type Converts<Value> = [Converted<Value>] extends [never] ? false : true;

type NativeArithmetic<Op, A, B> = [A, B] extends [number, number]
  ? Native<number>
  : [A, B] extends [bigint, bigint]
    ? Native<bigint>
    : [Op, Extract<A | B, string>] extends ['+', never]
      ? Undefined
      : Op extends '+'
        ? Native<string>
        : Undefined;

type NativeOrdering<A, B> = false extends Converts<A> | Converts<B>
  ? Undefined
  : // A half-defined ordering throws.
    [InTable<'<' | '<=', A, B> | InTable<'<' | '<=', B, A>] extends [never]
    ? Native<boolean>
    : Undefined;

type IsProtected<Op, A, B> = [A, B] extends [number, number] | [bigint, bigint]
  ? true
  : [Op, A, B] extends ['+', string, string]
    ? true
    : false;

type Binary<Op, A, B> =
  IsProtected<Op, A, B> extends true ? NativeArithmetic<Op, A, B> : Or<Defined<Op, A, B>, NativeArithmetic<Op, A, B>>;

type Comparison<Op extends keyof Mirror, A, B> =
  IsProtected<Op, A, B> extends true
    ? Native<boolean>
    : Op extends '=='
      ? [Extract<A | B, Nullish>] extends [never]
        ? Or<Compared<Op, A, B>, Native<boolean>>
        : Native<boolean>
      : Compared<Op, A, B> extends infer Chosen
        ? [Chosen] extends [never]
          ? NativeOrdering<A, B>
          : Chosen
        : never;

/** Where `a == b` runs a method, `a != b` runs the same operand's `[Symbol.inequality]`, if it has one. */
type Inequality<A, B, Equal = Comparison<'==', A, B>> = Equal extends {
  by: { kind: 'symbol'; receiver: infer Receiver };
}
  ? Or<Receiver extends 'a' ? AsMethod<'!=', A, 'b'> : AsMethod<'!=', B, 'a'>, Equal>
  : Equal;

type Numeric<A> = Native<A extends bigint ? bigint : number>;
type Unary<Op, A> = A extends number | bigint
  ? Numeric<A>
  : Defined<Op, A, unknown> extends infer Chosen
    ? [Chosen] extends [never]
      ? Converts<A> extends true
        ? Numeric<A>
        : Undefined
      : Chosen
    : never;

/** The view passes 1 as the right operand, for the `t + 1` that `t++` falls back on. */
type Update<Op, Step, A, B> = A extends number | bigint
  ? Numeric<A>
  : Defined<Op, A, B> extends infer Chosen
    ? [Chosen] extends [never]
      ? A extends Primitive
        ? Undefined
        : Or<Defined<Step, A, B>, Undefined>
      : Chosen
    : never;

type InPlaceOr<Op, A, B, Otherwise extends { then: unknown }> = (
  IsProtected<Op, A, B> extends true ? never : Defined<Op, A, B>
) extends infer Chosen
  ? [Chosen] extends [never]
    ? Otherwise['then']
    : InPlace<Chosen>
  : never;

/** A callee resolves to the function that is called. `__ovl.callee` gives a function its first operand. */
type AsCallee<Chosen> =
  Chosen extends Call<infer Fn, infer Order, infer By>
    ? Order extends ['a', 'b']
      ? Call<Fn, ['a'], By>
      : Call<() => OmitThisParameter<Fn>, [], By>
    : never;

type ByKey<Op, A, Key> = Key extends symbol ? never : Defined<Op, A, Key>;
type NativeIndex<A, Key> = Key extends keyof A ? Native<A[Key]> : Undefined;

type Resolve<Op, A, B> = A extends unknown
  ? B extends unknown
    ? Op extends Arithmetic
      ? Binary<Op, A, B>
      : Op extends keyof Mirror
        ? Comparison<Op, A, B>
        : Op extends '!='
          ? Inequality<A, B>
          : Op extends Families['unary']
            ? Unary<Op, A>
            : Op extends '++'
              ? Update<Op, '+', A, B>
              : Op extends '--'
                ? Update<Op, '-', A, B>
                : Op extends `x${infer Prefix}`
                  ? InPlaceOr<Op, A, B, { then: Resolve<Prefix, A, B> }>
                  : Op extends '[]'
                    ? Or<ByKey<Op, A, B>, NativeIndex<A, B>>
                    : Op extends '[]='
                      ? Or<ByKey<Op, A, B>, NativeIndex<A, B>>
                      : Op extends 'in' | 'delete'
                        ? Or<ByKey<Op, A, B>, Native<boolean>>
                        : Op extends '()'
                          ? A extends Function
                            ? Native<A>
                            : Or<AsCallee<Defined<Op, A, B>>, Undefined>
                          : Op extends `${infer Plain}=`
                            ? InPlaceOr<Op, A, B, { then: Resolve<Plain, A, B> }>
                            : never
    : never
  : never;

// From that, the call that the view makes.

/** Up to four overload signatures. With fewer, the first is repeated. */
type Signatures<Fn> = Fn extends {
  (...args: infer P1): infer R1;
  (...args: infer P2): infer R2;
  (...args: infer P3): infer R3;
  (...args: infer P4): infer R4;
}
  ? [[P1, R1], [P2, R2], [P3, R3], [P4, R4]]
  : [[any[], any]];

type IsOverloaded<Fn> =
  Signatures<Fn> extends [unknown, unknown, [infer Earlier, unknown], [infer Last, unknown]]
    ? // A test of assignability would wait for ever on a type parameter, and this test of identity does not.
      (<T>() => T extends Earlier ? 1 : 2) extends <T>() => T extends Last ? 1 : 2
      ? false
      : true
    : false;
/** Whether a function has one signature and no type parameters, so that its result is the same for all arguments. */
type IsPlain<Fn> = Fn extends (...args: infer Parameters extends unknown[]) => infer Result
  ? ((...args: Parameters) => Result) extends Fn
    ? true
    : false
  : true;

type Pass<Order, A, B> = { [At in keyof Order]: Order[At] extends 'a' ? A : B };

/** A definition need not declare the operands that it does not use. */
type Arguments<Fn, All> = Signatures<Fn>[number][0] extends []
  ? []
  : Signatures<Fn>[number][0] extends [unknown?]
    ? All extends [infer First, ...unknown[]]
      ? [First]
      : All
    : All;

type FirstFit<List, Args> = List extends [[infer Parameters, infer Result], ...infer Rest]
  ? Args extends Parameters
    ? Result
    : FirstFit<Rest, Args>
  : Undefined;

/**
 * Without a call, type parameters stand for their constraints. Where that leaves a supertype of
 * an operand, as with `<T>(a: Box<T>) => Box<T>`, the result is that operand's type.
 */
type Instantiated<Fn, Result, A, B> =
  IsPlain<Fn> extends true ? Result : [A] extends [Result & object] ? A : [B] extends [Result & object] ? B : Result;

type Unwrapped<Each> = Each extends InPlace<infer Called> ? Called : Each;

type ResultOf<Fn, Args, A, B> = Instantiated<Fn, FirstFit<Signatures<Fn>, Arguments<Fn, Args>>, A, B>;

/**
 * What becomes of a definition's result. `<=>` gives a boolean, whatever it returns. `!=` applies its definition's
 * `not`, or else `!`, or nothing after a method of its own.
 */
type FinishOf<Op, By> = By extends { op: '<=>' }
  ? 'boolean'
  : [Op, By] extends ['!=', { op: '==' }]
    ? By extends { entry: { options: { not: infer Not extends {} } } }
      ? [Not]
      : 'boolean'
    : 'none';
type Finished<Finish, Result> = Finish extends 'none'
  ? Result
  : [UnlessAny<Result>, Undefined] extends [Undefined, UnlessAny<Result>]
    ? Undefined
    : Finish extends [infer Not]
      ? ResultOf<Not, [Result], Result, never>
      : boolean;

type ResultOfCall<Op, Chosen, A, B> =
  Chosen extends Call<infer Fn, infer Order extends unknown[], infer By>
    ? Op extends '[]='
      ? Fn extends (...args: [...Pass<Order, never, never>, infer Written]) => any
        ? Written
        : unknown
      : [Op, Order, Fn] extends ['()', ['a'], (a: never, ...rest: infer Rest) => infer Result]
        ? (...rest: Rest) => Result
        : Finished<FinishOf<Op, By>, ResultOf<Fn, Pass<Order, A, B>, A, B>>
    : Chosen extends Native<infer Result>
      ? Result
      : Undefined;
/** Of several definitions that types cannot rank, one that does not take the operands is not the one that runs. */
type ResultOfAny<Op, Chosen, A, B> = [IsUnion<Chosen>] extends [never]
  ? ResultOfCall<Op, Chosen, A, B>
  : Or<Exclude<ResultOfCall<Op, Chosen, A, B>, Undefined>, Undefined>;
/** The result without a real call. Each member of a union of operands is worked out alone. */
type ResultOfEach<Op, A, B> = A extends unknown
  ? B extends unknown
    ? ResultOfAny<Op, Unwrapped<Resolve<Op, A, B>>, A, B>
    : never
  : never;

/** Whether every value of a type is an object, and so is true as a condition. */
type IsObject<Result> = [UnlessAny<Result>] extends [never] ? false : [Result] extends [object] ? true : false;

/** Whether `a != b` is `false` whatever the operands are, because `!` is applied to an object. */
type NegatesObject<A, B> = A extends unknown
  ? B extends unknown
    ? Inequality<A, B> extends { by: infer By extends { op: '==' } }
      ? [FinishOf<'!=', By>, IsObject<Exclude<ResultOfEach<'==', A, B>, Undefined>>] extends ['boolean', true]
        ? 'yes'
        : never
      : never
    : never
  : never;

/** How `__ovl.apply` gets a site's result: it calls `fn` with the operands that `order` lists. */
interface Plan<Fn, Order, Verdict, Chosen, Finish = 'none', Direct = never> {
  fn: Fn;
  order: Order;
  finish: Finish;
  /** engine/probe.cjs reads it. It is a string, unless the site is native. */
  verdict: Verdict;
  chosen: Chosen;
  /** The one call that serves all values of the operands, if there is one. */
  direct: Direct;
}
type Fixed<Result, Verdict, Chosen = Undefined, Direct = never> = Plan<
  () => Result,
  [],
  Verdict,
  Chosen,
  'none',
  Direct
>;

interface NotOverloaded {
  native: true;
}
/** The result of a site. Where one signature serves it, no test of the operands can wait on a type parameter. */
type Gives<Op, Chosen, A, B> = [IsUnion<Chosen>, Unwrapped<Chosen>] extends [never, Call<infer Fn, unknown, infer By>]
  ? [IsOverloaded<Fn>, Fn] extends [false, (...operands: never[]) => infer Result]
    ? Finished<FinishOf<Op, By>, Instantiated<Fn, Result, A, B>>
    : ResultOfEach<Op, A, B>
  : ResultOfEach<Op, A, B>;
/** `retyped` is for a site that a probing view gives its native type at first, and that has another. */
type VerdictOnCall<Op, Chosen, A, B> = Op extends '==' | '!=' | 'in'
  ? [Gives<Op, Chosen, A, B>] extends [boolean | Undefined]
    ? 'overloaded'
    : 'retyped'
  : [Chosen] extends [InPlace<unknown>]
    ? Op extends `x${string}`
      ? 'inPlace'
      : [Gives<Op, Chosen, A, B>] extends [Exclude<A, Primitive> | void | Undefined]
        ? 'inPlace'
        : 'overloaded'
    : 'overloaded';

type AnyUndefined<Each> =
  true extends IsAny<Each> ? any : [Extract<Each, Undefined>] extends [never] ? Each : Undefined;

/**
 * `trustTypes` adds `doubts`. To TypeScript `anything * 2` is a number and `path + 'bin'` is a string,
 * but a definition that it does not know may give something else, so with `doubts` they are `any`.
 */
interface Mode {}
type IsDoubted<Op, Operands> = 'doubts' extends keyof Mode
  ? Op extends Keyed | '==' | '!='
    ? false
    : [Operands] extends [Primitive | Nullish]
      ? false
      : true
  : false;

/** The compiler can call a method on a union if it is public, and has one signature without type parameters in each member. */
type OnUnion<Op, Calls, A> = Op extends Keyed | '!='
  ? never
  : false extends IsCallableOnUnion<Calls, A>
    ? never
    : Calls;
type IsCallableOnUnion<Each, A> =
  Each extends Call<infer Fn, infer Order, { receiver: 'a' } & ({ kind: 'symbol' } | { kind: 'method'; name: keyof A })>
    ? [IsPlain<Fn>, Arguments<Fn, Order>] extends [true, Order]
      ? true
      : false
    : false;

/** What a call comes to. Two definitions that name one method of one operand come to the same. */
type Essence<Op, Each> = Each extends Call<infer Fn, infer Order, infer By> ? [Fn, Order, FinishOf<Op, By>] : 'no call';

/** An operand is `never` while the compiler works out a loop such as `sum = sum ? sum + each : each`. */
type Invoke<Op, A, B, Chosen> = [Chosen] extends [never]
  ? Fixed<Op extends '()' ? (...args: any[]) => never : never, NotOverloaded, never>
  : [Chosen] extends [Native<infer Result>]
    ? Fixed<IsDoubted<Op, A | B> extends true ? any : Result, NotOverloaded, Chosen>
    : [Chosen] extends [Native<unknown> | Undefined]
      ? true extends (Op extends Keyed ? never : HasOperators<A | B>)
        ? Fixed<Undefined, 'overloaded', Chosen>
        : Fixed<Undefined, NotOverloaded, Chosen>
      : [IsUnion<Essence<Op, Unwrapped<Chosen>>>, Essence<Op, Unwrapped<Chosen>>] extends [
            never,
            [infer Fn, infer Order, infer Finish],
          ]
        ? InvokeOne<Op, A, B, Chosen, OmitThisParameter<Fn>, Order, Finish>
        : Fixed<
            AnyUndefined<ResultOfEach<Op, A, B>>,
            VerdictOnCall<Op, Chosen, A, B>,
            Chosen,
            OnUnion<Op, Unwrapped<Chosen>, A>
          >;
/** `__ovl.apply` infers type arguments, but it sees only the last of several overload signatures. */
type InvokeOne<Op, A, B, Chosen, Fn, Order, Finish> = (Op extends '[]=' | '()' ? false : IsOverloaded<Fn>) extends true
  ? Fixed<AnyUndefined<ResultOfEach<Op, A, B>>, VerdictOnCall<Op, Chosen, A, B>, Chosen, Unwrapped<Chosen>>
  : Plan<Fn, Order, VerdictOnCall<Op, Chosen, A, B>, Chosen, Finish, Unwrapped<Chosen>>;

type OrElse<Value, Type> = true extends IsOfClass<Value, Type> ? Value : Type;
type CallsMentioning<Each, Value> = Each extends infer E extends Entry
  ? true extends Mentions<E, Value>
    ? CallOf<E, OrElse<Value, E['left']>, OrElse<Value, E['right']>, 'a', 'b'>
    : never
  : never;
/** The calls that could compare a value with something. */
type Comparers<Op, Value> = CallsMentioning<EntriesOf<Op>, Value> | AsMethod<Op, Value, 'b'>;
type GivesNoBoolean<Each> = Each extends { fn: (...operands: any) => infer Result; by: { op: keyof Mirror } }
  ? [Result] extends [boolean]
    ? never
    : true
  : never;
/** Whether a comparison of a value may build something, as one of a column builds a condition. */
type MayBuild<Op, Value> = Value extends Primitive | Nullish
  ? never
  : Op extends '==' | '!='
    ? GivesNoBoolean<Comparers<'==', Value>>
    : Op extends Ordering
      ? GivesNoBoolean<Comparers<Op | Mirror[Op], Value>>
      : never;

/** With `any` on one side the definition is not known, and neither is its result. */
type WithAny<Op, Other, Any> =
  true extends MayBuild<Op, Other>
    ? Fixed<any, 'retyped'>
    : Op extends '==' | '!=' | 'in' | 'delete'
      ? Fixed<boolean, NotOverloaded>
      : true extends (Op extends Keyed ? never : HasOperators<Other>)
        ? Fixed<Op extends Ordering ? boolean : Any, 'overloaded'>
        : IsDoubted<Op, unknown> extends true
          ? Fixed<any, NotOverloaded>
          : Op extends Ordering | '+' | '+=' | Keyed
            ? Fixed<Op extends Ordering ? boolean : Any, NotOverloaded>
            : IsError<Any> extends true
              ? Fixed<Any, 'afterError'>
              : Fixed<number, NotOverloaded>;
/** The `any` of an expression with an error. To the compiler `misspelt * 2` is a number, which makes `… + v` an error too. */
type IsError<Any> = IsAny<Any extends never ? 0 : 0>;

type PlanOf<Op, A, B> = Op extends `?.${infer Plain}`
  ? PlanOf<Plain, Exclude<A, Nullish>, B>
  : true extends IsAny<A>
    ? WithAny<Op, UnlessAny<B>, A | B>
    : true extends IsAny<B>
      ? Op extends Keyed
        ? Invoke<Op, A, any, Resolve<Op, A, string | number>>
        : WithAny<Op, A, B>
      : Invoke<Op, A, B, Resolve<Op, A, B>>;

// The real call, which the checked view makes.

/**
 * The key in `__ovl.callees` of an entry's function or method name. An entry that no view wrote has no id, so
 * all such functions for one operator share a key, as the overload signatures of one function.
 */
type KeyOf<Each extends Entry> = Each extends { receiver: 'none' }
  ? Each extends { id: infer Id extends string }
    ? Id
    : `declared${Each['op']}`
  : Each['fn'] extends string
    ? `.${Each['fn']}`
    : Each extends { id: infer Id extends string }
      ? Id
      : never;
type Anonymous<Each> = Each extends { id: string } ? never : Each extends { receiver: 'none' } ? Each : never;
type FunctionOf<Each> = Each extends Entry ? [OmitThisParameter<Each['fn']>] : never;
type Callees = {
  [Each in Table as KeyOf<Each>]: Each['receiver'] extends 'none'
    ? Each extends { id: string }
      ? OmitThisParameter<Each['fn']>
      : Intersection<FunctionOf<Anonymous<Extract<Table, { op: Each['op'] }>>>>
    : Each['fn'];
} & { [Op in keyof Methods as `Symbol${Op}`]: SymbolOf<Op> };

type Fitting<Each, A, B> = Each extends Entry ? (Fits<Each, A, B> extends true ? Each : never) : never;
/** The call would take the first overload signature that fits, so it must be the only one. */
type SharesKey<Each extends Entry, Passed extends unknown[]> = [Anonymous<Each>] extends [never]
  ? never
  : IsUnion<Fitting<Anonymous<Extract<Table, { op: Each['op'] }>>, Passed[0], Passed[1 & keyof Passed]>>;
type CalleeOf<By, A, B> = By extends { kind: 'symbol'; op: infer Op extends string }
  ? `Symbol${Op}`
  : By extends { entry: infer Each extends Entry; order: infer Order extends unknown[] }
    ? [SharesKey<Each, [...Pass<Order, A, B>, unknown]>] extends [never]
      ? KeyOf<Each>
      : never
    : never;
type Joined<Order> = Order extends [infer First extends string, ...infer Rest] ? `${First}${Joined<Rest>}` : '';

/**
 * A call as engine/probe.cjs reads it, such as `a|b|none|.plus`. The parts are the receiver, the operands that are
 * passed, what becomes of the result, and the key in `__ovl.callees`. There is none for a
 * definition that leaves out a parameter, since the real call would be an error, and none for `()` or for a `not`.
 */
type Described<Op, Direct, A, B> = Op extends '()' | '?.()'
  ? never
  : Direct extends Call<infer Fn, infer Order, infer By extends { receiver: string }>
    ? Arguments<Fn, Order> extends Order
      ? `${Or<By['receiver'], ''>}|${Joined<Order>}|${Extract<FinishOf<Op, By>, string>}|${CalleeOf<By, A, B>}`
      : never
    : never;
type SignatureKind<Direct> =
  Direct extends Call<infer Fn, unknown>
    ? IsOverloaded<Fn> extends true
      ? 'overloaded'
      : IsPlain<Fn> extends true
        ? 'plain'
        : 'generic'
    : never;

// For messages.

/** The operators whose definitions can serve one that is written. */
type Servers<Op> = Op extends '!='
  ? '=='
  : Op extends '>' | '>='
    ? Mirror[Op]
    : Op extends Families['inPlace']
      ? Op | (Op extends `${infer Plain}=` ? Plain : never)
      : Op extends Arithmetic | keyof Mirror
        ? Op
        : never;
type Shown<Each extends Entry, Value> = Each extends { shown: infer Pair extends unknown[] }
  ? Pair
  : Each extends { id: string; receiver: 'left' | 'right' }
    ? [OrElse<Value, Each['left']>, OrElse<Value, Each['right']>]
    : [Each['left'], Each['right']];
type PairsInTable<Op, Each, Value> = Each extends Entry
  ? true extends Mentions<Each, Value>
    ? Shown<Each, Value> extends [infer Left, infer Right]
      ? Op extends '>' | '>='
        ? Pair<Right, Left>
        : Pair<Left, Right>
      : never
    : never
  : never;
type PairsOfMethod<Op, Value> = Op extends keyof Methods
  ? Value extends Record<SymbolOf<Op>, infer Fn>
    ? Pair<Value, Signatures<Fn>[number][0][0]>
    : never
  : never;
/** The pairs of types that an operator is defined for, among those that have one of these values' types. */
type PairsOf<Op, Value> = Value extends Primitive | Nullish | FunctionConstructor
  ? never
  : PairsInTable<Op, EntriesOf<Servers<Op>>, Value> | PairsOfMethod<Op extends Ordering ? Op : Servers<Op>, Value>;
interface Pair<Left, Right> {
  left: Left;
  right: Right;
}

/** `type` is what the lookup goes by, and `exact` is what the definition gets. They differ for a type parameter. */
interface Given<out Type = unknown, out Exact = unknown> {
  type: Type;
  exact: Exact;
}
type Present<Op, Exact> = Op extends `?.${string}` ? Exact & {} : Exact;

/** What the engine reads about a site. A member of an interface is worked out only when it is read. */
interface Findings<in out Op, in out A, in out B> {
  op: Op;
  left: A;
  right: B;
  shown: Pair<Widened<A>, Widened<B>>;
  plan: PlanOf<Op, A, B>;
  verdict: PlanOf<Op, A, B>['verdict'];
  directCall: Described<Op, PlanOf<Op, A, B>['direct'], Exclude<Widened<A>, Nullish>, Widened<B>>;
  signature: SignatureKind<PlanOf<Op, A, B>['direct']>;
  negatesObject: Op extends '!=' ? NegatesObject<A, B> : never;
  givesObject: IsObject<Exclude<Gives<Op, PlanOf<Op, A, B>['chosen'], A, B>, Undefined>> extends true ? 'yes' : never;
  pairs: PairsOf<Op, A | B>;
}

/** The arguments of `__ovl.apply`. The first one is for the overload signature that takes a failed call. */
type Applied<Found, Each, A, B> = Each extends { fn: infer Fn; order: infer Order extends unknown[] }
  ? [any, Found, ...Pass<Order, A, B>, Fn]
  : never;
/** An operand that is still `never` in a loop. A method call on `never` itself would be an error, and give `any`. */
interface Unfinished {
  [method: PropertyKey]: (...args: any[]) => never;
}
interface Guessing {
  isGuess: true;
}
interface Lookup<in out Op, in out A, in out B, in out ExactA, in out ExactB> {
  findings: Findings<Op, A, B>;
  /** The operands, for a real call in a probing view. */
  passed: { a: ExactA; b: ExactB };
  receivers: { a: [A] extends [never] ? Unfinished : ExactA; b: [B] extends [never] ? Unfinished : ExactB };
  call: Applied<Findings<Op, A, B>, PlanOf<Op, A, B>, Present<Op, ExactA>, ExactB>;
  /** For a probe, in which an operand has no contextual type, and so may not fit a call that would take it. */
  guess: Applied<Findings<Op, A, B> & Guessing, PlanOf<Op, A, B>, Present<Op, ExactA>, ExactB>;
}

/** As the compiler names operands in its own errors. */
type Widened<T> =
  true extends IsAny<T>
    ? any
    : T extends string
      ? string
      : T extends number
        ? number
        : T extends bigint
          ? bigint
          : T extends boolean
            ? boolean
            : T;

/** The part of `Findings` that the result of a site needs. */
interface AnyFindings {
  op: unknown;
  left: unknown;
  shown: Pair<unknown, unknown>;
  plan: any;
}
type Final<Found extends AnyFindings, Result> = Found['plan']['finish'] extends 'boolean' ? boolean : Result;
type Negation<Found extends AnyFindings> = Found['plan']['finish'] extends [infer Not]
  ? Not
  : <Result>(result: Result) => Result;

/** No method here declares `this`. In a loop, the compiler would check the operands once more for each that does. */
interface Outcome<in out Result, out Found extends AnyFindings> {
  done(): () => { ok: Final<Found, Result>; given: AsOperand<Final<Found, Result>> };
  /** For `a?.[k]` and `f?.()`. */
  chain(): (() => { ok: Result }) | ([Extract<Found['left'], Nullish>] extends [never] ? never : undefined);
  /** For `!=`: the arguments with which `__ovl.apply` negates the result. */
  negation(): [any, Found, Result, Negation<Found>];
}
interface Failure<out Found extends AnyFindings> {
  done(): __ovl_Undefined<Found['op'], '__ovl', Found['shown']['left'], '__ovl', Found['shown']['right']>;
  chain(): __ovl_Undefined<Found['op'], '__ovl', Found['shown']['left'], '__ovl', Found['shown']['right']>;
  negation(): [any, Found];
}
/**
 * Overload resolution first looks for a signature that takes subtypes of its parameters. `any` is a subtype
 * of nothing, so a parameter of this type keeps that pass from preferring the signature for a failed call.
 */
interface LastResort {
  lastResort: true;
}
/** A conditional type would wait for ever on a result that is a type parameter. Overload signatures do not. */
interface WithoutOperands {
  <Found extends AnyFindings>(_: any, found: Found, fn: () => never): Outcome<never, Found>;
  <Found extends AnyFindings>(_: any, found: Found, fn: () => Undefined): Failure<Found>;
  <Found extends AnyFindings, Result>(_: any, found: Found, fn: () => Result): Outcome<Result, Found>;
}
interface Failing {
  <Found extends AnyFindings>(_: LastResort, found: Found, ...failed: unknown[]): Failure<Found>;
}
/** A generic `fn` is instantiated for the arguments in front of it. */
interface Applying {
  <Found extends AnyFindings, A, Result>(_: any, found: Found, a: A, fn: (a: A) => Result): Outcome<Result, Found>;
  <Found extends AnyFindings, A, B, Result>(
    _: any,
    found: Found,
    a: A,
    b: B,
    fn: (a: A, b: B) => Result,
  ): Outcome<Result, Found>;
  <Found extends AnyFindings & Guessing, Result>(
    _: LastResort,
    found: Found,
    ...failed: [...unknown[], (...operands: never[]) => Result]
  ): Outcome<Result, Found>;
}
interface Writing {
  <Found extends AnyFindings, Key, Rest extends unknown[]>(
    _: any,
    found: Found,
    key: Key,
    fn: (key: Key, ...rest: Rest) => any,
  ): Outcome<ValueIn<Rest>, Found>;
  <Found extends AnyFindings, A, Key, Rest extends unknown[]>(
    _: any,
    found: Found,
    a: A,
    key: Key,
    fn: (a: A, key: Key, ...rest: Rest) => any,
  ): Outcome<ValueIn<Rest>, Found>;
}
interface Binding {
  <Found extends AnyFindings, A, Rest extends unknown[], Result>(
    _: any,
    found: Found,
    a: A,
    fn: (a: A, ...rest: Rest) => Result,
  ): Outcome<(...rest: Rest) => Result, Found>;
}
type ValueIn<Rest extends unknown[]> = Rest extends [] ? unknown : Rest[0];
type Combiners<Result, Op = '&' | '|'> = Op extends unknown
  ? [Defined<Op, Result, Result>] extends [never]
    ? never
    : Op
  : never;

/** Whether some value of a class can be given to a parameter. */
type Overlap<Type, Parameter> = Type extends Parameter
  ? true
  : Parameter extends unknown
    ? Is<Widened<Parameter>, Type>
    : never;
type ParameterAt<Args, At> = Args extends unknown[]
  ? At extends keyof Args
    ? Args[At]
    : Or<Args[number], unknown>
  : never;
type ParameterOf<Fn, At> = ParameterAt<Signatures<Fn>[number][0], At>;
/** Nothing can be passed as one unless the two are known not to overlap, which they are not while either is generic. */
type IfApart<Type, Parameter> = true extends Overlap<Type, Parameter> ? never : unknown;

/**
 * No conditional type resolves on a type parameter, or on `this`. But reading a property of one
 * that is waiting puts the constraint in the place of `T`, and leaves `Exact` as it is.
 */
type Constraint<T, Exact> = T extends infer Known ? { operand: Given<Known, Exact> } : never;
/** The result of a site, as `__ovl.of` would give it to the site around it. */
type AsOperand<Result> = Constraint<Result, Result> | { operand: Given<never, never> };
/** Every value. As a constraint, it has literals and tuples inferred. */
type Value = Primitive | Nullish | {} | [];

declare global {
  /** The definitions found in each file of the project. */
  interface __ovl_Found {}

  /** It cannot be called. The compiler's complaint about that names both types, and is at the start of the site. */
  interface __ovl_Undefined<Op, Separator, Left, Separator2, Right> {
    parts: [Op, Separator, Left, Separator2, Right];
  }

  /** The same for a comparison that gives an object and is used as a condition. */
  interface __ovl_Condition<Combiners, Separator, Result> {
    parts: [Combiners, Separator, Result];
  }

  /** A decorator's operator cannot be passed as one, so the compiler's complaint names both types. */
  interface __ovl_Mismatch<Other, Separator, Parameter> {
    parts: [Other, Separator, Parameter];
  }

  namespace __ovl {
    type Operand<Type> = runtime.Operand<Type>;

    /**
     * A class in which the given members may have any type. Comparing two classes of one shape
     * would otherwise need the types that are being inferred for those members. So would `Omit`,
     * as the compiler compares two of those by their arguments. The optional members only record which ones are open.
     *
     * A class with a private member stays as it is. `Hiding` is the class or ancestor that may have one. Unless the
     * search finds one, it reads the type of every getter, which may be inferred from the operator that is being looked up.
     */
    type Loose<Class, Inferred extends PropertyKey, Hiding = Class> =
      Pick<Hiding, keyof Hiding> extends Hiding
        ? { [Key in keyof Class]: Key extends Inferred ? unknown : Class[Key] } & {
            [Key in Inferred & string as `__ovl_loose_${Key}`]?: never;
          }
        : Class;

    function of(operand: never): { operand: Given<never, never> };
    function of<T extends Value>(operand: T): Constraint<T, T>;
    function op<Op extends string, A extends Given, B extends Given>(
      op: Op,
      a: A,
      b: B,
    ): { lookup: Lookup<Op, A['type'], B['type'], A['exact'], B['exact']> };

    const apply: WithoutOperands & Applying & Failing;
    /** `apply` for `a[k] = …`. The result is the type that may be written. */
    const write: WithoutOperands & Writing & Failing;
    /** `apply` for a callee. The result is the function that is called. */
    const callee: WithoutOperands & Binding & Failing;

    /** The functions and the method names that real calls use, by the keys of `KeyOf`. */
    const callees: Callees;
    /** `a[k] = v` is checked as `setter(a.put)(k).ok = v`, which passes `k` and `v` as the call would. */
    function setter<Key, Written>(fn: (key: Key, value: Written) => any): (key: Key) => { ok: Written };
    function setterOf<A, Key, Written>(
      fn: (a: A, key: Key, value: Written) => any,
    ): (a: A, key: Key) => { ok: Written };
    function boolean(result: unknown): boolean;
    function condition<Result>(result: Result): __ovl_Condition<Combiners<Result>, '__ovl', Result>;
    /** Checks that the parameter at a position of an `@operator` method can take the decorator's other type. */
    function accepts<Fn, Class, At extends `${number}`>(
      method: Fn,
      other: Class,
      at: At & NoInfer<IfApart<Operand<Class>, ParameterOf<Fn, At>>>,
    ): (operator: __ovl_Mismatch<Operand<Class>, '__ovl', ParameterOf<Fn, At>>) => void;
    function accepts(method: unknown, other: unknown, at: string): (operator: string) => void;

    function signature<Args extends unknown[], Result>(fn: (...args: Args) => Result): (...args: Args) => Result;
    function first<T>(value: T, ...others: unknown[]): T;
    function place<Read, Write>(read: Read, write: Write): { get ok(): Read; set ok(value: Write) };

    /** The right operand of a unary operator. Without `strictNullChecks`, `undefined` itself would widen to `any`. */
    const none: undefined;
    const operator: typeof runtime.operator;
    /** `defineOperator`, but returning its function, so that the table can name that function's type. */
    function keep(
      defineOperator: unknown,
    ): <
      Op extends runtime.Operator,
      const Types extends Parameters<typeof runtime.defineOperator<Op, any>>[1],
      Fn extends (this: any, ...operands: runtime.Operands<Op, Types>) => runtime.Returned<Op>,
    >(
      op: Op,
      types: Types,
      fn: Fn,
      options?: runtime.DefinitionOptions,
    ) => Fn;
    /** The options of a definition of `==`, given its function. */
    function options<Result, Options extends runtime.DefinitionOptions<Result>>(
      fn: (...operands: any) => Result,
      options: Options,
    ): Options;
  }
}

// Without this, a declaration file exports all that it declares, and editors offer to import it.
export {};
