import "ovl-transpile/runtime";
var _$0, _$1;
var _$bitwiseOr0_;
function _$bitwiseOr0(a, b) { return (_$bitwiseOr0_ || (_$bitwiseOr0_ = Function.defineOperator.v1.defined("bitwiseOr", a, b)) || Function.defineOperator.v1.bitwiseOr)(a, b); }
var _$bitwiseAnd1_;
function _$bitwiseAnd1(a, b) { return (_$bitwiseAnd1_ || (_$bitwiseAnd1_ = Function.defineOperator.v1.defined("bitwiseAnd", a, b)) || Function.defineOperator.v1.bitwiseAnd)(a, b); }
var _$bitwiseXor2_;
function _$bitwiseXor2(a, b) { return (_$bitwiseXor2_ || (_$bitwiseXor2_ = Function.defineOperator.v1.defined("bitwiseXor", a, b)) || Function.defineOperator.v1.bitwiseXor)(a, b); }
import { seen, show } from './show.js';
export class Vector {
    x;
    static { Function.defineOperator("+", [this, this], (a, b) => a.plus(b)); Function.defineOperator("-", [this, this], (a, b) => a.minus(b)); Function.defineOperator("-", [this], (a) => a.negated()); Function.defineOperator("*", [this, Number], (a, b) => a.times(b)); Function.defineOperator("*", [this, this], (a, b) => a.dot(b)); Function.defineOperator("/", [Number, this], (a, b) => b.into(a), { commutative: false }); Function.defineOperator("+", [this, Number], (a, b) => a.shifted(b)); Function.defineOperator("--", [this], (a) => a.previous()); Function.defineOperator("==", [this, this], (a, b) => a.equals(b)); Function.defineOperator("<", [this, this], (a, b) => a.below(b)); Function.defineOperator("<=", [this, this], (a, b) => a['at most'](b)); Function.defineOperator("|", [this, this], (a, b) => a.#either(b)); Function.defineOperator("&", [this, this], (a, b) => a.both(b)); Function.defineOperator("^", [this, this], (a, b) => this.mix(a, b)); }
    constructor(x) {
        this.x = x;
    }
    plus(v) { return new Vector(this.x + v.x); }
    minus(v) { return new Vector(this.x - v.x); }
    negated() { return new Vector(-this.x); }
    times(k) { return new Vector(this.x * k); }
    dot(v) { return this.x * v.x; }
    into(k) { return k / this.x; }
    shifted(k) { return new Vector(this.x + k); }
    previous() { return new Vector(this.x - 100); }
    equals(v) { return this.x === v.x; }
    below(v) { return this.x < v.x; }
    'at most'(v) { return this.x <= v.x; }
    #either(v) { return `either ${this.x} ${v.x}`; }
    both(v) { return `both ${this.x} ${v.x}`; }
    static mix(a, b) { return `mix ${a.x} ${b.x} ${this.name}`; }
    doubled() { return this.plus(this); }
}
class Loud extends Vector {
    plus(v) { show('override'); return super.plus(v); }
}
const u = new Vector(1), v = new Vector(2), loud = new Loud(3);
show(u.plus(v), loud.plus(v), u.plus(loud));
show((u.plus(v)).times(2).minus(u.negated()));
show(u.times(2), v.into(6));
show((_$0 = seen(2), seen(u).times(_$0)), (_$0 = seen(6), seen(v).into(_$0)));
show(u.dot(v) + 1);
show(u.equals(v), !u.equals(v), u.below(v), v.below(u));
show((_$0 = seen(u), seen(v)["at most"](_$0)), u["at most"](v));
show(_$bitwiseOr0(u, v), _$bitwiseAnd1(u, v), _$bitwiseXor2(u, v), _$bitwiseXor2(loud, loud));
show(u.doubled(), loud.doubled());
let sum = u, factor = 2;
sum = sum.plus(v);
show((_$0 = sum, _$1 = _$0.shifted(1), sum = _$1, _$0), (_$0 = sum, _$1 = _$0.shifted(1), sum = _$1), (_$0 = sum, _$1 = _$0.previous(), sum = _$1, _$0), (_$0 = sum, _$1 = _$0.previous(), sum = _$1));
show((_$0 = factor, (factor = 5, u).times(_$0)));
show(sum.plus((sum = v)), sum);
const bodies = [{ position: u }];
(_$0 = seen(bodies)[seen(0)], _$0.position = _$0.position.plus(seen(v)));
show(bodies);
const twice = (value) => value.plus(value);
const branded = u;
show(twice(loud), branded.plus(v));
show((seen(true) ? u : new Loud(4)).plus(v));
const maybe = seen(true) ? u : undefined;
if (maybe)
    show(maybe.plus(v));
class Box {
    items;
    static { Function.defineOperator("+", [this, this], (a, b) => a.joined(b)); }
    constructor(items) {
        this.items = items;
    }
    joined(other) { return new Box([...this.items, ...other.items]); }
}
show(new Box([1]).joined(new Box([2])));
// What stood in front of an operand may have kept it from starting a statement.
function onNextLine() {
    return (u).negated();
}
const fromLiteral = () => ({ u }.u).times(2);
show(onNextLine(), fromLiteral());
([seen(v)][0]).times(2);
show((await Promise.resolve(u)).plus(v), (await Promise.resolve(u)).negated(), u.plus(v));
var Level;
(function (Level) {
    Level[Level["Low"] = 1] = "Low";
    Level[Level["High"] = 2] = "High";
})(Level || (Level = {}));
let count = 0, big = 2n, text = 'a';
show(count++, count += Level.High, -big);
show(text + count, text < 'b', text == 'a', big * big);
