// A class is known by its tag, so that the native types and those of any polyfill will do.
import '../index.js';

type Tagged<Name extends string> = { readonly [Symbol.toStringTag]: `Temporal.${Name}` };
type Addable<Name extends string> = Tagged<Name> & { add(duration: any): unknown };
type Duration = Addable<'Duration'>;
type Point<Name extends string> = Addable<Name> & { since(other: any): unknown };
type PointName = 'Instant' | 'ZonedDateTime' | 'PlainDateTime' | 'PlainDate' | 'PlainTime' | 'PlainYearMonth';

type Shifts<Name extends string> =
  | OperatorDefinition<'+' | '-', <Value extends Addable<Name>>(a: Value, b: Duration) => ReturnType<Value['add']>>
  | OperatorDefinition<'==' | '<' | '<=', (a: Tagged<Name>, b: Tagged<Name>) => boolean>;

type PointOperators<Name = PointName> = Name extends string
  ? | Shifts<Name>
    | OperatorDefinition<'-', <Value extends Point<Name>>(a: Value, b: Tagged<Name>) => ReturnType<Value['since']>>
  : never;

/** Defines the operators of Temporal's classes. Takes the namespace, native or from a polyfill. */
export default function overloadTemporal(Temporal: {
  readonly [Name in PointName | 'Duration' | 'PlainMonthDay']: unknown;
}): void;

declare global {
  interface OperatorDefinitions {
    'ovl-transpile/adapters/temporal':
      | PointOperators
      | Shifts<'Duration'>
      | OperatorDefinition<'-', <Value extends Duration>(a: Value) => ReturnType<Value['add']>>
      | OperatorDefinition<'==', (a: Tagged<'PlainMonthDay'>, b: Tagged<'PlainMonthDay'>) => boolean>;
  }
}
