'use overloading';
import { Count, Term, show } from './library.js';

const a = new Term('a');
const b = new Term('b');
let m = new Term('m');

show(a + 'bin', 'usr' + a, a + 'usr' + 'bin');
show(a == b, a == a, 1 == a, new Term('c') == new Term('d'), a == []);
show(a < b ? true : false, a < b ? a : b, a < b || a == b);
show([1] == [1], a < 50 ? a : 50, a | 'text');
show(+a, a * 1, '' + a, a * 0, a | b, a | 0, ~~a, a & a);
show(Math.pow(a, 2), Math.sqrt(a * a + b * b));
m = 2 * m;
m -= m - b;
show(m);

const count = new Count(0);
while (count < 3) {
  count << 2;
}
show(count.n);
