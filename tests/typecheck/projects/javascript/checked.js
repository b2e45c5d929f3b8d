#!/usr/bin/env node
// @ts-check
'use overloading';
import { Vector } from './vector.js';

const v = new Vector(1);
/** @type {string} */
const wrong = 2 * v + v;
//    ^ TS2322: Type 'Vector' is not assignable to type 'string'.
void [v - v];
//    ^ TS2365: Operator '-' is not defined for 'Vector' and 'Vector'.

export class Body {
  constructor() { this.at = v; }
  move() { this.at += v; }
}
