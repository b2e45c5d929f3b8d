import { defineOperator } from 'ovl-transpile/runtime';

class Length { metres = 0; }
const units = { Length };

Function.defineOperator(Length + Length, (a, b) => a.metres + b.metres);
defineOperator(Number * units.Length, (k, a) => (typeOf(k).is<number>(), [a]), { commutative: false });
defineOperator(-Length, (a) => `${a.metres}`);
defineOperator(Length -= Number, (a, k) => void (a.metres -= k));
defineOperator(Length / String, (a, b) => a.metres / b.metres);
//                                                     ^ TS2339: Property 'metres' does not exist on type 'string'.

export function use(length: Length) {
  'use overloading: assign';
  defineOperator(Length % Length, (a, b) => typeOf([a, b]).is<Length[]>());
  typeOf(length + length).is<number>();
  typeOf(2 * length).is<Length[]>();
  typeOf(-length).is<string>();
  length -= 1;
  void [length * 2];
  //    ^ TS2365: Operator '*' is not defined for 'Length' and 'number'.
}
