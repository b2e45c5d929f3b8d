'use overloading: assign';
import { deepEqual, equal, notDeepEqual, throws } from 'node:assert/strict';
import { test } from 'node:test';
import overloadTsl from 'ovl-transpile/adapters/tsl';
import * as TSL from 'three/tsl';

const { float, int, mat3, uniform, vec3 } = TSL;
overloadTsl(TSL);

/** What a node computes, as data. */
const graph = (node) => ({
  type: node.constructor.type,
  does: node.op ?? node.method ?? node.components ?? node.value,
  nodeType: node.nodeType,
  children: [...node.getChildren()].map(graph),
});
const same = (actual, expected) => deepEqual(graph(actual), graph(expected));

/** The statements that a function adds to a shader. */
function statementsOf(body) {
  const stack = TSL.stack();
  TSL.setCurrentStack(stack);
  try {
    body();
  } finally {
    TSL.setCurrentStack(null);
  }
  return stack.nodes.map(graph);
}

const arithmetic = {
  add: [(a, b) => a + b, (a, b) => (a += b)],
  sub: [(a, b) => a - b, (a, b) => (a -= b)],
  mul: [(a, b) => a * b, (a, b) => (a *= b)],
  div: [(a, b) => a / b, (a, b) => (a /= b)],
  mod: [(a, b) => a % b, (a, b) => (a %= b)],
  pow: [(a, b) => a ** b, (a, b) => (a **= b)],
  bitAnd: [(a, b) => a & b, (a, b) => (a &= b)],
  bitOr: [(a, b) => a | b, (a, b) => (a |= b)],
  bitXor: [(a, b) => a ^ b, (a, b) => (a ^= b)],
  shiftLeft: [(a, b) => a << b, (a, b) => (a <<= b)],
  shiftRight: [(a, b) => a >> b, (a, b) => (a >>= b)],
};

test('the graph tells nodes apart', () => {
  notDeepEqual(graph(float(1).sub(7)), graph(TSL.sub(7, float(1))));
  notDeepEqual(graph(float(1).add(7)), graph(float(1).mul(7)));
});

test('arithmetic and bits, with a number on either side and in order', () => {
  const [a, b] = [int(5), uniform(6)];
  for (const [name, [apply]] of Object.entries(arithmetic)) {
    same(apply(a, b), a[name](b));
    same(apply(a, 7), a[name](7));
    same(apply(7, a), TSL[name](7, a));
  }
  same(-a, a.negate());
  same(~a, a.bitNot());
  same(vec3(1, 2, 3) * mat3(), vec3(1, 2, 3).mul(mat3()));
  same((TSL.uv().x - 0.5) * TSL.time + 1, TSL.uv().x.sub(0.5).mul(TSL.time).add(1));
});

test('all six comparisons build a node', () => {
  for (const [a, b] of [[float(1), uniform(2)], [vec3(1, 2, 3), 7], [7, float(1)]]) {
    same(a == b, TSL.equal(a, b));
    same(a != b, TSL.equal(a, b).not());
    same(a < b, TSL.lessThan(a, b));
    same(a <= b, TSL.lessThanEqual(a, b));
    same(a > b, TSL.lessThan(b, a));
    same(a >= b, TSL.lessThanEqual(b, a));
  }
  equal(float(1) == null, false);
});

test('the in-place forms add the statement that the method adds', () => {
  for (const [name, [, assign]] of Object.entries(arithmetic)) {
    for (const right of [7, uniform(6)]) {
      const statements = statementsOf(() => {
        const target = int(5).toVar();
        equal(assign(target, right), target);
      });
      deepEqual(statements, statementsOf(() => int(5).toVar()[`${name}Assign`](right)));
      equal(statements.at(-1).type, 'AssignNode');
    }
  }
});

test('a postfix step changes the variable, and yields a copy from before', () => {
  const withOperators = statementsOf(() => {
    const i = int(5).toVar();
    uniform(0).assign(i++);
    i--;
  });
  const withMethods = statementsOf(() => {
    const i = int(5).toVar(), target = uniform(0), before = i.toVar();
    i.addAssign(1);
    target.assign(before);
    i.toVar();
    i.subAssign(1);
  });
  deepEqual(withOperators, withMethods);
});

test('outside Fn, a compound assignment stores a new node, and a postfix step is refused', () => {
  const material = { opacityNode: float(1) };
  material.opacityNode *= 0.5;
  same(material.opacityNode, float(1).mul(0.5));
  throws(() => material.opacityNode++, { message: 'outside Fn, x++ cannot change a node: write x += 1' });
});

test('an older release, whose nodes get their methods from a proxy, is refused', () => {
  throws(() => overloadTsl({ float: () => ({ isNode: true }) }), /needs three\.js r180 or later/);
});

test('it takes only the module', () => {
  for (const other of [undefined, {}, { float: Number }]) throws(() => overloadTsl(other), /three\/tsl/);
});
