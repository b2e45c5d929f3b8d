import overloadArray from 'ovl-transpile/adapters/array';
import { Vector } from './vector.js';

overloadArray();
Function.defineOperator('+', [Vector, Vector], () => 'replaced');
Function.defineOperator('+', [String, Number], (text, count) => new Vector(text.length + count));
