import { Box, Money, Vector, twice, week } from 'shapes';

const v: Vector = twice(new Vector(week)).plus(new Vector(1));
export const results = [v.x, new Box('a').pair(new Box(1)).item, new Money().plus(new Money())];
