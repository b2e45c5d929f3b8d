'use overloading';
import { seen, show } from './show.js';

export class Vector {
  constructor(readonly x: number) {}
  @operator('+') plus(v: Vector) { return new Vector(this.x + v.x); } // -> this.x + v.x
  @operator('-') minus(v: Vector) { return new Vector(this.x - v.x); }
  @operator('-') negated() { return new Vector(-this.x); } // -> (-this.x)
  @operator('*', Number) times(k: number) { return new Vector(this.x * k); }
  @operator('*') dot(v: Vector) { return this.x * v.x; }
  @operator('/', Number, { reversed: true }) into(k: number) { return k / this.x; }
  @operator('+', Number) shifted(k: number) { return new Vector(this.x + k); }
  @operator('--') previous() { return new Vector(this.x - 100); }
  @operator('==') equals(v: Vector) { return this.x === v.x; }
  @operator('<') below(v: Vector) { return this.x < v.x; }
  @operator('<=') 'at most'(v: Vector) { return this.x <= v.x; }
  @operator('|') #either(v: Vector) { return `either ${this.x} ${v.x}`; }
  @operator('&') private both(v: Vector) { return `both ${this.x} ${v.x}`; }
  @operator('^') static mix(a: Vector, b: Vector) { return `mix ${a.x} ${b.x} ${this.name}`; }
  doubled() { return this + this; } // -> this.plus(this)
}
class Loud extends Vector {
  override plus(v: Vector) { show('override'); return super.plus(v); }
}

const u = new Vector(1), v = new Vector(2), loud: Vector = new Loud(3);
show(u + v, loud + v, u + loud); // -> u.plus(v), loud.plus(v), u.plus(loud)
show((u + v) * 2 - -u); // -> (u.plus(v)).times(2).minus(u.negated())
show(2 * u, 6 / v); // -> u.times(2), v.into(6)
show(seen(2) * seen(u), seen(6) / seen(v)); // direct
show(u * v + 1); // -> u.dot(v) + 1
show(u == v, u != v, u < v, u > v); // -> u.equals(v), !u.equals(v), u.below(v), v.below(u)
show(seen(u) >= seen(v), u <= v); // -> u["at most"](v)
show(u | v, u & v, u ^ v, loud ^ loud); // direct
show(u.doubled(), loud.doubled());

let sum = u, factor = 2;
sum += v; // -> sum = sum.plus(v)
show(sum++, ++sum, sum--, --sum); // direct
show(factor * (factor = 5, u)); // direct
show(sum + (sum = v), sum); // direct
const bodies = [{ position: u }];
seen(bodies)[seen(0)].position += seen(v); // direct
show(bodies);

const twice = <T extends Vector>(value: T) => value + value; // -> value.plus(value)
const branded = u as Vector & { readonly unit?: 'metres' };
show(twice(loud), branded + v); // -> branded.plus(v)
show((seen(true) ? u : new Loud(4)) + v); // direct
const maybe = seen(true) ? u : undefined;
if (maybe) show(maybe + v); // -> maybe.plus(v)

class Box<T> {
  constructor(readonly items: T[]) {}
  @operator('+') joined(other: Box<T>) { return new Box([...this.items, ...other.items]); }
}
show(new Box([1]) + new Box([2])); // -> new Box([1]).joined(new Box([2]))

// What stood in front of an operand may have kept it from starting a statement.
function onNextLine() {
  return -
    u;
}
const fromLiteral = () => 2 * { u }.u;
show(onNextLine(), fromLiteral())
2 * [seen(v)][0]
show(await Promise.resolve(u) + v, -await Promise.resolve(u), <Vector>u + v); // direct

enum Level { Low = 1, High }
let count = 0, big = 2n, text = 'a';
show(count++, count += Level.High, -big); // -> count++, count += Level.High
show(text + count, text < 'b', text == 'a', big * big); // -> text + count, text < 'b', text == 'a', big * big
show(count < factor, count > seen(2) * u * v); // direct
