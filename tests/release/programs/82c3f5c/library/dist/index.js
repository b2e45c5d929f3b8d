// The declarations of this file need neither import.
import { daysBetween } from './dates.js';
import { Internal } from './internal.js';
export * from './vector.js';
export { Box } from './box.js';
export { Money } from './money.js';
export { Term } from './term.js';
export const week = daysBetween(new Date(0), new Date(7 * 864e5)) * new Internal().one;
