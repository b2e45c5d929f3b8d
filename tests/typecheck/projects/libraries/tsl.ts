'use overloading: assign';
import overloadTsl from 'ovl-transpile/adapters/tsl';
import * as TSL from 'three/tsl';
import type { Node } from 'three/webgpu';

overloadTsl(TSL);

declare const x: Node<'float'>, i: Node<'int'>, v: Node<'vec3'>, m: Node<'mat4'>;

typeOf((1 - x) * 2 / -x % 3 + x ** 2).is<Node<'float'>>();
typeOf(TSL.uniform(1) * 2).is<Node<'float'>>();
typeOf(x * v + 0.5 * v).is<Node<'vec3'>>();
typeOf(m * v).is<Node<'vec4'>>();
typeOf((i << 2) | ~i).is<Node<'int'>>();
typeOf([x == 1, x != 1, 1 < x, x >= x]).is<Node<'bool'>[]>();
typeOf(v > 0).is<Node<'bvec3'>>();
v *= x;
i++;
void (x * 'text');
//    ^ TS2365: Operator '*' is not defined for 'Node<"float">' and 'string'.
