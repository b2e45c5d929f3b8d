// Each definition gives something that the native operator, or a linter's rewrite of it, would not.
const define = Function.defineOperator;

export class Term {
  constructor(text) {
    this.text = text;
    this.length = 2;
  }
  toString() {
    return this.text;
  }
  valueOf() {
    return 3;
  }
}

for (const op of ['+', '-', '*', '/', '**', '|', '&', '<<', '==', '<', '<=']) {
  for (const types of [[Term, Term], [Term, String], [String, Term], [Term, Number], [Number, Term], [Term, Array]]) {
    define(op, types, (a, b) => new Term(`(${a} ${op} ${b})`), { commutative: false });
  }
}
for (const op of ['+', '-', '~']) define(op, [Term], (a) => new Term(`${op}${a}`));
define('==', [Array, Array], (a, b) => `[${a}] == [${b}]`);
define('+=', [Term, Term], (a, b) => {
  a.text += ` += ${b}`;
});
define('[]', [Term], (a, key) => `${a}[${key}]`);
define('delete', [Term], (a, key) => `delete ${a}[${key}]`);

export const shared = new Term('shared');
export const show = (...values) => console.log(values.map((value) => `${typeof value} ${value}`).join(', '));

export class Count {
  constructor(n) {
    this.n = n;
  }
}
define('<', [Count, Number], (count, n) => count.n < n);
define('<<', [Count, Number], (count, n) => {
  count.n += n;
});
