'use overloading';
import { defineOperator, operator } from 'ovl-transpile/runtime';

class Version {
  constructor(readonly parts: number) {}
  @operator('<=>') compare(other: Version) { return this.parts - other.parts; }
  @operator('<=>', String, { reversed: true }) after(text: string) { return Number(text) - this.parts; }
}
defineOperator('<=>', [Version, Number], (version, n) => version.parts - n);

declare const v: Version;
typeOf([v < v, v <= v, v == v, v != v, v >= v, v > v]).is<boolean[]>();
typeOf([v < 1, 1 <= v, v == 1, 1 != v, v >= '1', '1' > v]).is<boolean[]>();
void [v < 1n];
//    ^ TS2365: Operator '<' is not defined for 'Version' and 'bigint'.

// One of the three, defined beside it.
defineOperator('==', [Version, Boolean], () => 'replaced');
defineOperator('<=>', [Version, Boolean], () => 0);
typeOf(v == true).is<string>();
typeOf(v < true).is<boolean>();

class Rank { private rank = 0; }
declare global {
  interface OperatorDefinitions { rank: OperatorDefinition<'<=>', (a: Rank, b: number) => number> }
}
typeOf(2 >= new Rank()).is<boolean>();

export function setUp() {
  defineOperator('<=>', [Version, Date], (version, date) => version.parts < date.getTime());
  //                                                        ^ TS2322: Type 'boolean' is not assignable to type 'number | bigint'.
}
