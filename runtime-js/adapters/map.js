// Square brackets, `in` and `delete` for the entries of a Map.
import { defineOperator } from '../index.js';

/** @type {Record<string, (map: Map<unknown, unknown>, key: unknown, value?: unknown) => unknown>} */
const table = {
  '[]': (map, key) => map.get(key),
  '[]=': (map, key, value) => map.set(key, value),
  in: (map, key) => map.has(key),
  delete: (map, key) => map.delete(key),
};

export default function overloadMap() {
  for (const [op, apply] of Object.entries(table)) defineOperator(op, [Map], apply);
}
