export * from './vector.js';
export { Box } from './box.js';
export { Money } from './money.js';
export { Term } from './term.js';
export declare const week: number;
import "./dates.js";
