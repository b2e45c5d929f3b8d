var _a;
import "ovl-transpile/runtime";
const { plus: _$plus, times: _$times, divide: _$divide, remainder: _$remainder, typeTag: _$typeTag, minus: _$minus } = Function.defineOperator.v1;
export class Vector {
    x;
    static { Function.defineOperator("+", [this, this], (a, b) => a.plus(b)); Function.defineOperator("*", [this, Number], (a, b) => a.#times(b)); Function.defineOperator("/", [this, Number], (a, b) => a.over(b)); Function.defineOperator("/", [Number, this], (a, b) => b.under(a), { commutative: false }); Function.defineOperator("%", [this, Number], (a, b) => this.#rest(a, b)); Function.defineOperator("-", [this], (a) => a.opposite()); Function.defineOperator("<=>", [this, this], (a, b) => a.compare(b)); Function.defineOperator("[]", [this], (a, b) => a.at(b)); }
    constructor(x) {
        this.x = x;
    }
    plus(other) { var _$0, _$1; return new _a((_$0 = this.x, _$1 = other.x, typeof _$0 == "number" && typeof _$1 == "number" ? _$0 + _$1 : _$plus(_$0, _$1))); }
    #times(k) { var _$0; return new _a((_$0 = this.x, typeof _$0 == "number" && typeof k == "number" ? _$0 * k : _$times(_$0, k))); }
    over(k) { var _$0; return new _a((_$0 = this.x, typeof _$0 == "number" && typeof k == "number" ? _$0 / k : _$divide(_$0, k))); }
    under(k) { var _$1; return (_$1 = this.x, typeof k == "number" && typeof _$1 == "number" ? k / _$1 : _$divide(k, _$1)); }
    static #rest(v, k) { var _$0; return (_$0 = v.x, typeof _$0 == "number" && typeof k == "number" ? _$0 % k : _$remainder(_$0, k)); }
    opposite() { var _$0, _$e, _$k; return (_$0 = this, typeof _$0 == "number" ? _$0 * (-1) : _$0 !== null && (_$e = _$times.cache) && _$0 !== void 0 && typeof (_$k = _$0[_$typeTag]) == "symbol" && (_$e = _$e[_$k]) && _$0 instanceof _$e.type && (_$e = _$e.number) && (_$e.fn || typeof _$0[_$e.method] == "function") ? _$e.fn ? (0, _$e.fn)(_$0, (-1)) : _$0[_$e.method]((-1)) : _$times(_$0, (-1))); }
    compare(other) { var _$0, _$1; return (_$0 = this.x, _$1 = other.x, typeof _$0 == "number" && typeof _$1 == "number" ? _$0 - _$1 : _$minus(_$0, _$1)); }
    at(_index) { return this.x; }
    [Symbol.power](k) { return `${this.x}^${k}`; }
}
_a = Vector;
Function.defineOperator("*", [Vector, Vector], (a, b) => { var _$0, _$1; return (_$0 = a.x, _$1 = b.x, typeof _$0 == "number" && typeof _$1 == "number" ? _$0 * _$1 : _$times(_$0, _$1)); });
class Unexported {
    static { Function.defineOperator("+", [this, this], (a, b) => a.plus(b)); }
    secret = 1;
    plus(other) { return other; }
}
Function.defineOperator('-', [Unexported, Unexported], (a) => a.secret);
export const twice = (v) => { var _$e, _$k; return (typeof v == "number" ? v * 2 : v !== null && (_$e = _$times.cache) && v !== void 0 && typeof (_$k = v[_$typeTag]) == "symbol" && (_$e = _$e[_$k]) && v instanceof _$e.type && (_$e = _$e.number) && (_$e.fn || typeof v[_$e.method] == "function") ? _$e.fn ? (0, _$e.fn)(v, 2) : v[_$e.method](2) : _$times(v, 2)); };
