// @ts-nocheck: checking this file would cost every run time, and reorder the unions in its messages.
//
// The types behind a typed view: the runtime's lookup, done on the types of the operands.
//
// `a + b` is checked as
//
//     __ovl.op('+', __ovl.of(a).type, __ovl.of(b).type, (s) => s.f(...s.args)).done()().ok
//
// The types below choose the definition, and the callback makes a real call to it, since only a
// call resolves overload signatures and infers type arguments.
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
 * method. The right operand of a definition for one type is `unknown`. One of `==` may also have
 * `options`. They are not listed here, as their type can depend on the result of `fn`.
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
type Typed<Each> = true extends IsAny<Each> ? never : Each;
type TypedMembers<All> = { [Name in keyof All]: Typed<All[Name]> }[keyof All];
type Table = TypedMembers<__ovl_Found> | Declared<TypedMembers<OperatorDefinitions>>;
type EntriesOf<Op, Each = Table> = Each extends { op: infer Its }
  ? Its extends Op | (Op extends '<' | '<=' | '==' ? '<=>' : never)
    ? Each
    : never
  : never;

/** `Object` is the one class that a primitive belongs to, and `null` belongs to none. */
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
  : [Inner] extends [Outer]
    ? true
    : false;
type Covers<Outer extends AnyMatch, Inner extends AnyMatch> =
  | Within<Inner['left'], Outer['left']>
  | Within<Inner['right'], Outer['right']>;
type Narrower<Rival, Each extends AnyMatch> = Rival extends AnyMatch
  ? false extends Covers<Each, Rival>
    ? never
    : false extends Covers<Rival, Each>
      ? true
      : never
  : never;
type NarrowerOnLeft<Rival, Each extends AnyMatch> = Rival extends AnyMatch
  ? [Within<Rival['left'], Each['left']>, Within<Each['left'], Rival['left']>] extends [true, false]
    ? true
    : never
  : never;

// Types have no distance up a chain, so a definition wins by being for subtypes of its rival's.
// Ties are settled as at run time: an explicit one first, then the one nearer on the left.
type Nearest<Each, All = Each> = Each extends AnyMatch ? ([Narrower<All, Each>] extends [never] ? Each : never) : never;
type Explicit<All> = Or<Extract<All, { swapped: false }>, All>;
/** Types do not show which came first, but one comparison is only defined beside `<=>` to replace it. */
type Specific<All> = Or<Exclude<All, { call: { by: { op: '<=>' } } }>, All>;
type NearestOnLeft<Each, All = Each> = Each extends AnyMatch
  ? [NarrowerOnLeft<All, Each>] extends [never]
    ? Each
    : never
  : never;
type CallsOf<Each> = Each extends AnyMatch ? Each['call'] : never;

/** Definitions that types cannot tell apart become overload signatures, and the call picks one. */
type Merged<Calls, Order> = [FunctionsOf<Calls, Order>] extends [never]
  ? never
  : Call<Intersection<FunctionsOf<Calls, Order>>, Order, Calls['by' & keyof Calls]>;
type FunctionsOf<Each, Order> = Each extends Call<infer Fn, infer Its> ? (Its extends Order ? [Fn] : never) : never;
type One<Calls> = [IsUnion<Calls>] extends [never]
  ? Calls
  : Or<
      Or<Merged<Calls, ['b']>, Merged<Calls, ['a', 'b']>>,
      Or<Merged<Calls, ['a']>, Or<Merged<Calls, ['b', 'a']>, Merged<Calls, []>>>
    >;

type Best<All> = [IsUnion<All>] extends [never]
  ? CallsOf<All>
  : One<CallsOf<NearestOnLeft<Explicit<Specific<Nearest<All>>>>>>;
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
/** Whatever `<=>` returns, the comparison gives a boolean. */
type CallTo<Fn, Order, Op, Kind, Receiver = never, Name = never, From = {}> = Call<
  Op extends '<=>' ? (...operands: any[]) => boolean : Fn,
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
  A extends number | bigint ? never : Defined<Op, A, B>
) extends infer Chosen
  ? [Chosen] extends [never]
    ? Otherwise['then']
    : InPlace<Chosen>
  : never;

// A write resolves to the type that may be written, and a callee to the function that is called.
// Inference finds these: it instantiates a generic `fn` for the arguments in front of it.
type Written<Order> = Order extends ['a', 'b']
  ? <A, Key, Rest extends unknown[]>(a: A, key: Key, fn: (a: A, key: Key, ...rest: Rest) => any) => ValueIn<Rest>
  : <Key, Rest extends unknown[]>(key: Key, fn: (key: Key, ...rest: Rest) => any) => ValueIn<Rest>;
