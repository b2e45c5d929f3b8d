'use overloading: assign';
import { Term, shared, show } from './library.js';

const step = new Term('step');
const origin = new Term('origin');
let p = origin;
p = p + step;
show(p, origin);

const fixed = new Term('fixed');
fixed += step;
shared += step;

function push(position) {
  position += step;
}
function pushAlias() {
  let alias = origin;
  alias += step;
}
push(origin);
pushAlias();
show(fixed, shared, origin);
