'use overloading: assign, index, call, strict';
const { test } = require('node:test');
const { deepEqual, equal } = require('node:assert/strict');

test('an expression of types is one however the call is spelt', () => {
  class T {}
  const shapes = { all: { T } };
  const { defineOperator: define } = Function;
  Function.defineOperator(shapes.all.T + T, () => 'sum');
  Function['defineOperator']((-T), () => 'negated');
  Function.defineOperator?.(T < T, () => 'less');
  define(T *= Number, () => 'in place');
  let t = new T();
  deepEqual([t + t, -t, t > t, t *= 2], ['sum', 'negated', 'less', 'in place']);
});

test('the other arguments keep their operators', () => {
  class T {}
  Function.defineOperator(T + T, () => 'sum');
  Function.defineOperator(T * Number, (t) => t + t, { commutative: new T() + new T() !== 'sum' });
  equal(new T() * 2, 'sum');
});

test('a local Function gets the value of its argument', () => {
  const [one, two] = [1, 2];
  const Function = { defineOperator: (sum) => sum };
  equal(Function.defineOperator(one + two, () => 0), 3);
});

test('the type of a decorator may hold a site', () => {
  class Registry { @operator('[]') find(name) { return name === 'text' ? String : Number; } }
  const types = new Registry();
  class T { @operator('/', types['text']) join(text) { return text; } }
  equal(new T() / 'part', 'part');
});
