'use overloading';
import { Vector } from './vector.js';

export const middle = (new Vector(0, 0) + new Vector(2, 2)) * 0.5;
export const left = (middle + middle).x;
