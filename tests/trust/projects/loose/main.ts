'use overloading';
import { show } from './show.js';
import { doubled } from './unchecked.js';

export class Vector {
  constructor(readonly x: number) {}
  @operator('==') equals(v: Vector) { return this.x === v.x; }
  @operator('*', Number) times(k: number) { return new Vector(this.x * k); } // -> this.x * k
}
const v = new Vector(1), none: Vector = null;
show(v == none); // dispatches
show(doubled(v));
