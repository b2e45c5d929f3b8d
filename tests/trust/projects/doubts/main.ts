'use overloading: index';
import { attempt, seen, show } from './show.js';

class Vector {
  constructor(readonly x: number) {}
  @operator('+') plus(v: Vector) { return new Vector(this.x + v.x); }
  @operator('*', Number) times(k: number) { return new Vector(this.x * k); }
  @operator('==') equals(v: Vector) { return this.x === v.x; }
}
const v = new Vector(1);
show(v + v); // direct

const anything: any = v;
show(anything + v); // dispatches
const scaled = anything * 2;
show(scaled + scaled); // dispatches
const unknown: unknown = v;
show(unknown == v); // dispatches
for (const either of [v, 2]) show(either * 3); // dispatches
for (const maybe of [v, null]) show(maybe == v); // dispatches
const equal = <T>(a: T, b: T) => a == b; // dispatches
show(equal(v, new Vector(1)));
const viaInterface: { x: number } = v;
show(viaInterface == viaInterface); // dispatches

// A subclass with a definition of its own, and with another type of result.
class Shape {
  constructor(readonly area: number) {}
  @operator('*') product(other: Shape) { return this.area * other.area; }
  @operator('-') less(other: Shape) { return this.area - other.area; }
}
class Square extends Shape {
  @operator('*') squared(other: Square) { return new Vector(this.area * other.area); }
}
const shapes: Shape[] = [new Shape(2), new Square(3)];
for (const shape of shapes) {
  const product = shape * shape; // dispatches
  show(product + product); // dispatches
  show(shape - shape); // direct
}

// One on the right, one that a function makes, and one behind a cast.
class Base { @operator('%') rest(_: Base) { return 'base'; } @operator('/') over(_: Base) { return 'base'; } @operator('|') or(_: Base) { return 'base'; } }
class Right extends Base {}
Function.defineOperator('%', [Base, Right], () => 'right');
const made = (() => new (class extends Base { @operator('/') own(_: Base) { return 'made'; } })())();
class Hidden extends (Base as any) { @operator('|') own(_: Hidden) { return 'hidden'; } }
const bases: Base[] = [new Right(), made, new Hidden() as any];
for (const base of bases) {
  show(base % base); // dispatches
  show(base / base); // dispatches
  show(base | base); // dispatches
}

// A subclass that adds a method, or a definition that hides one.
class Bits {
  [Symbol.equality](_: Bits) { return true; }
  [Symbol.bitwiseAnd](_: Bits) { return 'method'; }
  count() { return 0; }
}
class MoreBits extends Bits { [Symbol.inequality](_: Bits) { return true; } }
Function.defineOperator('&', [MoreBits, Bits], () => 'table');
const bits: Bits = new MoreBits();
show(bits != bits); // dispatches
show(bits & bits); // dispatches

// Classes that TypeScript cannot tell apart, and two that it can.
class Metres { constructor(readonly length: number) {} @operator('+') add(o: Metres) { return `${this.length + o.length} m`; } }
class Feet { constructor(readonly length: number) {} add(o: Feet) { return `${this.length + o.length} ft`; } }
const lengths: Metres[] = [new Metres(1), new Feet(2)];
for (const length of lengths) show(length + length); // dispatches
class Crate { constructor(readonly item: number) {} @operator('+') pack(_: Crate) { return 'crate'; } }
class Parcel<T> { constructor(readonly item: T) {} pack(_: Parcel<T>) { return 'parcel'; } }
const crate: Crate = new Parcel(1);
show(crate + crate); // dispatches
class Euros { readonly unit = 'EUR'; @operator('+') total(_: Euros) { return 'euros'; } }
class Pounds { readonly unit = 'GBP'; @operator('+') total(_: Pounds) { return 'pounds'; } }
show(new Euros() + new Euros(), new Pounds() + new Pounds()); // direct

// Plain objects that only look like the class.
class Point { x = 1; y = 2; }
Function.defineOperator('+', [Point, Point], (a, b) => a.x + b.x);
const points: Point[] = [new Point(), JSON.parse('{ "x": 1, "y": 2 }')];
for (const point of points) show(point + point); // dispatches
class Tone { pitch = 1; @operator('+') mixed(_: Tone) { return 'chord'; } }
const tone: Tone = { pitch: 2, mixed: () => 'imitation' };
show(tone + tone); // dispatches
class Shade { depth = 1; @operator('+') blended(_: Shade) { return 'blend'; } lighter() {} }
const [first, second] = [{ blended: () => 'imitation' }, { lighter() {} }];
const shade: Shade = { depth: 2, ...first, ...second };
show(shade + shade); // dispatches

// Each call makes a class of its own.
function family() {
  class Member { @operator('+') meet(_: Member) { return 'same family'; } }
  return new Member();
}
show(family() + family()); // dispatches

// A definition that is replaced.
class Rounded { round() {} }
Function.defineOperator('-', [Rounded], () => 0);
const setDigits = (digits: number) => Function.defineOperator('-', [Rounded], () => digits);
for (const digits of [1, 2]) show(setDigits(digits), -new Rounded()); // dispatches

// TypeScript keeps a narrowing across a call that undoes it.
let size: number | Vector = 1;
const holder: { size: number | Vector } = { size: 1 };
const grow = () => (size = holder.size = v);
if (typeof holder.size === 'number') {
  grow();
  show(size * 2); // dispatches
  show(holder.size * 2); // dispatches
}
const narrowed = (value: number | Vector) => (typeof value === 'number' ? value * 2 : value * 3); // -> value * 2 : value.times(3)
show(narrowed(1), narrowed(v));

// Type errors.
show((v as number) * 2); // dispatches
// @ts-expect-error
show((v as number) * 2); // dispatches
attempt(() => v + 1); // dispatches

// A symbol as the key skips the overload.
class Row { @operator('[]') cell(key: PropertyKey) { return `cell ${String(key)}`; } }
for (const key of ['a', Symbol.iterator]) show(new Row()[key]); // dispatches
const record: Record<string, number> = { a: 1 };
show(record[seen('a')]); // dispatches

// The checker takes the definition of a class with the same members, and its type of result.
class Plank { width = 1; sand() {} @operator('^') area(_: Plank) { return 2; } }
class Board { width = 1; depth = 1; sand() {} area(_: Plank) { return 2; } [Symbol.bitwiseXor](_: Board) { return v; } }
const area = new Board() ^ new Board(); // -> [Symbol.bitwiseXor](
show(area * 2); // dispatches
