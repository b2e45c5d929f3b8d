import "ovl-transpile/runtime";
export class Internal {
    static { Function.defineOperator("+", [this, this], (a, b) => a.plus(b)); }
    one = 1;
    plus(other) { return other; }
}
