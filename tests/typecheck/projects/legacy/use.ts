'use overloading: index';
import { operator } from 'ovl-transpile/runtime';

export class Cents {
  @operator('-', Cents) minus(_: Cents) { return 'cents'; }
  @operator('-') negated() { return new Meters(-1); }
  @operator('[]') digit(_: number) { return new Meters(1); }
}
export const length = 2 * new Meters(1) + new Cents()?.[0];
typeOf(-new Cents() * 2).is<Meters>();
typeOf(length).is<Meters>();
typeOf(length / length).is<number>();
typeOf(new Cents() - new Cents()).is<string>();
void [length - length];
//    ^ TS2365: Operator '-' is not defined for 'Meters' and 'Meters'.
