'use overloading: index';
import { Vector } from './words.js';

type Shape = { kind: 'point'; at: Vector } | { kind: 'circle'; radius: number };
declare const shapes: Shape[], things: unknown[], shape: Shape, i: number;

if (shapes[i].kind == 'point') typeOf(shapes[i].at * 2).is<Vector>();
if (things[0] instanceof Vector) typeOf(things[0] * 2).is<Vector>();
if (shape['kind'] === 'point') typeOf(shape.at * 2).is<Vector>();

class Rows {
  @operator('[]') row(_: number) { return new Row(); }
}
class Row {
  @operator('[]') cell(_: number) { return new Vector(); }
}
export function noSemicolons(rows: Rows) {
  const sum = rows[i][i] + rows[i][i]
  rows[i][i].x = 1
  typeOf(sum * 2).is<Vector>()
}
