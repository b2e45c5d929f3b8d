import Fraction from 'fraction.js';
import overload from 'ovl-transpile/adapters/fraction';

overload(Fraction);
