'use overloading: assign, index, call';
import { Vector } from './defined.js';

type Shape = { kind: 'square'; side: number } | { kind: 'circle'; radius: number };
enum Flag { A = 1 << 0, B = 1 << 1, Both = A | B }
declare const anything: any, shapes: Shape[], record: Record<string, string | undefined>;

export function narrowing(shape: Shape, text: string | number | null, maybe?: number, vector?: Vector) {
  if (shape.kind == 'square') shape.side * shape.radius;
  if (text == null) return text.length;
  if (typeof text == 'string') text.toFixed(text.length - 1);
  if ('radius' in shape) shape.radius.length;
  if (shapes[0].kind != 'circle') shapes[0].side.length;
  if (record['a']) record['a'].length + record['b'].length;
  if (vector != undefined && vector == vector) vector.x.length;
  return maybe + 1;
}

export function primitives(flag: Flag, big: bigint, literal: 'a' | 'b') {
  const unused = anything * 2;
  const both: Flag = flag | Flag.B, sum: number = anything + 1, power: bigint = -(big ** 2n);
  const product: string = anything * anything;
  big + 1;
  'é😀' * 2;
  literal == 'c';
  both++;
  new Date() - new Date();
  ({}) + [];
  sum(power, product);
  // @ts-expect-error
  big * 2;
  // @ts-expect-error
  big * 2n;
}

export const generic = <T extends number, K extends keyof Shape>(a: T, shape: Shape, key: K): Shape[K] => (a * a > 1 ? shape[key] : a);

export const long: { a: number } = {
  a:
    'one' +
    'two',
};
Math.max({
	tab: 1,
  b: 2,
  c: 3,
  d: 4,
} as const);
new Vector();
