'use overloading: index, call';
import { middle } from './closed.js';
import { Curve, Row } from './others.js';
import { Vector } from './vector.js';

const u = new Vector(1, 2), v = new Vector(3, 4);
export const label = 'größe 😀', sum = u + 2 * v;
export const product = u * v;
export let moving = -middle;
moving += u;
export const span = new Date() - new Date(0);
export const cell = new Row()[1];
const curve = new Curve();
export const point = curve(0.5, 2);
export function size(vector: Vector, unit: string) { return `${vector.x}${unit}`; }
export function report() { return size((u + v).scaled(2, 3) + v, 'm'); }
export const east = (u + v).x + 1;
