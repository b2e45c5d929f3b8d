// Operators for the shader nodes of three.js. Each one builds the node that the library's own function builds.
import { defineOperator } from '../index.js';

/** @typedef {Record<string, any>} Node */

/** The function in the module for each operator. A node has the in-place form as a method, such as `addAssign`. */
const arithmetic = {
  '+': 'add',
  '-': 'sub',
  '*': 'mul',
  '/': 'div',
  '%': 'mod',
  '**': 'pow',
  '&': 'bitAnd',
  '|': 'bitOr',
  '^': 'bitXor',
  '<<': 'shiftLeft',
  '>>': 'shiftRight',
};
const comparisons = { '==': 'equal', '<': 'lessThan', '<=': 'lessThanEqual' };
const unary = { '-': 'negate', '~': 'bitNot' };
const steps = { 'x++': 'addAssign', 'x--': 'subAssign' };

/**
 * The module exports no class. That of all nodes is the one that has the chained methods.
 * @param {Record<string, any>} TSL
 */
function classOfNodes(TSL) {
  if (typeof TSL?.float !== 'function' || !TSL.float(0)?.isNode)
    throw new TypeError("this adapter takes the module: import * as TSL from 'three/tsl'");
  let prototype = TSL.float(0);
  while (prototype && !Object.hasOwn(prototype, 'addAssign')) prototype = Object.getPrototypeOf(prototype);
  // In older releases, a proxy around each node makes up those methods.
  if (!prototype) throw new TypeError('this adapter needs three.js r180 or later');
  return prototype.constructor;
}

/** @param {Record<string, any>} TSL The module `three/tsl`. */
export default function overloadTsl(TSL) {
  const Node = classOfNodes(TSL);
  /** Only the body of a `Fn` has statements. Elsewhere, `addAssign` and its like log an error and change nothing. */
  const isInsideFn = () => Boolean(TSL.getCurrentStack());

  for (const [op, name] of Object.entries({ ...arithmetic, ...comparisons })) {
    /** @type {(a: Node | number, b: Node | number) => Node} */
    const build = (a, b) => TSL[name](a, b);
    const options = op === '==' ? { not: (/** @type {Node} */ equal) => equal.not() } : {};
    defineOperator(op, [Node, Node], build, options);
    defineOperator(op, [Node, Number], build, options);
    defineOperator(op, [Number, Node], build, options);
  }

  for (const [op, name] of Object.entries(arithmetic)) {
    // Outside `Fn`, `material.opacityNode *= 0.5` builds a new node, which the assignment then stores.
    /** @type {(a: Node, b: Node | number) => Node} */
    const assign = (a, b) => (isInsideFn() ? a[`${name}Assign`](b) : TSL[name](a, b));
    for (const Other of [Node, Number]) defineOperator(/** @type {'+='} */ (`${op}=`), [Node, Other], assign);
  }

  for (const [op, name] of Object.entries(unary)) defineOperator(op, [Node], (/** @type {Node} */ a) => a[name]());

  // Without these, `i++` in a shader's loop would only point the JavaScript name at another node.
  for (const [op, name] of Object.entries(steps)) {
    defineOperator(op, [Node], (/** @type {Node} */ a) => {
      if (!isInsideFn()) throw new TypeError(`outside Fn, ${op} cannot change a node: write x ${op[1]}= 1`);
      const before = a.toVar();
      a[name](1);
      return before;
    });
  }
}
