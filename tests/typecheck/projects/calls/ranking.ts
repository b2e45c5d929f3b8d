// Where types cannot show which definition is nearer, the result is the union.
'use overloading: assign';
import { defineOperator } from 'ovl-transpile/runtime';

class A { #a = 0; }
class B extends A { #b = 0; }
class X { #x = 0; }
class Y extends X { #y = 0; }
class Z extends Y { #z = 0; }
defineOperator('-', [B, X], () => 'text');
defineOperator('-', [A, Z], () => 42);
typeOf(new B() - new Z()).is<string | number>();
typeOf(new B() - new Y()).is<string>();

defineOperator('+=', [Number, A], (n) => n + 100);
let count = 1;
typeOf((count += new A())).is<number>();
