export class Term {
  constructor(readonly text: string) {}
  @operator('==', { not: (term: Term) => ({ negated: term.text }) })
  equals(other: Term): Term { return new Term(`${this.text} = ${other.text}`); }
}
Function.defineOperator('==', [Term, String], (a, b) => [a.text, b], { not: (pair) => pair.join(' <> ') });