type ValueIn<Rest extends unknown[]> = Rest extends [] ? unknown : Rest[0];
type Bound = <A, Rest extends unknown[], Result>(
  a: A,
  fn: (a: A, ...rest: Rest) => Result,
) => (...rest: Rest) => Result;

type AsWrite<Chosen> =
  Chosen extends Call<infer Fn, infer Order extends unknown[], infer By>
    ? Call<Written<Order>, [...Order, { given: OmitThisParameter<Fn> }], By>
    : never;
type AsCallee<Chosen> =
  Chosen extends Call<infer Fn, infer Order, infer By>
    ? Order extends ['a', 'b']
      ? Call<Bound, ['a', { given: OmitThisParameter<Fn> }], By>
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
                      ? Or<AsWrite<ByKey<Op, A, B>>, NativeIndex<A, B>>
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

type Pass<Order, A, B> = {
  [At in keyof Order]: Order[At] extends 'a' ? A : Order[At] extends 'b' ? B : Order[At]['given' & keyof Order[At]];
};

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
type Instantiated<Fn, Result, A, B> = Fn extends (...args: infer Parameters extends unknown[]) => infer Last
  ? ((...args: Parameters) => Last) extends Fn
    ? Result
    : [A] extends [Result & object]
      ? A
      : [B] extends [Result & object]
        ? B
        : Result
  : Result;

type Unwrapped<Each> = Each extends InPlace<infer Called> ? Called : Each;

type ResultOf<Fn, Args, A, B> = Instantiated<Fn, FirstFit<Signatures<Fn>, Arguments<Fn, Args>>, A, B>;

/** What `!=` applies to the result of a call: its definition's `not`, or else `!`, or nothing after a method of its own. */
type NegationOf<By> = By extends { op: '!=' }
  ? 'none'
  : By extends { entry: { options: { not: infer Not extends {} } } }
    ? [Not]
    : '!';
type Negated<Negation, Result> = [Result] extends [Undefined]
  ? Result
  : Negation extends [infer Not]
    ? ResultOf<Not, [Result], Result, never>
    : Negation extends '!'
      ? boolean
      : Result;

/** Where a union of operands needs several definitions no one call will do, so each is worked out alone. */
type ResultOfEach<Op, A, B> = A extends unknown
  ? B extends unknown
    ? Unwrapped<Resolve<Op, A, B>> extends infer Chosen
      ? Chosen extends Call<infer Fn, infer Order, infer By>
        ? Op extends '!='
          ? Negated<NegationOf<By>, ResultOf<Fn, Pass<Order, A, B>, A, B>>
          : ResultOf<Fn, Pass<Order, A, B>, A, B>
        : Chosen extends Native<infer Result>
          ? Result
          : Undefined
      : never
    : never
  : never;

/**
 * Overload resolution first looks for a signature that takes subtypes of its parameters. `any`
 * is a subtype of nothing, so `this` keeps that pass from preferring this signature.
 */
type LastResort = (this: { lastResort: 0 }, ...args: any[]) => Undefined;

/** A failed call stays one. The first signature is for `any`, which would otherwise pass for a failure. */
interface PastFailure<OfAny> {
  (result: { onlyAny: never }): OfAny;
  (result: Undefined): Undefined;
}
type Negate<Negation> = [Negation] extends [[infer Not]]
  ? PastFailure<any> & Not & LastResort
  : [Negation] extends ['none']
    ? <Result>(result: Result) => Result
    : PastFailure<boolean> & ((result: any) => boolean);

/** Whether `a != b` is `false` whatever the operands are, because `!` is applied to an object. */
type NegatesObject<A, B> = A extends unknown
  ? B extends unknown
    ? Inequality<A, B> extends { by: infer By }
      ? [NegationOf<By>, Typed<Exclude<ResultOfEach<'==', A, B>, Undefined>>] extends ['!', infer Result extends object]
        ? [Result] extends [never]
          ? never
          : 'yes'
        : never
      : never
    : never
  : never;

interface Invocation<Fn, Args, Verdict, Chosen, Negation = 'none'> {
  chosen: Chosen;
  f: Fn;
  args: Args;
  /** The view of `!=` passes the result of `f` through it. */
  negate: Negate<Negation>;
  verdict: Verdict;
  lastResort: any;
}
type Fixed<Result, Verdict, Chosen = Undefined> = Invocation<() => Result, [], Verdict, Chosen>;

/** A probe asks for the type of each site's `verdict`. Every other verdict is a string. */
interface NotOverloaded {
  native: true;
}
type VerdictOnCall<Op, Chosen, A, B> = Op extends '==' | '!=' | 'in'
  ? [ResultOfEach<Op, A, B>] extends [boolean | Undefined]
    ? 'overloaded'
    : 'retyped'
  : [Chosen] extends [InPlace<unknown>]
    ? Op extends `x${string}`
      ? 'inPlace'
      : [ResultOfEach<Op, A, B>] extends [A | void | Undefined]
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

