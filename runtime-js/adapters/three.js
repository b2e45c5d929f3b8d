// Operators for the math classes of three.js.
//
// The library's methods change their receiver, so each one is an in-place operator as it stands, and
// the plain operator once it is applied to a clone.
import { defineOperator } from '../index.js';

/**
 * @typedef {new () => any} MathClass
 * @typedef {(a: any, b: any) => unknown} Change Changes `a` and returns it.
 * @typedef {object} Kind
 * @property {Record<string, Change>} same With another of the same class on the right.
 * @property {Record<string, Change>} scalar With a number on the right.
 * @property {(a: any) => unknown} [negate]
 */

/** @type {Kind} */
const vector = {
  same: { '+': (a, b) => a.add(b), '-': (a, b) => a.sub(b), '*': (a, b) => a.multiply(b), '/': (a, b) => a.divide(b) },
  scalar: {
    '+': (a, k) => a.addScalar(k),
    '-': (a, k) => a.subScalar(k),
    '*': (a, k) => a.multiplyScalar(k),
    '/': (a, k) => a.divideScalar(k),
  },
  negate: (a) => a.negate(),
};

/** @type {Kind} */
const color = {
  same: { ...vector.same, '/': (a, b) => a.setRGB(a.r / b.r, a.g / b.g, a.b / b.b) },
  scalar: {
    ...vector.scalar,
    // Like `Color.sub`, this stops at black.
    '-': (a, k) => a.setRGB(Math.max(0, a.r - k), Math.max(0, a.g - k), Math.max(0, a.b - k)),
    '/': (a, k) => a.multiplyScalar(1 / k),
  },
};

/** @type {Change} */
const scaleQuaternion = (a, k) => a.set(a.x * k, a.y * k, a.z * k, a.w * k);

/** @type {Kind} */
const quaternion = {
  same: {
    '+': (a, b) => a.set(a.x + b.x, a.y + b.y, a.z + b.z, a.w + b.w),
    '-': (a, b) => a.set(a.x - b.x, a.y - b.y, a.z - b.z, a.w - b.w),
    '*': (a, b) => a.multiply(b),
  },
  scalar: { '*': scaleQuaternion, '/': (a, k) => scaleQuaternion(a, 1 / k) },
  negate: (a) => scaleQuaternion(a, -1),
};

/** @type {(a: any, b: any, sign: number) => unknown} */
function addMatrix(a, b, sign) {
  for (let i = 0; i < a.elements.length; i++) a.elements[i] += sign * b.elements[i];
  return a;
}

/** @type {Kind} */
const matrix = {
  same: { '+': (a, b) => addMatrix(a, b, 1), '-': (a, b) => addMatrix(a, b, -1), '*': (a, b) => a.multiply(b) },
  scalar: { '*': (a, k) => a.multiplyScalar(k), '/': (a, k) => a.multiplyScalar(1 / k) },
  negate: (a) => a.multiplyScalar(-1),
};

const kinds = {
  Vector2: vector,
  Vector3: vector,
  Vector4: vector,
  Color: color,
  Quaternion: quaternion,
  Matrix3: matrix,
  Matrix4: matrix,
};

/** @type {[left: string, right: string, product: (left: any, right: any) => unknown][]} */
const transforms = [
  ['Matrix3', 'Vector2', (m, v) => v.clone().applyMatrix3(m)],
  ['Matrix3', 'Vector3', (m, v) => v.clone().applyMatrix3(m)],
  ['Matrix4', 'Vector3', (m, v) => v.clone().applyMatrix4(m)],
  ['Matrix4', 'Vector4', (m, v) => v.clone().applyMatrix4(m)],
  ['Quaternion', 'Vector3', (q, v) => v.clone().applyQuaternion(q)],
];

/** @type {(op: string, types: Function[], apply: (a: any, b: any) => unknown) => void} */
const define = (op, types, apply) => defineOperator(op, types, apply);

/** @type {(Type: MathClass, kind: Kind) => void} */
function overloadClass(Type, { same, scalar, negate }) {
  for (const [op, change] of Object.entries(same)) {
    define(op, [Type, Type], (a, b) => change(a.clone(), b));
    define(`${op}=`, [Type, Type], change);
  }
  for (const [op, change] of Object.entries(scalar)) {
    // `k + a` and `k * a` come with these, since they commute.
    define(op, [Type, Number], (a, k) => change(a.clone(), k));
    define(`${op}=`, [Type, Number], change);
  }
  // `k - a` and `k / a` work by component, so they need a class that a number can fill.
  if (Type.prototype.setScalar) {
    define('-', [Number, Type], (k, b) => same['-'](b.clone().setScalar(k), b));
    define('/', [Number, Type], (k, b) => same['/'](b.clone().setScalar(k), b));
  }
  if (negate) define('-', [Type], (a) => negate(a.clone()));
  define('==', [Type, Type], (a, b) => a.equals(b));
}

/** @param {Record<string, any>} THREE The module, or an object with some of its math classes. */
export default function overloadThree(THREE) {
  const given = Object.entries(kinds).filter(([name]) => THREE?.[name]);
  if (given.length === 0) throw new TypeError("this adapter takes the module: import * as THREE from 'three'");

  for (const [name, kind] of given) overloadClass(THREE[name], kind);
  for (const [left, right, product] of transforms) {
    if (THREE[left] && THREE[right]) defineOperator('*', [THREE[left], THREE[right]], product, { commutative: false });
  }
}
