// `point % size` brings a point back onto the canvas. Edit it while the page runs: the new
// definition replaces the old one, and the simulation goes on from where it was.
import { Vec } from './vec.js';

const inside = (n, limit) => ((n % limit) + limit) % limit;

Function.defineOperator('%', [Vec, Vec], (point, size) => new Vec(inside(point.x, size.x), inside(point.y, size.y)));

if (import.meta.hot) import.meta.hot.accept();
