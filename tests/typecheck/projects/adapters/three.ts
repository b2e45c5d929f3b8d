'use overloading: assign';
import overloadThree from 'ovl-transpile/adapters/three';
import * as THREE from 'three';

overloadThree(THREE);

declare const v: Readonly<THREE.Vector3>, flat: THREE.Vector2, m: THREE.Matrix4, q: THREE.Quaternion, color: THREE.Color, mesh: THREE.Mesh;

typeOf(m * m * (q * v) + 2 * v - 1 / v).is<THREE.Vector3>();
typeOf(-q * q / 2).is<THREE.Quaternion>();
typeOf(color * 0.5 + color).is<THREE.Color>();
typeOf(new THREE.Matrix3() * flat == flat).is<boolean>();
mesh.position += v * 2;
void [v * m, v + flat];
//    ^ TS2365: Operator '*' is not defined for 'Readonly<Vector3>' and 'Matrix4'.
//           ^ TS2365: Operator '+' is not defined for 'Readonly<Vector3>' and 'Vector2'.