type Invoke<Op, A, B, Chosen> = [Chosen] extends [Native<infer Result>]
  ? Fixed<IsDoubted<Op, A | B> extends true ? any : Result, NotOverloaded, Chosen>
  : [Chosen] extends [Native<unknown> | Undefined]
    ? true extends (Op extends Keyed ? never : HasOperators<A | B>)
      ? Fixed<Undefined, 'overloaded', Chosen>
      : Fixed<Undefined, NotOverloaded, Chosen>
    : [IsUnion<Chosen>, Unwrapped<Chosen>] extends [never, Call<infer Fn, infer Order, infer By>]
      ? Invocation<
          OmitThisParameter<Fn> & LastResort,
          Arguments<Fn, Pass<Order, A, B>>,
          VerdictOnCall<Op, Chosen, A, B>,
          Chosen,
          Op extends '!=' ? NegationOf<By> : 'none'
        >
      : Fixed<AnyUndefined<ResultOfEach<Op, A, B>>, VerdictOnCall<Op, Chosen, A, B>, Chosen>;

type OrElse<Value, Type> = true extends IsOfClass<Value, Type> ? Value : Type;
type CallsMentioning<Each, Value> = Each extends infer E extends Entry
  ? true extends Mentions<E, Value>
    ? CallOf<E, OrElse<Value, E['left']>, OrElse<Value, E['right']>, 'a', 'b'>
    : never
  : never;
/** The calls that could compare a value with something. */
type Comparers<Op, Value> = CallsMentioning<EntriesOf<Op>, Value> | AsMethod<Op, Value, 'b'>;
type GivesNoBoolean<Each> = Each extends { fn: (...operands: any) => infer Result }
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

type Site<Op, A, B> = Op extends `?.${infer Plain}`
  ? Site<Plain, Exclude<A, Nullish>, B>
  : true extends IsAny<A>
    ? WithAny<Op, Typed<B>, A | B>
    : true extends IsAny<B>
      ? Op extends Keyed
        ? Invoke<Op, A, any, Resolve<Op, A, string | number>>
        : WithAny<Op, A, B>
      : Op extends '!='
        ? Invoke<Op, A, B, Resolve<Op, A, B>> & Inequal<A, B>
        : Invoke<Op, A, B, Resolve<Op, A, B>>;
/** For engine/resolution.cjs. A member of an interface is worked out only when it is read. */
interface Inequal<in out A, in out B> {
  negatesObject: NegatesObject<A, B>;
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

/** A conditional type would wait for ever on a result that is a type parameter. Overload signatures do not. */
interface Outcome<in out Result, out Op, out A, out B> {
  op: Op;
  operand: A;
  other: B;
  done(this: Outcome<Undefined, any, any, any>): __ovl_Undefined<Op, '__ovl', Widened<A>, '__ovl', Widened<B>>;
  done(): () => { ok: Result };
  /** For `a?.[k]` and `f?.()`. */
  chain(this: Outcome<Undefined, any, any, any>): __ovl_Undefined<Op, '__ovl', Widened<A>, '__ovl', Widened<B>>;
  chain(this: { operand: {} }): () => { ok: Result };
  chain(): (() => { ok: Result }) | undefined;
}

/**
 * No conditional type resolves on a type parameter, or on `this`. But reading a property of one
 * that is waiting puts the constraint in the parameter's place.
 */
type Constraint<T> = T extends infer Known ? { type: Known } : never;
/** Every value. As a constraint, it has literals and tuples inferred. */
type Value = Primitive | Nullish | {} | [];

declare global {
  /** The definitions found in each file of the project. */
  interface __ovl_Found {}

  /** It cannot be called. The compiler's complaint about that names both types, and is at the start of the site. */
  interface __ovl_Undefined<Op, Separator, Left, Separator2, Right> {
    parts: [Op, Separator, Left, Separator2, Right];
  }

  namespace __ovl {
    type Operand<Type> = runtime.Operand<Type>;

    /**
     * A class in which the given members may have any type. Comparing two classes of one shape
     * would otherwise need the types that are being inferred for those members. So would `Omit`,
     * as the compiler compares two of those by their arguments.
     */
    type Loose<Class, Inferred extends PropertyKey> =
      Pick<Class, keyof Class> extends Class
        ? { [Key in keyof Class]: Key extends Inferred ? unknown : Class[Key] }
        : Class;

    function of(operand: never): { type: never };
    function of<T extends Value>(operand: T): Constraint<T>;
    function op<Op extends string, A, B, Result>(
      op: Op,
      a: A,
      b: B,
      // Inference would otherwise walk through every conditional type of the lookup, at each site.
      call: (site: NoInfer<Site<Op, A, B>>) => Result,
    ): Outcome<Result, Op, A, B>;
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
