// Operators for the math classes of three.js.
//
// The library's methods change their receiver, so each one is an in-place operator as it stands, and the plain operator
// once it is applied to a clone.
//
// Vector2, Vector3, Vector4 and Color have nearly the same text. That is on purpose. An engine keeps type
// feedback for each function in the source, and one that sees several classes takes about twice as long.
import { defineOperator } from '../index.js';

/**
 * @typedef {new () => any} MathClass
 * @typedef {Record<string, (a: any, b: any) => unknown>} ByOperator
 *
 * @typedef {object} Definitions
 * @property {ByOperator} same With another of the same class on the right.
 * @property {ByOperator} scalar With a number on the right. `k + a` and `k * a` come with these, since they commute.
 * @property {ByOperator} [fromScalar] With a number on the left. These work by component.
 * @property {(a: any) => unknown} [negate]
 */

/** @type {Definitions} */
const vector2 = {
  same: {
    '+': (a, b) => a.clone().add(b),
    '-': (a, b) => a.clone().sub(b),
    '*': (a, b) => a.clone().multiply(b),
    '/': (a, b) => a.clone().divide(b),
    '+=': (a, b) => a.add(b),
    '-=': (a, b) => a.sub(b),
    '*=': (a, b) => a.multiply(b),
    '/=': (a, b) => a.divide(b),
    '==': (a, b) => a.equals(b),
  },
  scalar: {
    '+': (a, k) => a.clone().addScalar(k),
    '-': (a, k) => a.clone().subScalar(k),
    '*': (a, k) => a.clone().multiplyScalar(k),
    '/': (a, k) => a.clone().divideScalar(k),
    '+=': (a, k) => a.addScalar(k),
    '-=': (a, k) => a.subScalar(k),
    '*=': (a, k) => a.multiplyScalar(k),
    '/=': (a, k) => a.divideScalar(k),
  },
  fromScalar: {
    '-': (k, b) => b.clone().setScalar(k).sub(b),
    '/': (k, b) => b.clone().setScalar(k).divide(b),
  },
  negate: (a) => a.clone().negate(),
};

/** @type {Definitions} */
const vector3 = {
  same: {
    '+': (a, b) => a.clone().add(b),
    '-': (a, b) => a.clone().sub(b),
    '*': (a, b) => a.clone().multiply(b),
    '/': (a, b) => a.clone().divide(b),
    '+=': (a, b) => a.add(b),
    '-=': (a, b) => a.sub(b),
    '*=': (a, b) => a.multiply(b),
    '/=': (a, b) => a.divide(b),
    '==': (a, b) => a.equals(b),
  },
  scalar: {
    '+': (a, k) => a.clone().addScalar(k),
    '-': (a, k) => a.clone().subScalar(k),
    '*': (a, k) => a.clone().multiplyScalar(k),
    '/': (a, k) => a.clone().divideScalar(k),
    '+=': (a, k) => a.addScalar(k),
    '-=': (a, k) => a.subScalar(k),
    '*=': (a, k) => a.multiplyScalar(k),
    '/=': (a, k) => a.divideScalar(k),
  },
  fromScalar: {
    '-': (k, b) => b.clone().setScalar(k).sub(b),
    '/': (k, b) => b.clone().setScalar(k).divide(b),
  },
  negate: (a) => a.clone().negate(),
};

/** Older releases have no `Vector4.divide`. @type {(a: any, b: any) => unknown} */
const divideVector4 = (a, b) => (a.divide ? a.divide(b) : a.set(a.x / b.x, a.y / b.y, a.z / b.z, a.w / b.w));

/** @type {Definitions} */
const vector4 = {
  same: {
    '+': (a, b) => a.clone().add(b),
    '-': (a, b) => a.clone().sub(b),
    '*': (a, b) => a.clone().multiply(b),
    '/': (a, b) => divideVector4(a.clone(), b),
    '+=': (a, b) => a.add(b),
    '-=': (a, b) => a.sub(b),
    '*=': (a, b) => a.multiply(b),
    '/=': (a, b) => divideVector4(a, b),
    '==': (a, b) => a.equals(b),
  },
  scalar: {
    '+': (a, k) => a.clone().addScalar(k),
    '-': (a, k) => a.clone().subScalar(k),
    '*': (a, k) => a.clone().multiplyScalar(k),
    '/': (a, k) => a.clone().divideScalar(k),
    '+=': (a, k) => a.addScalar(k),
    '-=': (a, k) => a.subScalar(k),
    '*=': (a, k) => a.multiplyScalar(k),
    '/=': (a, k) => a.divideScalar(k),
  },
  fromScalar: {
    '-': (k, b) => b.clone().setScalar(k).sub(b),
    '/': (k, b) => divideVector4(b.clone().setScalar(k), b),
  },
  negate: (a) => a.clone().negate(),
};

/** @type {(a: any, b: any) => unknown} */
const divideColor = (a, b) => a.setRGB(a.r / b.r, a.g / b.g, a.b / b.b);

