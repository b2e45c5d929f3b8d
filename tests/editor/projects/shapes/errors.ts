'use overloading';
import { Vector } from './vector.js';

const u = new Vector(1, 2);
export const name: string = u * u;
export const twice = u + u * 'twice';
export const far = 'é😀' + (u + u).z;
