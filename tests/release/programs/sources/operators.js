'use overloading';

exports.makeTypes = () => {
  class Box {
    constructor(n) { this.n = n; }
    @operator('+') plus(other) { return new Box(this.n + other.n); }
    @operator('*', Number) times(k) { return new Box(this.n * k); }
    @operator('/', Number, { reversed: true }) under(k) { return new Box(k / this.n); }
    @operator('-') opposite() { return new Box(-this.n); }
    @operator('-') #minus(other) { return new Box(this.n - other.n); }
    @operator('==') static same(a, b) { return a.n === b.n; }
    @operator('++') next() { return new Box(this.n + 100); }
  }
  Function.defineOperator('<', [Box, Box], (a, b) => a.n < b.n);
  Function.defineOperator('<=', [Box, Box], (a, b) => a.n <= b.n);
  Function.defineOperator('|', [Box, String], (box, text) => box.n + text, { commutative: false });
  Function.defineOperator('**', [BigInt, Box], (big, box) => big ** BigInt(box.n));

  class Crate extends Box {
    plus(other) { return new Box(1000 + this.n + other.n); }
  }

  class Frozen {}
  Object.freeze(Frozen.prototype);
  Function.defineOperator('+', [Frozen, Box], (_, box) => `frozen ${box.n}`);

  class ByMethod {
    [Symbol.for('operator.plus')](other) { return `method ${other}`; }
    [Symbol.for('operator.lessThan')](other) { return `less ${other}`; }
  }
  return { Box, Crate, Frozen, ByMethod };
};

exports.define = (token, types, fn) => Function.defineOperator(token, types, fn);

exports.sites = {
  'a + b': (a, b) => a + b,
  'a - b': (a, b) => a - b,
  'a * b': (a, b) => a * b,
  'a * 2': (a) => a * 2,
  '2 * a': (a) => 2 * a,
  'a / b': (a, b) => a / b,
  'a % b': (a, b) => a % b,
  'a ** b': (a, b) => a ** b,
  'a | b': (a, b) => a | b,
  'a + b * 2 - a': (a, b) => a + b * 2 - a,
  'a == b': (a, b) => a == b,
  'a != b': (a, b) => a != b,
  'a < b': (a, b) => a < b,
  'a >= b': (a, b) => a >= b,
  'a > b': (a, b) => a > b,
  '-a': (a) => -a,
  '++a': (a) => ++a,
  'a++': (a) => a++,
  'held.a += b': (a, b) => { const held = { a }; held.a += b; return held.a; },
};
