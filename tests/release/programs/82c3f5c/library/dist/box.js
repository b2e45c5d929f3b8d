import "ovl-transpile/runtime";
export class Box {
    item;
    static { Function.defineOperator("&", [this, this], (a, b) => a.pair(b)); }
    constructor(item) {
        this.item = item;
    }
    pair(other) { return new Box([this.item, other.item]); }
}
