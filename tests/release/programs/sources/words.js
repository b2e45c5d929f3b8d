'use overloading: assign, index, call';

exports.makeTypes = () => {
  class Cell {
    constructor(n) { this.n = n; }
    @operator('+=', Number) add(k) { this.n += k; }
    @operator('-', Number) minus(k) { return new Cell(this.n - k); }
    @operator('x++') step() { return `stepped to ${++this.n}`; }
    @operator('[]') get(key) { return `${key} of ${this.n}`; }
    @operator('[]=') set(key, value) { this.n = `${key}=${value}`; }
    @operator('in') has(key) { return key === 'inside'; }
    @operator('delete') remove(key) { return `removed ${key}`; }
  }
  Function.defineOperator('()', [Cell], function (cell, x, y) { return [cell.n, x, y, this?.name].join(); });

  class Subcell extends Cell {
    get(key) { return `sub ${key}`; }
  }

  class ByMethod {
    [Symbol.for('operator.plusAssign')](k) { return `assigned ${k}`; }
    [Symbol.for('operator.getIndex')](key) { return `method ${key}`; }
    [Symbol.for('operator.invoke')](x) { return `invoked ${x}`; }
  }
  return { Cell, Subcell, ByMethod };
};

exports.define = (token, types, fn) => Function.defineOperator(token, types, fn);

exports.sites = {
  'a += b': (a, b) => a += b,
  'a -= b': (a, b) => a -= b,
  'constant += b': (a, b) => { const constant = a; constant += b; return constant; },
  'readOnly.a += b': (a, b) => { const readOnly = Object.freeze({ a }); readOnly.a += b; return readOnly.a; },
  'a++': (a) => a++,
  'a[b]': (a, b) => a[b],
  'a?.[b]': (a, b) => a?.[b],
  'a[b] = 7': (a, b) => { a[b] = 7; return a; },
  'a[b] += 7': (a, b) => { a[b] += 7; return a; },
  '[a[b]] = [7]': (a, b) => { [a[b]] = [7]; return a; },
  'b in a': (a, b) => b in a,
  'delete a[b]': (a, b) => delete a[b],
  'a(b, 2)': (a, b) => a(b, 2),
  'owner.a(b, 2)': (a, b) => { const owner = { name: 'owner', a }; return owner.a(b, 2); },
  'strict a - b': (a, b) => { 'use overloading: strict'; return a - b; },
};
