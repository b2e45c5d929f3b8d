import "ovl-transpile/runtime"; var _$0, _$1, _$r;
import { defineOperator, operator } from 'ovl-transpile/runtime';

class Vec { static { Function.defineOperator("+", [this, this], (a, b) => a.plus(b)); Function.defineOperator("+=", [this, this], (a, b) => a.add(b)); Function.defineOperator("[]", [this], (a, b) => a.at(b)); }
  constructor(x, y) { this.x = x; this.y = y; }
  plus(v) { return new Vec(Function.defineOperator.v1.strict.plus(this.x, v.x), Function.defineOperator.v1.strict.plus(this.y, v.y)); }
  add(v) { var _$0, _$1, _$2, _$r, _$w; (_$0 = this, _$1 = _$0.x, _$2 = v.x, _$r = Function.defineOperator.v1.strict.plusAssign(_$1, _$2), _$w = (_$value, _$object, _$key) => _$object.x = _$value, [_$w.bind(0, _$r, _$0, "x"), Function.defineOperator.v1.writeBack.bind(0, _$r, _$w, _$0, "x")][+!!((_$r === _$1) & Function.defineOperator.v1.isObject(_$r))]()); (_$0 = this, _$1 = _$0.y, _$2 = v.y, _$r = Function.defineOperator.v1.strict.plusAssign(_$1, _$2), _$w = (_$value, _$object, _$key) => _$object.y = _$value, [_$w.bind(0, _$r, _$0, "y"), Function.defineOperator.v1.writeBack.bind(0, _$r, _$w, _$0, "y")][+!!((_$r === _$1) & Function.defineOperator.v1.isObject(_$r))]()); }
  at(index) { return index ? this.y : this.x; }
}
;(Function.defineOperator.v1.callable(defineOperator)('*', [Vec, Number], (v, k) => new Vec(Function.defineOperator.v1.strict.times(v.x, k), Function.defineOperator.v1.strict.times(v.y, k))));
(Function.defineOperator.v1.callable(defineOperator)('()', [Vec], (v, t) => Function.defineOperator.v1.strict.times(v, t)));

export function sail(boat, wind) {
  return Function.defineOperator.v1.strict.plus(boat, Function.defineOperator.v1.strict.times(0.5, wind));
}

const boat = new Vec(10, 20);
(_$0 = boat, _$1 = sail(boat, new Vec(4, -8)), _$r = Function.defineOperator.v1.strict.plusAssign(_$0, _$1), [Function.defineOperator.v1.constant, Function.defineOperator.v1.isObject][+!!((_$r === _$0) & Function.defineOperator.v1.isObject(_$r))](_$r), _$r);
console.log((Function[Symbol.getIndex](boat, 0)), (Function[Symbol.getIndex](Function.defineOperator.v1.callable(boat)(2), 1)));
