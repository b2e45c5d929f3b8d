// Operators for mathjs. Its functions choose by the types of their arguments, so each serves every pair.
import { defineOperator } from '../index.js';

const classes = ['Matrix', 'Unit', 'Complex', 'Fraction', 'BigNumber'];
/** What the library also takes beside an instance. Not strings, since `'length: ' + unit` has to stay text. */
const plain = [Number, BigInt, Array];

const binary = {
  '+': 'add',
  '-': 'subtract',
  '*': 'multiply',
  '/': 'divide',
  '%': 'mod',
  '**': 'pow',
  '==': 'equal',
  '<': 'smaller',
  '<=': 'smallerEq',
};
const unary = { '-': 'unaryMinus', '+': 'unaryPlus' };

/** @param {Record<string, any>} math The module, or an instance from `create`. */
export default function overloadMathjs(math) {
  const types = classes.map((name) => math?.[name]).filter(Boolean);
  if (types.length === 0 || typeof math.typed !== 'function') {
    throw new TypeError("this adapter takes an instance of mathjs, or the module: import * as math from 'mathjs'");
  }
  // An instance that was made from chosen functions has no version.
  if (parseInt(math.version) < 9) throw new TypeError(`this adapter needs mathjs 9 or later, not ${math.version}`);

  /**
   * The function is looked up at each use, since `math.import` may extend it, and an instance may not have it.
   * @param {string} name @param {unknown[]} operands
   */
  function apply(name, ...operands) {
    if (typeof math[name] !== 'function') throw new TypeError(`this instance of mathjs has no function ${name}`);
    return math[name](...operands);
  }

  /** Matrices compare by element, and `!` would turn any such result into `false`. @param {unknown} equal */
  const not = (equal) => (typeof equal === 'boolean' ? !equal : apply('not', equal));

  // Each order is defined by itself, so that no product is swapped.
  const pairs = types.flatMap((Type) => [
    ...[...types, ...plain].map((Other) => [Type, Other]),
    ...plain.map((Plain) => [Plain, Type]),
  ]);
  for (const [op, name] of Object.entries(binary)) {
    /** @type {(a: unknown, b: unknown) => unknown} */
    const compute = (a, b) => apply(name, a, b);
    for (const pair of pairs) defineOperator(op, pair, compute, op === '==' ? { not } : {});
  }
  for (const [op, name] of Object.entries(unary)) {
    for (const Type of types) defineOperator(op, [Type], (/** @type {unknown} */ a) => apply(name, a));
  }
}
