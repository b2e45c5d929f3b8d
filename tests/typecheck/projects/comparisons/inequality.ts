'use overloading';
import { defineOperator, operator } from 'ovl-transpile/runtime';

class Negation { private negation = 0; }
class Condition<Value = unknown> {
  constructor(readonly value: Value) {}
  @operator('~') not() { return new Negation(); }
}

class Column { name = ''; }
defineOperator('==', [Column, Number], (_, n) => new Condition(n), { not: (is) => (typeOf(is).is<Condition<number>>(), ~is) });
defineOperator('==', [Column, Column], (a, b) => new Condition(a.name == b.name), { not: <T>(is: T) => [is] });
defineOperator('==', [Column, String], (_, text) => new Condition(text));
const options = { not: (_: Condition) => 'from a variable' };
defineOperator('==', [Column, BigInt], (_, n) => new Condition(n), options);
defineOperator(Column == Date, (_, date) => new Condition(date), { commutative: false, not: (is) => is.value });

declare const id: Column, either: number | string;
typeOf(id == 1).is<Condition<number>>();
typeOf(id != 1).is<Negation>();
typeOf(1 != id).is<Negation>();
typeOf(id != id).is<Condition<boolean>[]>();
typeOf(id != 'plain').is<boolean>();
typeOf(id != 1n).is<string>();
typeOf(id != new Date()).is<Date>();
typeOf(id != either).is<Negation | boolean>();
typeOf(id != null).is<boolean>();
// What follows from it is typed too.
typeOf(~(id != id)[0]!).is<Negation>();

class Field {
  field = '';
  @operator('==', Number, { not: (is) => ~is }) is(n: number) { return new Condition(n); }
  @operator('==', String, { not(is) { return is.value; }, commutative: false }) static named(_: Field, text: string) { return new Condition(text); }
  @operator('==', Boolean, { not: (is) => is.missing }) flag(on: boolean) { return new Condition(on); }
  //                                         ^ TS2339: Property 'missing' does not exist on type 'Condition<boolean>'.
}
typeOf(new Field() != 1).is<Negation>();
typeOf(new Field() != 'a').is<string>();

class Lazy { private lazy = 0; }
declare global {
  interface OperatorDefinitions {
    lazy: OperatorDefinition<'==', (a: Lazy, b: number) => Condition, { not: (is: Condition) => Negation }>;
  }
}
typeOf(1 != new Lazy()).is<Negation>();

// Methods under the symbols.
class Mask {
  [Symbol.equality](_: number) { return 'is' as const; }
  [Symbol.inequality](_: number) { return 'is not' as const; }
}
class Half { [Symbol.equality](_: number) { return new Condition(0); } }
typeOf([new Mask() != 1, 1 != new Mask()]).is<'is not'[]>();
typeOf(new Half() != 1).is<boolean>();
// With `any`, a comparison is a boolean only if all that could serve it give one.
class Ordered { ordered = 0; @operator('<', Number) below(n: number) { return new Condition(n); } }
class Plain { plain = 0; @operator('==') is(_: Plain) { return true; } }
declare const anything: any;
typeOf(id == anything).is<any>();
typeOf(anything != new Mask()).is<any>();
typeOf(anything > new Ordered()).is<any>();
typeOf([anything == new Ordered(), new Plain() == anything, anything == 1]).is<boolean[]>();

void [new Mask() != 'a', new Half() != 'a'];
//    ^ TS2365: Operator '!=' is not defined for 'Mask' and 'string'.
//                       ^ TS2365: Operator '!=' is not defined for 'Half' and 'string'.
