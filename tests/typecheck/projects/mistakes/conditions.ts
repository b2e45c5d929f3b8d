// A comparison that gives an object is always true.
'use overloading';

class Condition { @operator('&') and(_other: Condition) { return this; } }
class Column {
  private name = '';
  @operator('<', Number) below(_n: number) { return new Condition(); }
  @operator('==', String) is(_text: string) { return new Condition(); }
  @operator('==', Number) find(_n: number): Condition | null { return null; }
}
declare const age: Column, flag: boolean;

void [age < 18 && age == 'Ann'];
//    ^ TS2872: This condition is always true, because the comparison gives 'Condition', which is an object.
void [age == 'Ann' || flag];
//    ^ TS2872: This condition is always true, because the comparison gives 'Condition', which is an object.
void [!(18 > age)];
//      ^ TS2872: This condition is always true, because the comparison gives 'Condition', which is an object.
void [age < 18 ? 1 : 2];
//    ^ TS2872: This condition is always true, because the comparison gives 'Condition', which is an object.
if (flag && age < 18) void 0;
//          ^ TS2872: This condition is always true, because the comparison gives 'Condition', which is an object.
for (; age < 18; ) break;
//     ^ TS2872: This condition is always true, because the comparison gives 'Condition', which is an object.

typeOf((age < 18) & (age == 'Ann')).is<Condition>();
typeOf(flag && age < 18).is<false | Condition>();
if (age == 1) void 0;
