'use overloading';
import { Body } from './checked.js';
import { sum, Vector } from './vector.js';

declare global { namespace JSX { interface IntrinsicElements { dot: { at: Vector } } } }

typeOf(sum).is<Vector>();
typeOf(new Body().at / sum).is<number[]>();
typeOf(new Date() - new Date()).is<string>();
export const dots = [<dot at={sum * 2} />, <dot at={sum / sum} />];
//                                              ^ TS2739: Type 'number[]' is missing the following properties from type 'Vector': x, plus, #times
