'use overloading';
// Every construct that is rewritten, on operands whose types would refuse the generated code.
import { operator } from 'ovl-transpile/runtime';

export class Vector {
  #uses = 0;
  constructor(readonly x: number) {}
  @operator('+') plus(other: Vector) { return new Vector(this.x + other.x + this.#uses++ * this.#uses); }
  @operator('*', Number) times(k: number) { return new Vector(this.x * k); }
  @operator('-') opposite() { return new Vector(-this.x); }
  @operator('<=>') compare(other: Vector) { return this.x - other.x; }
  @operator('[]') at([i, j]: [number, number]) { return i + j; }
  @operator('()') mix(weight: number, other: Vector) { return this.x * weight + other.x; }
  @operator('+', String) along(axis: 'x' | 'y') { return axis; }
}

export const sum = (a: Vector, b: Vector, k: number): Vector => -a + b * k + 2 * a;
export const tests = (a: Vector, b: Vector, text: string) => [a == b, a > b, text < 'm', text + 1, 1n + BigInt(text)];

export function writes(box: { v: Vector; counts: number[] }, get: () => { n: number }, v: Vector, n = get().n++) {
  box.v += v;
  get().n *= 2;
  v++;
  for (let i = 0; i < n; i++) box.counts.push(i++ + --n);
  return v;
}

export function brackets(list: number[], table: Record<string, number>, key: string, maybe?: { f(n: number): number }) {
  [list[0], table[key]] = [1, 2];
  table[key] ??= 3;
  list[0] = list[1]! + 1;
  delete table[key];
  return [key in table, maybe?.f(1), maybe?.['f'](2)];
}

export function calls<T>(list: T[], make: <R>(from: (item: T) => R) => R, on: (handlers: { done(n: number): void }) => void) {
  on({ done: (n) => void n });
  return [list.map((item, index) => [item, index]), make<T>((item) => item), /* @__PURE__ */ list.find((item) => item)];
}

export namespace Tax {
  export const gross = (net: number) => net * 1.2;
  export const sample = gross(100);
}

// @ts-expect-error
export const wrong: string = new Vector(1).x;
