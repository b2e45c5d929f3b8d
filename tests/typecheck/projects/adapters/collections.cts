'use overloading: index';
import overloadArray = require('ovl-transpile/adapters/array');
import overloadMap = require('ovl-transpile/adapters/map');
import overloadSet = require('ovl-transpile/adapters/set');
import { defineOperator } from 'ovl-transpile/runtime';

overloadArray();
overloadMap();
overloadSet();
defineOperator('~', [RegExp], (pattern) => pattern.source);

declare const numbers: Set<number>, ages: Map<string, number>;

typeOf(~/x/).is<string>();
typeOf((numbers | numbers) - new Set(['a'])).is<Set<number>>();
typeOf(numbers >= numbers && 1 in numbers).is<boolean>();
typeOf(ages['Ann']).is<number | undefined>();
typeOf(['a'][-1]).is<string>();
ages['Ann'] = 1;
ages['Ann'] ??= 1;
ages['Ann']! += 1;
if ('Ann' in ages) delete ages['Ann'];
void [(ages['Ann'] = 'x'), ages[1], (ages['Ann'] += 1)];
//     ^ TS2322: Type 'string' is not assignable to type 'number'.
//                         ^ TS2365: Operator '[]' is not defined for 'Map<string, number>' and 'number'.
//                                   ^ TS2532: Object is possibly 'undefined'.
