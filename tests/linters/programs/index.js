'use overloading: index';
import { Term, show } from './library.js';

const row = new Term('row');
const text = row['text'];
const first = row[0];
show(text, first, row[row.length - 1], delete row[first]);
for (let i = 0; i < row.length; i++) {
  show(row[i]);
}
