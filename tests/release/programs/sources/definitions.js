'use overloading';

exports.makeTypes = () => {
  class Version {
    constructor(n) { this.n = n; }
    @operator('<=>') compare(other) { return this.n - other.n; }
  }

  class Term {
    constructor(n) { this.n = n; }
  }
  Function.defineOperator(Term == Term, (a, b) => `${a.n} = ${b.n}`, { not: (text) => `not ${text}` });
  Function.defineOperator(-Term, (a) => new Term(`-${a.n}`));

  class Mask {
    [Symbol.for('operator.equality')](other) { return `equal to ${other}`; }
    [Symbol.for('operator.inequality')](other) { return `unequal to ${other}`; }
  }
  return { Version, Term, Mask };
};

exports.define = (token, types, fn) => Function.defineOperator(token, types, fn);

exports.sites = {
  'a == b': (a, b) => a == b,
  'a != b': (a, b) => a != b,
  'a < b': (a, b) => a < b,
  'a >= b': (a, b) => a >= b,
  '-a': (a) => -a,
};
