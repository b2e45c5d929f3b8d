import { operator } from 'ovl-transpile/runtime';

const labelled = (type: any) => {
  type.label = 'labelled';
};

@labelled
export class Vec {
  constructor(public x: number, public y: number) {}
  @operator('+') plus(v: Vec): Vec { return new Vec(this.x + v.x, this.y + v.y); }
  @operator('*', Number) times(k: number): Vec { return new Vec(this.x * k, this.y * k); }
  @operator('/', Number) over(k: number): Vec {
    if (k === 0) throw new Error('divided by zero');
    return this.times(1 / k);
  }
  toString() { return `(${this.x}, ${this.y})`; }
}
