'use overloading';
// TypeScript does not read this file, and so knows nothing of the adapter that it installs.
import './setup.js';
import 'ovl-transpile/runtime';
import Fraction from 'fraction.js';
import { show } from './show.js';

class Share extends Fraction {
  [Symbol.plus](_: Share) { return 'method'; }
}
show(String(new Share(1, 2) + new Share(1, 4))); // dispatches
show('a' < String(1)); // -> 'a' < String(1)
