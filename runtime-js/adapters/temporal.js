// Operators for Temporal, native or a polyfill.
import { defineOperator } from '../index.js';

/** @typedef {(a: any, b?: any) => unknown} Apply */

/** The classes of points in time. Each has `add`, `subtract`, `since` and a static `compare`. */
const points = ['Instant', 'ZonedDateTime', 'PlainDateTime', 'PlainDate', 'PlainTime', 'PlainYearMonth'];

/** @type {(op: string, types: any[], apply: Apply) => void} */
const define = defineOperator;

/** @param {Record<string, any>} Temporal The namespace. */
export default function overloadTemporal(Temporal) {
  if (!Temporal?.Duration || !points.every((name) => Temporal[name])) {
    throw new TypeError('this adapter takes the Temporal namespace');
  }
  const { Duration, PlainMonthDay } = Temporal;

  for (const Type of [Duration, ...points.map((name) => Temporal[name])]) {
    // `duration + point` comes with this, since `+` commutes.
    define('+', [Type, Duration], (a, duration) => a.add(duration));
    define('-', [Type, Duration], (a, duration) => a.subtract(duration));
    define('<=>', [Type, Type], (a, b) => Type.compare(a, b));
    if (Type !== Duration) define('-', [Type, Type], (a, b) => a.since(b));
  }
  define('-', [Duration], (duration) => duration.negated());
  define('==', [PlainMonthDay, PlainMonthDay], (a, b) => a.equals(b));
}
