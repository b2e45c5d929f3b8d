// An operand that is already an error adds no second one.
'use overloading';
import { Vector } from './vector.js';
declare const u: Vector;

const a: Vector = misspelt + u;
//                ^ TS2304: Cannot find name 'misspelt'.
const b: Vector = u + 2 * misspelt;
//                        ^ TS2304: Cannot find name 'misspelt'.
const c: Vector = 2 * u.nothing + u;
//                      ^ TS2339: Property 'nothing' does not exist on type 'Vector'.
const d: Vector = -(u * 'x') * 2;
//                  ^ TS2365: Operator '*' is not defined for 'Vector' and 'string'.
const e: Vector = (u * misspelt) / 2;
//                     ^ TS2304: Cannot find name 'misspelt'.
const wrong = u / 2;
//            ^ TS2365: Operator '/' is not defined for 'Vector' and 'number'.
(wrong * 2 + u).x;
