'use overloading';
import * as math from 'mathjs';
import type { BigNumber, Complex, Fraction, Matrix, Unit } from 'mathjs';
import overloadMathjs from 'ovl-transpile/adapters/mathjs';

overloadMathjs(math);
overloadMathjs(math.create(math.all));

declare const a: Matrix, length: Unit, z: Complex, f: Fraction, big: BigNumber;

typeOf(2 * a * a + a / z - [[1]]).is<Matrix>();
typeOf(length * a).is<Matrix>();
typeOf(a != a).is<Matrix>();
typeOf(-length * 2 + length ** 2 / big).is<Unit>();
typeOf(length / length).is<Unit | number>();
typeOf(f * z + 1).is<Complex>();
typeOf(1 / f % 2).is<Fraction>();
typeOf(big ** 2 - 1n).is<BigNumber>();
typeOf([length < length, z == 0, 1 >= f]).is<boolean[]>();
typeOf([[1, 2] * length, z * [1, 2], [1, 2] - big, [1, 2] != f]).is<any[][]>();
void [length + 1, f + big];
//    ^ TS2365: Operator '+' is not defined for 'Unit' and 'number'.
//                ^ TS2365: Operator '+' is not defined for 'Fraction' and 'BigNumber'.
