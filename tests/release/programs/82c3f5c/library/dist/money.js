import "ovl-transpile/runtime";
export class Money {
    static { Function.defineOperator("+", [this, this], (a, b) => a.plus(b)); }
    cents = 100;
    /** @param {Money} other */
    plus(other) { return this.cents + other.cents; }
}
Function.defineOperator('*', [Money, Number], (money, k) => `${money.cents * k} cents`);
