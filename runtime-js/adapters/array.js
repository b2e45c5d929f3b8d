// Negative indices count from the end of an array. Every other key means what it always does.
import { defineOperator } from '../index.js';

/** @type {(key: any) => boolean} */
const isNegative = (key) => Number.isInteger(key) && key < 0;

/** @type {(list: unknown[], key: any) => any} */
const position = (list, key) => (isNegative(key) && -key <= list.length ? list.length + key : key);

/** @type {Record<string, (list: unknown[], key: unknown, value?: unknown) => unknown>} */
const table = {
  '[]': (list, key) => list[position(list, key)],
  '[]=': (list, key, value) => {
    const at = position(list, key);
    // Natively this would add a property named "-4", which no loop over the array sees.
    if (isNegative(at)) throw new RangeError(`index ${at} is before the start of an array of length ${list.length}`);
    list[at] = value;
  },
  in: (list, key) => position(list, key) in list,
  delete: (list, key) => delete list[position(list, key)],
};

export default function overloadArray() {
  for (const [op, apply] of Object.entries(table)) defineOperator(op, [Array], apply);
}
