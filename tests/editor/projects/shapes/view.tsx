'use overloading';
import { Vector } from './vector.js';

declare global { namespace JSX { interface IntrinsicElements { line: { along: Vector } } } }
export const Arrow = (from: Vector, to: Vector) => <line along={(to + -from).scaled(2)} />;
