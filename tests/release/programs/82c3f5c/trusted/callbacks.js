import "ovl-transpile/runtime";
var _$plus0_;
function _$plus0(a, b) { return (_$plus0_ || (_$plus0_ = Function.defineOperator.v1.defined("plus", a, b)) || Function.defineOperator.v1.plus)(a, b); }
var _$times1_;
function _$times1(a, b) { return (_$times1_ || (_$times1_ = Function.defineOperator.v1.defined("times", a, b)) || Function.defineOperator.v1.times)(a, b); }
var _$times2_;
function _$times2(a, b) { return (_$times2_ || (_$times2_ = Function.defineOperator.v1.defined("times", a, b)) || Function.defineOperator.v1.times)(a, b); }
var _$divide3_;
function _$divide3(a, b) { return (_$divide3_ || (_$divide3_ = Function.defineOperator.v1.defined("divide", a, b)) || Function.defineOperator.v1.divide)(a, b); }
var _$unaryMinus4_;
function _$unaryMinus4(a) { return (_$unaryMinus4_ || (_$unaryMinus4_ = Function.defineOperator.v1.defined("unaryMinus", a)) || Function.defineOperator.v1.unaryMinus)(a); }
var _$greaterThan5_;
function _$greaterThan5(a, b) { return (_$greaterThan5_ || (_$greaterThan5_ = Function.defineOperator.v1.defined("greaterThan", a, b)) || Function.defineOperator.v1.greaterThan)(a, b); }
var _$lessThan6_;
function _$lessThan6(a, b) { return (_$lessThan6_ || (_$lessThan6_ = Function.defineOperator.v1.defined("lessThan", a, b)) || Function.defineOperator.v1.lessThan)(a, b); }
var _$lessThanOrEqual7_;
function _$lessThanOrEqual7(a, b) { return (_$lessThanOrEqual7_ || (_$lessThanOrEqual7_ = Function.defineOperator.v1.defined("lessThanOrEqual", a, b)) || Function.defineOperator.v1.lessThanOrEqual)(a, b); }
var _$greaterThanOrEqual8_;
function _$greaterThanOrEqual8(a, b) { return (_$greaterThanOrEqual8_ || (_$greaterThanOrEqual8_ = Function.defineOperator.v1.defined("greaterThanOrEqual", a, b)) || Function.defineOperator.v1.greaterThanOrEqual)(a, b); }
var _$equality9_;
function _$equality9(a, b) { return (_$equality9_ || (_$equality9_ = Function.defineOperator.v1.defined("equality", a, b)) || Function.defineOperator.v1.equality)(a, b); }
var _$times10_;
function _$times10(a, b) { return (_$times10_ || (_$times10_ = Function.defineOperator.v1.defined("times", a, b)) || Function.defineOperator.v1.times)(a, b); }
var _$times11_;
function _$times11(a, b) { return (_$times11_ || (_$times11_ = Function.defineOperator.v1.defined("times", a, b)) || Function.defineOperator.v1.times)(a, b); }
var _$inequality12_;
function _$inequality12(a, b) { return (_$inequality12_ || (_$inequality12_ = Function.defineOperator.v1.defined("inequality", a, b)) || Function.defineOperator.v1.inequality)(a, b); }
import { defineOperator } from 'ovl-transpile/runtime';
import { seen, show } from './show.js';
class Money {
    cents;
    constructor(cents) {
        this.cents = cents;
    }
    format() { return `${this.cents} cents`; }
}
const early = () => _$plus0(new Money(1n), new Money(2n));
show(early());
Function.defineOperator('+', [Money, Money], (a, b) => new Money(a.cents + b.cents));
defineOperator('*', [Money, BigInt], (a, k) => new Money(a.cents * k));
defineOperator("/", [Money, BigInt], (a, k) => new Money(a.cents / k));
defineOperator("-", [Money], (a) => new Money(-a.cents));
defineOperator('<=>', [Money, Money], (a, b) => Number(a.cents - b.cents));
defineOperator('*', [String, Number], (text, count) => text.repeat(count));
const one = new Money(1n), ten = new Money(10n);
show(early(), _$plus0(one, ten), _$times1(3n, ten), _$times2(ten, 3n), _$divide3(ten, 2n), _$unaryMinus4(ten));
show(_$times1(seen(3n), seen(ten)), _$greaterThan5(seen(one), seen(ten)));
show(_$lessThan6(one, ten), _$lessThanOrEqual7(one, ten), _$greaterThanOrEqual8(one, ten), _$equality9(one, ten), !_$equality9(one, ten));
show(_$times10('ab', 2), _$times11(2, 'ab'));
show('ab' + 2);
class Version {
    major;
    static { Function.defineOperator("<=>", [this, this], (a, b) => a.compare(b)); Function.defineOperator("<=>", [this, Number], (a, b) => a.against(b)); }
    constructor(major) {
        this.major = major;
    }
    compare(other) { show('compare', this, other); return this.major - other.major; }
    against(major) { return this.major - major; }
}
for (const [a, b] of [[1, 2], [2, 2], [2, 1], [NaN, 1]].map((pair) => pair.map((major) => new Version(major)))) {
    show((a.compare(b) < 0), (b.compare(a) < 0));
    show((a.compare(b) <= 0), (b.compare(a) <= 0), (a.compare(b) == 0), !(a.compare(b) == 0));
    show((a.against(2) < 0), (a.against(2) <= 0), (a.against(1) > 0), (a.against(2) >= 0), (a.against(2) == 0), !(a.against(2) == 0));
    show((a.against(1) > 0), (a.against(2) >= 0), (a.against(2) < 0), (a.against(1) <= 0), (a.against(2) == 0), !(a.against(2) == 0));
}
class Column {
    sql;
    static { Function.defineOperator("==", [this, this], (a, b) => a.matches(b), { not: (result) => new Column(`NOT ${result.sql}`) }); }
    constructor(sql) {
        this.sql = sql;
    }
    matches(other) { return new Column(`${this.sql} = ${other.sql}`); }
}
show(new Column('a').matches(new Column('b')), _$inequality12(new Column('a'), new Column('b')));
class Mask {
    bits;
    constructor(bits) {
        this.bits = bits;
    }
    [Symbol.bitwiseOr](other) { return new Mask(this.bits | other.bits); }
    [Symbol.bitwiseNot]() { return new Mask(~this.bits); }
    [Symbol.lessThan](limit) { return `below ${limit}`; }
    [Symbol.equality](other) { return `equal ${String(other)}`; }
    [Symbol.inequality](other) { return `unequal ${String(other)}`; }
}
class Flag {
    [Symbol.equality](_) { return true; }
    raise() { }
}
const mask = new Mask(1);
show(mask[Symbol.bitwiseOr](mask), mask[Symbol.bitwiseNot]());
show(mask[Symbol.lessThan](1), mask[Symbol.lessThan](2));
show(mask[Symbol.inequality](mask), mask[Symbol.inequality](1));
show(!new Flag()[Symbol.equality](new Flag()));
