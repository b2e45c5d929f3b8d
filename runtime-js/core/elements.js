// For `m[[i, j]]`. A parameter `[i, j]` runs the whole protocol of iteration, which makes a function
// too large to inline, so optimized code reads the elements of a plain array by their indices.
import { getPrototypeOf, symbolClass } from './builtins.js';

const { iterator } = symbolClass;
const iterate = [].values;
const arrayIterator = getPrototypeOf([].values());
const { next } = arrayIterator;

/** Takes as many elements as a pattern would. @param {any} key @param {number} count */
const take = (key, count) => {
  const taken = [];
  for (const element of key) if (taken.push(element) === count) break;
  while (taken.length < count) taken.push(void 0);
  return taken;
};

/** Something whose first indices hold what a pattern would get. @param {any} key @param {number} count */
export const elements = (key, count) =>
  key[iterator] === iterate && arrayIterator.next === next && key.length >= count ? key : take(key, count);
