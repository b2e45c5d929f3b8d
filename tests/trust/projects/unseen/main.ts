'use overloading: index';
// TypeScript does not read this file, nor the package's code.
import './setup.js';
import 'repeats';
import { Vector } from './vector.js';
import { show } from './show.js';

const v = new Vector(1), list = [1, 2, 3];
show(v + v); // dispatches
show(list[-1]); // dispatches
const joined = 'a' + 1; // dispatches
show(joined + joined); // dispatches
show('b' < 'a'); // dispatches
show(v.x * 2, 'a' + 'b'); // -> v.x * 2, 'a' + 'b'
show(v - v); // direct
