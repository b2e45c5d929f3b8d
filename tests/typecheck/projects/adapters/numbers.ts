'use overloading';
import Big from 'big.js';
import { BigNumber } from 'bignumber.js';
import { Complex } from 'complex.js';
import { Decimal } from 'decimal.js';
import Fraction from 'fraction.js';
import overloadComplex from 'ovl-transpile/adapters/complex';
import overloadDecimal from 'ovl-transpile/adapters/decimal';
import overloadFraction from 'ovl-transpile/adapters/fraction';

for (const library of [Decimal, Big, BigNumber]) overloadDecimal(library);
overloadFraction(Fraction);
overloadComplex(Complex);

declare const d: Decimal, big: Big, wide: BigNumber, f: Fraction, z: Complex, either: Decimal | number;

typeOf((1 - d) * '1.5' / -d % 2n ** d + d).is<Decimal>();
typeOf(either * d).is<Decimal>();
typeOf(2 * big + big).is<Big>();
typeOf(wide ** 2 - wide).is<BigNumber>();
typeOf(1 / f + f * '1/3').is<Fraction>();
typeOf(-z * z + 1).is<Complex>();
typeOf([d == 1, '1' != d, 1 < d, d >= d, f > 0, z == 0]).is<boolean[]>();
typeOf('total: ' + d).is<string>();
void [d + big, z % 2];
//    ^ TS2365: Operator '+' is not defined for 'Decimal' and 'Big'.
//             ^ TS2365: Operator '%' is not defined for 'Complex' and 'number'.
