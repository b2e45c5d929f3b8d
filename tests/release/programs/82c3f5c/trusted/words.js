import "ovl-transpile/runtime";
const { isObject: _$isObject, constant: _$constant, writeBack: _$writeBack, target: _$target, key: _$key, getIndex: _$getIndex, typeTag: _$typeTag, setIndex: _$setIndex, elements: _$elements, nativeCall: _$nativeCall, method: _$method } = Function.defineOperator.v1;
var _$0, _$1, _$2, _$3, _$e, _$k;
var _$writeBack0_;
function _$writeBack0(o, v) { if (_$writeBack0_)
    return Function.defineOperator.v1.writeBack(v, _$writeBack0_, o, "tally"); try {
    return o.tally = v;
}
catch (error) {
    _$writeBack0_ = (v, o) => o.tally = v;
    return Function.defineOperator.v1.writeBack(v, () => { throw error; }, o, "tally");
} }
var _$getIndex1_;
function _$getIndex1(a, b) { return (_$getIndex1_ || (_$getIndex1_ = Function.defineOperator.v1.defined("getIndex", a)) || Function.defineOperator.v1.getIndex)(a, b); }
var _$setIndex2_;
function _$setIndex2(a, b, c) { return (_$setIndex2_ || (_$setIndex2_ = Function.defineOperator.v1.defined("setIndex", a)) || Function.defineOperator.v1.setIndex)(a, b, c); }
var _$invoke3_;
function _$invoke3(a, ...b) { return (_$invoke3_ || (_$invoke3_ = Function.defineOperator.v1.defined("invoke", a)) || Function.defineOperator.v1.invoke)(a, ...b); }
import { attempt, seen, show } from './show.js';
class Tally {
    total;
    static { Function.defineOperator("+=", [this, Number], (a, b) => a.add(b)); Function.defineOperator("-=", [this, Number], (a, b) => a.without(b)); Function.defineOperator("*", [this, Number], (a, b) => a.scaled(b)); Function.defineOperator("x++", [this], (a) => a.bump()); Function.defineOperator("++", [this], (a) => a.next()); }
    constructor(total) {
        this.total = total;
    }
    add(n) { this.total += n; }
    without(n) { return new Tally(this.total - n); }
    scaled(n) { return n === 1 ? this : new Tally(this.total * n); }
    bump() { return this.total++; }
    next() { return new Tally(this.total + 100); }
}
const fixed = new Tally(1);
let moving = fixed;
show((_$0 = fixed, (_$1 = _$0.add(1)) === void 0 && (_$1 = _$0), _$1 === _$0 && _$isObject(_$1) ? _$1 : _$constant()), (_$0 = moving, (_$1 = _$0.add(1)) === void 0 && (_$1 = _$0), moving = _$1), (_$0 = moving, (_$1 = _$0.without(1)) === void 0 && (_$1 = _$0), moving = _$1), moving = moving.scaled(2), (_$0 = moving, _$0.bump()), (_$0 = moving, _$1 = _$0.next(), moving = _$1), fixed);
const watched = {
    get tally() { return seen(fixed); },
    set tally(value) { show('set', value); },
};
(_$0 = watched.tally, _$1 = seen(1), (_$2 = _$0.add(_$1)) === void 0 || _$2 === _$0 ? _$writeBack0(watched, _$0) : watched.tally = _$2);
const frozen = Object.freeze({ tally: fixed });
attempt(() => { var _$0, _$1, _$2; return (_$0 = frozen, _$1 = _$0.tally, (_$2 = _$1.add(1)) === void 0 || _$2 === _$1 ? _$writeBack0(_$0, _$1) : _$0.tally = _$2); });
attempt(() => { var _$0, _$1, _$2; return (_$0 = frozen, _$1 = _$0.tally, (_$2 = _$1.add(2)) === void 0 || _$2 === _$1 ? _$writeBack0(_$0, _$1) : _$0.tally = _$2); });
attempt(() => { var _$0, _$1, _$2; return (_$0 = frozen, _$1 = _$0.tally, (_$2 = _$1.without(1)) === void 0 || _$2 === _$1 ? _$writeBack0(_$0, _$1) : _$0.tally = _$2); });
const touchy = {
    get tally() { return fixed; },
    set tally(_) { show('set'); throw new TypeError('refused'); },
};
attempt(() => { var _$0, _$1, _$2; return (_$0 = touchy, _$1 = _$0.tally, (_$2 = _$1.add(1)) === void 0 || _$2 === _$1 ? _$writeBack0(_$0, _$1) : _$0.tally = _$2); });
(_$0 = watched.tally, (_$1 = _$0.add(1)) === void 0 || _$1 === _$0 ? _$writeBack0(watched, _$0) : watched.tally = _$1);
attempt(() => { var _$0, _$1, _$2; return (_$0 = frozen, _$1 = _$0.tally, _$2 = _$1.scaled(1), _$2 === _$1 ? _$writeBack(_$2, (_$value, _$object, _$key) => _$object.tally = _$value, _$0, "tally") : _$0.tally = _$2); });
attempt(() => { var _$0, _$1, _$2; return (_$0 = frozen, _$1 = _$0.tally, _$2 = _$1.scaled(2), _$2 === _$1 ? _$writeBack(_$2, (_$value, _$object, _$key) => _$object.tally = _$value, _$0, "tally") : _$0.tally = _$2); });
class Grid {
    empty;
    static { Function.defineOperator("[]", [this], (a, b) => a.read(b)); Function.defineOperator("[]=", [this], (a, b, c) => a.write(b, c)); Function.defineOperator("in", [this], (a, b) => a.has(b)); Function.defineOperator("delete", [this], (a, b) => a.remove(b)); }
    #cells = new Map();
    constructor(empty) {
        this.empty = empty;
    }
    read(key) { show('read', key); return this.#cells.get(key) ?? this.empty; }
    write(key, value) { show('write', key, value); this.#cells.set(key, value); return 'ignored'; }
    has(key) { return this.#cells.has(key); }
    remove(key) { return this.#cells.delete(key); }
}
const grid = new Grid(0), nested = new Grid(new Grid(fixed));
grid.write(1, 5);
show(grid.read(1), grid.read((seen(0), 1)).toFixed(1));
show((grid.write(2, 6), 6), (_$0 = seen(grid), _$1 = seen(2), _$2 = _$0.read(_$1), _$3 = seen(1), _$2 += _$3, _$0.write(_$1, _$2), _$2), (_$1 = grid.read(2), _$0 = _$1++, grid.write(2, _$1), _$0), (_$1 = grid.read(2), _$0 = _$1--, grid.write(2, _$1), _$1));
show((_$0 = seen(1), seen(grid).has(_$0)), grid.has(3), grid.remove(1), grid.has(1));
(_$0 = nested.read(0), _$1 = _$0.read(1), (_$2 = _$1.add(5)) === void 0 && (_$2 = _$1), _$0.write(1, _$2));
(_$0 = nested.read(0), _$1 = _$0.read(1), (_$2 = _$1.without(1)) === void 0 && (_$2 = _$1), _$0.write(1, _$2));
show((_$0 = nested.read(0), _$1 = _$0.read(1), _$1.bump()), nested.read(0).read(1).total);
[_$target(grid, 3)[_$key()], _$target(grid, 4)[_$key()]] = [7, 8];
(((_$e = _$getIndex.cache) && typeof (_$k = grid[_$typeTag]) == "symbol" && (_$e = _$e[_$k]) && grid instanceof _$e.type && _$e.fn ? (0, _$e.fn)(grid, 5) : (_$getIndex.any || grid[_$getIndex.x] || grid[_$getIndex.m]) ? _$getIndex(grid, 5) : grid[5]) || ((_$e = _$setIndex.cache) && typeof (_$k = grid[_$typeTag]) == "symbol" && (_$e = _$e[_$k]) && grid instanceof _$e.type && _$e.fn ? ((0, _$e.fn)(grid, 5, 9), 9) : (_$setIndex.any || grid[_$setIndex.x] || grid[_$setIndex.m]) && _$setIndex.has(grid, 5) ? (_$setIndex(grid, 5, 9), 9) : grid[5] = 9));
show((grid === null || grid === void 0 ? void 0 : (((_$e = _$getIndex.cache) && typeof (_$k = grid[_$typeTag]) == "symbol" && (_$e = _$e[_$k]) && grid instanceof _$e.type && _$e.fn ? (0, _$e.fn)(grid, 3) : (_$getIndex.any || grid[_$getIndex.x] || grid[_$getIndex.m]) ? _$getIndex(grid, 3) : grid[3]))), (_$0 = (seen(true) ? grid : undefined), _$0 === null || _$0 === void 0 ? void 0 : (((_$e = _$getIndex.cache) && typeof (_$k = _$0[_$typeTag]) == "symbol" && (_$e = _$e[_$k]) && _$0 instanceof _$e.type && _$e.fn ? (0, _$e.fn)(_$0, 4) : (_$getIndex.any || _$0[_$getIndex.x] || _$0[_$getIndex.m]) ? _$getIndex(_$0, 4) : _$0[4]))), grid.read(5));
class Table {
    static { Function.defineOperator("[]", [this], (a, b) => a.at(b)); Function.defineOperator("[]=", [this], (a, b, c) => a.put(b, c)); Function.defineOperator("in", [this], (a, b) => a.has(b)); }
    at(_$pattern) { var { 0: row, 1: column } = _$pattern; return `${row}:${column}`; }
    put(_$pattern, value) { var { 0: row, 1: column } = _$pattern; show(row, column, value); }
    has(_$pattern) { var { 0: first } = _$elements(_$pattern, 1); return first === 1; }
}
const table = new Table();
show((_$0 = [1, 2], _$1 = table.at(_$0), _$1 += '!', table.put(_$0, _$1), _$1), (_$0 = new Set([1]), table.has(_$0)));
let initial;
table.put([3, 4], ([initial] = 'yes'));
show(initial);
const handlers = new Grid(function () { return this instanceof Grid; });
show((_$0 = ((_$e = _$getIndex.cache) && typeof (_$k = handlers[_$typeTag]) == "symbol" && (_$e = _$e[_$k]) && handlers instanceof _$e.type && _$e.fn ? (0, _$e.fn)(handlers, 0) : (_$getIndex.any || handlers[_$getIndex.x] || handlers[_$getIndex.m]) ? _$getIndex(handlers, 0) : handlers[0]), (typeof _$0 == "function" && _$0.call === _$nativeCall ? _$0 : _$method(_$0)).call(handlers)), (_$0 = ((_$1 = handlers, ((_$e = _$getIndex.cache) && typeof (_$k = handlers[_$typeTag]) == "symbol" && (_$e = _$e[_$k]) && handlers instanceof _$e.type && _$e.fn ? (0, _$e.fn)(handlers, 0) : (_$getIndex.any || handlers[_$getIndex.x] || handlers[_$getIndex.m]) ? _$getIndex(handlers, 0) : handlers[0]))), (typeof _$0 == "function" && _$0.call === _$nativeCall ? _$0 : _$method(_$0)).call(_$1)), (_$0 = ((_$e = _$getIndex.cache) && typeof (_$k = handlers[_$typeTag]) == "symbol" && (_$e = _$e[_$k]) && handlers instanceof _$e.type && _$e.fn ? (0, _$e.fn)(handlers, 0) : (_$getIndex.any || handlers[_$getIndex.x] || handlers[_$getIndex.m]) ? _$getIndex(handlers, 0) : handlers[0]), _$0 === null || _$0 === void 0 ? void 0 : ((typeof _$0 == "function" && _$0.call === _$nativeCall ? _$0 : _$method(_$0)).call(handlers))), handlers.read(0).name);
show(new (_$0 = (new Grid(Tally)), ((_$e = _$getIndex.cache) && typeof (_$k = _$0[_$typeTag]) == "symbol" && (_$e = _$e[_$k]) && _$0 instanceof _$e.type && _$e.fn ? (0, _$e.fn)(_$0, 0) : (_$getIndex.any || _$0[_$getIndex.x] || _$0[_$getIndex.m]) ? _$getIndex(_$0, 0) : _$0[0]))(1));
const list = [1, 2, 3], bytes = new Uint8Array(2), pair = [fixed, 'b'];
list[0] += list[1]++;
bytes[0] = 257;
show(list[0], bytes[0], pair[0], 'abc'[1], 0 in list, delete list[2]);
const tallies = [fixed];
(_$0 = tallies[0], (_$1 = _$0.add(1)) === void 0 && (_$1 = _$0), _$1 === _$0 ? _$writeBack(_$1, (_$value, _$object, _$key) => _$object[_$key] = _$value, tallies, 0) : tallies[0] = _$1);
class Polynomial {
    factors;
    static { Function.defineOperator("()", [this], (a, ...b) => a.at(...b)); }
    constructor(factors) {
        this.factors = factors;
    }
    at(x, offset = 0) { return this.factors.reduce((sum, factor) => sum * x + factor, offset); }
}
const line = new Polynomial([2, 1]), curves = { line };
show(line.at(3), curves.line.at(...[3, 1]).toFixed());
class Lookup {
    describe() { return 'lookup'; }
}
Function.defineOperator('[]', [Lookup], (_, key) => key.length);
Function.defineOperator('[]=', [Lookup], (_, key, value) => show('stored', key, value));
Function.defineOperator('()', [Lookup], function (_, ...given) { return [this === undefined, given]; });
const lookup = new Lookup();
show(_$getIndex1(lookup, 'abc'), (_$0 = _$getIndex1(lookup, 'ab'), _$0 += 1, _$setIndex2(lookup, 'ab', _$0), _$0), _$invoke3(lookup), _$invoke3(lookup, 1, 2));
_$setIndex2(lookup, 'a', 1);
show((() => 1)(), (function () { return 2; })());
show((_$0 = { lookup }, _$1 = _$0.lookup, (typeof _$1 == "function" && _$1.call === _$nativeCall ? _$1 : _$method(_$1)).call(_$0, 1)));
