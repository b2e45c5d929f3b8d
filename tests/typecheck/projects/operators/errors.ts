import { Counter, Vector, Vector3 } from './vector.js';

declare let u: Vector, w: Vector3, counter: Counter, maybe: Vector | undefined;
const fixed = new Vector(0, 0);

export function inside() {
  'use overloading';
  u * 'x';
//^ TS2365: Operator '*' is not defined for 'Vector' and 'string'.
  const é = ['😀', u + u, (u + u) ** 2];
  //                      ^ TS2365: Operator '**' is not defined for 'Vector' and 'number'.
  const wrong: string = u + u, next: number = 'x';
  //    ^ TS2322: Type 'Vector' is not assignable to type 'string'.
  //                           ^ TS2322: Type 'string' is not assignable to type 'number'.
  void [1 & u];
  //    ^ TS2365: Operator '&' is not defined for 'number' and 'Vector'.
  void [w + u];
  //    ^ TS2365: Operator '+' is not defined for 'Vector3' and 'Vector'.
  void [u <= u];
  //    ^ TS2365: Operator '<=' is not defined for 'Vector' and 'Vector'.
  void [~u, u++];
  //    ^ TS2365: Operator '~' is not defined for 'Vector'.
  //        ^ TS2365: Operator '++' is not defined for 'Vector'.
  void [maybe + u];
  //    ^ TS2365: Operator '+' is not defined for 'Vector | undefined' and 'Vector'.
  void (u /= 2);
  //    ^ TS2365: Operator '/=' is not defined for 'Vector' and 'number'.
  void (u *= u);
  //    ^ TS2322: Type 'number' is not assignable to type 'Vector'.
  void (fixed += u);
  //    ^ TS2588: Cannot assign to 'fixed' because it is a constant.
  void ([u][nowhere]! += u);
  //        ^ TS2304: Cannot find name 'nowhere'.
  Math.abs(u + u);
  //       ^ TS2345: Argument of type 'Vector' is not assignable to parameter of type 'number'.
  const plain: Counter = {};
  //    ^ TS2740: Type '{}' is missing the following properties from type 'Counter': count, add, previous, #either, and 2 more.

  // @ts-expect-error
  u * 'x';
  // @ts-expect-error
  new Vector(
    1, 2,
  ) * 'x';
  u + // on several lines
    // @ts-expect-error
    new Vector('x', 2) +
    new Vector(1, 'y');
  //              ^ TS2345: Argument of type 'string' is not assignable to parameter of type 'number'.
  // @ts-ignore
  const ignored = u + u;
  typeOf(ignored).is<Vector>();
  /**/ // @ts-expect-error
  //   ^ TS2578: Unused '@ts-expect-error' directive.
  u + u;

  return () => {
    'use no overloading';
    return u + 1;
    //     ^ TS2365: Operator '+' cannot be applied to types 'Vector' and 'number'.
  };
}

export const outside = u + 1;
//                     ^ TS2365: Operator '+' cannot be applied to types 'Vector' and 'number'.
