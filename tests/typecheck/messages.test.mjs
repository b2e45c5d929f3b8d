// What the messages about operators say below their first lines.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { ovlTsc, project, versions } from './support.mjs';

const main = `'use overloading';
class Vector {
  private x = 0;
  @operator('*', Number) times(_k: number) { return this; }
  @operator('*') dot(_other: Vector) { return 0; }
  @operator('<', Number) below(_k: number) { return new Mask(); }
  [Symbol.minus](_other: Date) { return this; }
}
class Mask {
  @operator('&') and(_other: Mask) { return this; }
  @operator('|') or(_other: Mask) { return this; }
  @operator('*', Vector) select(v: Vector) { return v; }
  @operator('*', Boolean) unrelated(_on: boolean) { return this; }
}
declare const u: Vector, limit: (v: Vector) => () => void;
u * 'x';
u - 1;
u < 1 && u < 2;
export class Body { @limit(u * 2) move() {} }
`;

const EXPECTED = `main.ts(16,1): error TS2365: Operator '*' is not defined for 'Vector' and 'string'.
  It is defined for 'Mask' and 'Vector'.
  It is defined for 'Vector' and 'Vector'.
  It is defined for 'Vector' and 'number'.
main.ts(17,1): error TS2365: Operator '-' is not defined for 'Vector' and 'number'.
  Argument of type 'number' is not assignable to parameter of type 'Date'.
main.ts(18,1): error TS2872: This condition is always true, because the comparison gives 'Mask', which is an object.
  To combine comparisons, use '&' and '|', as in (a < b) & (c < d).
main.ts(19,21): error TS1329: 'limit(u * 2)' accepts too few arguments to be used as a decorator here. Did you mean to call it first and write '@limit(u * 2)()'?
`;

for (const version of versions) {
  test(`TypeScript ${version}`, () => assert.equal(ovlTsc(project(version, { 'main.ts': main })).stdout, EXPECTED));
}
