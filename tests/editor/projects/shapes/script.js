// @ts-check
'use overloading';
import { middle } from './closed.js';

export class Money {
  /** @param {number} cents */
  constructor(cents) { this.cents = cents; }
  /** @param {Money} other */
  @operator('+') add(other) { return new Money(this.cents + other.cents); }
}
export const total = new Money(1) + new Money(2);
export const double = middle * 2;
/** @type {string} */
export const wrong = total + total;
