import { defineOperator } from 'ovl-transpile/runtime';

/** The time between two dates. */
defineOperator('-', [Date, Date], (later, earlier) => later.getTime() - earlier.getTime());

export class Row {
  [Symbol.getIndex](column: number) { return `cell ${column}`; }
}
export class Curve {
  [Symbol.invoke](time: number, steps = 1) { return [time, steps]; }
}
export class Column {
  [Symbol.equality](value: number) { return { sql: `= ${value}` }; }
}
export function helper(count: number) { return count; }
