'use overloading: assign';
import { deepEqual, equal, notDeepEqual, throws } from 'node:assert/strict';
import { test } from 'node:test';
import overloadThree from 'ovl-transpile/adapters/three';
import * as THREE from 'three';

const { Color, Matrix3, Matrix4, Quaternion, Vector2, Vector3, Vector4 } = THREE;

/** An instance whose components all differ, and differ from those for another seed. */
const sample = (Type, seed) => new Type().fromArray(Array.from({ length: 16 }, (_, i) => ((i + seed) ** 2 % 17) + seed / 4));
const same = (actual, expected) => deepEqual([actual.constructor, actual.toArray()], [expected.constructor, expected.toArray()]);
const mapped = (a, change) => new a.constructor().fromArray(a.toArray().map(change));

const operators = {
  '+': [(a, b) => a + b, (a, b) => (a += b)],
  '-': [(a, b) => a - b, (a, b) => (a -= b)],
  '*': [(a, b) => a * b, (a, b) => (a *= b)],
  '/': [(a, b) => a / b, (a, b) => (a /= b)],
};

/** Holds both forms of an operator to `expected`, which may change the left operand that it gets. */
function check(Type, op, right, expected) {
  const [plain, inPlace] = operators[op];
  const a = sample(Type, 1), b = right(), result = expected(sample(Type, 1), right());
  same(plain(a, b), result);
  same(a, sample(Type, 1));
  equal(inPlace(a, b), a);
  same(a, result);
  if (typeof b === 'number') return;
  same(b, right());
  // The same object on both sides.
  const alias = right();
  same(inPlace(alias, alias), expected(right(), right()));
}

test('a few classes are enough, and the others stay untouched', () => {
  overloadThree({ Vector2, Matrix4 });
  same(new Vector2(1, 2) * 2, new Vector2(2, 4));
  equal(new Vector3() * 2, NaN);
  throws(() => overloadThree(Vector3), /takes the module/);
  overloadThree(THREE);
});

test('an older release is refused', () => {
  throws(() => overloadThree({ ...THREE, REVISION: '136' }), /needs three\.js r137 or later/);
});

/** In older releases, `Vector4` has no `divide`. */
const byMethod = (a, method, b) =>
  a[method] || method !== 'divide' ? a[method](b) : a.set(a.x / b.x, a.y / b.y, a.z / b.z, a.w / b.w);

for (const Type of [Vector2, Vector3, Vector4]) {
  test(Type.name, () => {
    for (const [op, method] of Object.entries({ '+': 'add', '-': 'sub', '*': 'multiply', '/': 'divide' })) {
      check(Type, op, () => sample(Type, 2), (a, b) => byMethod(a, method, b));
      check(Type, op, () => 3, (a, k) => a[`${method}Scalar`](k));
      const v = sample(Type, 1);
      same(operators[op][0](3, v), byMethod(new Type().setScalar(3), method, v));
      same(v, sample(Type, 1));
    }
  });
}

test('Color', () => {
  for (const [op, method] of Object.entries({ '+': 'add', '-': 'sub', '*': 'multiply' })) {
    check(Color, op, () => sample(Color, 2), (a, b) => a[method](b));
    check(Color, op, () => 4, (a, k) => a[method](new Color().setScalar(k)));
    same(operators[op][0](4, sample(Color, 1)), new Color().setScalar(4)[method](sample(Color, 1)));
  }
  check(Color, '/', () => sample(Color, 2), (a, b) => mapped(a, (x, i) => x / b.toArray()[i]));
  check(Color, '/', () => 4, (a) => a.multiplyScalar(0.25));
  same(1 / new Color(0.5, 0.25, 1), new Color(2, 4, 1));
});

for (const Type of [Quaternion, Matrix3, Matrix4]) {
  test(Type.name, () => {
    const [a, b] = [sample(Type, 1), sample(Type, 2)];
    notDeepEqual((a * b).toArray(), (b * a).toArray());
    check(Type, '*', () => b.clone(), (left, right) => left.multiply(right));
    check(Type, '+', () => b.clone(), (left, right) => mapped(left, (x, i) => x + right.toArray()[i]));
    check(Type, '-', () => b.clone(), (left, right) => mapped(left, (x, i) => x - right.toArray()[i]));
    check(Type, '*', () => 3, (left) => mapped(left, (x) => x * 3));
    check(Type, '/', () => 4, (left) => mapped(left, (x) => x / 4));
    same(3 * a, a * 3);
  });
}

test('negation and equality', () => {
  for (const Type of [Vector2, Vector3, Vector4, Color, Quaternion, Matrix3, Matrix4]) {
    const a = sample(Type, 1);
    if (Type !== Color) same(-a, mapped(a, (x) => -x));
    deepEqual([a == sample(Type, 1), a != sample(Type, 1), a == sample(Type, 2)], [true, false, false]);
  }
});

test('a transform applies to the vector on its right, and is never swapped', () => {
  for (const [Left, Right] of [[Matrix3, Vector2], [Matrix3, Vector3], [Matrix4, Vector3], [Matrix4, Vector4], [Quaternion, Vector3]]) {
    const t = sample(Left, 1), v = sample(Right, 2);
    same(t * v, sample(Right, 2)[`apply${Left.name}`](t));
    same(t, sample(Left, 1));
    same(v, sample(Right, 2));
    equal(v * t, NaN);
  }
});

test('subclasses keep their class and the order of a product', () => {
  class Point extends Vector3 {}
  class Turn extends Quaternion {}
  same(1 - new Point(1, 2, 3), new Point(0, -1, -2));
  const q = sample(Quaternion, 1), turn = sample(Turn, 2);
  same(q * turn, q.clone().multiply(turn));
  same(turn * q, turn.clone().multiply(q));
});

test('the read-only properties of an object change in place', () => {
  const mesh = new THREE.Object3D();
  mesh.position += new Vector3(1, 2, 3);
  mesh.scale *= 2;
  mesh.quaternion *= new Quaternion().setFromAxisAngle(new Vector3(1, 0, 0), 0.5);
  deepEqual([[...mesh.position], [...mesh.scale], mesh.rotation.x.toFixed(9)], [[1, 2, 3], [2, 2, 2], '0.500000000']);
});

test('without the word, a compound assignment makes a new object', () => {
  'use overloading';
  const first = new Vector2(1, 2);
  let v = first;
  v += v;
  deepEqual([[...first], [...v]], [[1, 2], [2, 4]]);
});