/** Like `Color.sub`, this stops at black. @type {(a: any, k: number) => unknown} */
const darken = (a, k) => a.setRGB(Math.max(0, a.r - k), Math.max(0, a.g - k), Math.max(0, a.b - k));

/** @type {Definitions} */
const color = {
  same: {
    '+': (a, b) => a.clone().add(b),
    '-': (a, b) => a.clone().sub(b),
    '*': (a, b) => a.clone().multiply(b),
    '/': (a, b) => divideColor(a.clone(), b),
    '+=': (a, b) => a.add(b),
    '-=': (a, b) => a.sub(b),
    '*=': (a, b) => a.multiply(b),
    '/=': (a, b) => divideColor(a, b),
    '==': (a, b) => a.equals(b),
  },
  scalar: {
    '+': (a, k) => a.clone().addScalar(k),
    '-': (a, k) => darken(a.clone(), k),
    '*': (a, k) => a.clone().multiplyScalar(k),
    '/': (a, k) => a.clone().multiplyScalar(1 / k),
    '+=': (a, k) => a.addScalar(k),
    '-=': (a, k) => darken(a, k),
    '*=': (a, k) => a.multiplyScalar(k),
    '/=': (a, k) => a.multiplyScalar(1 / k),
  },
  fromScalar: {
    '-': (k, b) => b.clone().setScalar(k).sub(b),
    '/': (k, b) => divideColor(b.clone().setScalar(k), b),
  },
};

/** @type {(a: any, b: any) => unknown} */
const addQuaternion = (a, b) => a.set(a.x + b.x, a.y + b.y, a.z + b.z, a.w + b.w);

/** @type {(a: any, b: any) => unknown} */
const subtractQuaternion = (a, b) => a.set(a.x - b.x, a.y - b.y, a.z - b.z, a.w - b.w);

/** @type {(a: any, k: number) => unknown} */
const scaleQuaternion = (a, k) => a.set(a.x * k, a.y * k, a.z * k, a.w * k);

/** @type {Definitions} */
const quaternion = {
  same: {
    '+': (a, b) => addQuaternion(a.clone(), b),
    '-': (a, b) => subtractQuaternion(a.clone(), b),
    '*': (a, b) => a.clone().multiply(b),
    '+=': (a, b) => addQuaternion(a, b),
    '-=': (a, b) => subtractQuaternion(a, b),
    '*=': (a, b) => a.multiply(b),
    '==': (a, b) => a.equals(b),
  },
  scalar: {
    '*': (a, k) => scaleQuaternion(a.clone(), k),
    '/': (a, k) => scaleQuaternion(a.clone(), 1 / k),
    '*=': (a, k) => scaleQuaternion(a, k),
    '/=': (a, k) => scaleQuaternion(a, 1 / k),
  },
  negate: (a) => scaleQuaternion(a.clone(), -1),
};

/** @type {(a: any, b: any, sign: number) => unknown} */
function addMatrix(a, b, sign) {
  for (let i = 0; i < a.elements.length; i++) a.elements[i] += sign * b.elements[i];
  return a;
}

/** @type {Definitions} */
const matrix = {
  same: {
    '+': (a, b) => addMatrix(a.clone(), b, 1),
    '-': (a, b) => addMatrix(a.clone(), b, -1),
    '*': (a, b) => a.clone().multiply(b),
    '+=': (a, b) => addMatrix(a, b, 1),
    '-=': (a, b) => addMatrix(a, b, -1),
    '*=': (a, b) => a.multiply(b),
    '==': (a, b) => a.equals(b),
  },
  scalar: {
    '*': (a, k) => a.clone().multiplyScalar(k),
    '/': (a, k) => a.clone().multiplyScalar(1 / k),
    '*=': (a, k) => a.multiplyScalar(k),
    '/=': (a, k) => a.multiplyScalar(1 / k),
  },
  negate: (a) => a.clone().multiplyScalar(-1),
};

const classes = {
  Vector2: vector2,
  Vector3: vector3,
  Vector4: vector4,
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

/** @type {(Type: MathClass, definitions: Definitions) => void} */
function overloadClass(Type, { same, scalar, fromScalar = {}, negate }) {
  for (const [op, apply] of Object.entries(same)) define(op, [Type, Type], apply);
  for (const [op, apply] of Object.entries(scalar)) define(op, [Type, Number], apply);
  for (const [op, apply] of Object.entries(fromScalar)) define(op, [Number, Type], apply);
  if (negate) define('-', [Type], negate);
}

/** @param {Record<string, any>} THREE The module, or an object with some of its math classes. */
export default function overloadThree(THREE) {
  const given = Object.entries(classes).filter(([name]) => THREE?.[name]);
  if (given.length === 0) throw new TypeError("this adapter takes the module: import * as THREE from 'three'");
  if (parseInt(THREE.REVISION) < 137) throw new TypeError('this adapter needs three.js r137 or later');

  for (const [name, definitions] of given) overloadClass(THREE[name], definitions);
  for (const [left, right, product] of transforms) {
    if (THREE[left] && THREE[right]) defineOperator('*', [THREE[left], THREE[right]], product, { commutative: false });
  }
}
