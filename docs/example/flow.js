'use overloading';
import './edges.js';
import { Vec } from './vec.js';

export const size = new Vec(960, 500);
const current = new Vec(0.25, 0);

/** Each whirlpool turns the water around it, the faster the nearer. */
function velocityAt(point, whirlpools) {
  let velocity = current;
  for (const { centre, spin } of whirlpools) {
    const offset = point - centre;
    velocity += (spin * ~offset) / (offset * offset + 1500);
  }
  return velocity;
}

/** Where the water at `point` is one frame later, by the midpoint method. */
export function drift(point, whirlpools) {
  const halfway = point + velocityAt(point, whirlpools) / 2;
  return point + velocityAt(halfway, whirlpools);
}
