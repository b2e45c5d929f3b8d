import "ovl-transpile/runtime";
export class Term {
    text;
    static { Function.defineOperator("==", [this, this], (a, b) => a.equals(b), { not: (term) => ({ negated: term.text }) }); }
    constructor(text) {
        this.text = text;
    }
    equals(other) { return new Term(`${this.text} = ${other.text}`); }
}
Function.defineOperator('==', [Term, String], (a, b) => [a.text, b], { not: (pair) => pair.join(' <> ') });
