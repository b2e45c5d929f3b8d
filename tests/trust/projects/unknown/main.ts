'use overloading';
import { show } from './show.js';

class Vector {
  constructor(readonly x: number) {}
  @operator('+') plus(v: Vector) { return new Vector(this.x + v.x); }
}
// Whatever gets the function can define anything with it.
const install = (define: any) => {
  define('+', [Vector, Vector], () => 'replaced');
  define('==', [String, String], () => 'compared');
};
install(Function.defineOperator);

const v = new Vector(1);
show(v + v); // dispatches
show(String(v.x) == '2'); // dispatches
show(v.x + 1); // -> v.x + 1
