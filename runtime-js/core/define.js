// `Function.defineOperator`: checks a definition and enters it in the table.
import { isObject, listed } from './builtins.js';
import { CIRCLE_ADVICE, fail } from './errors.js';
import { isProtected } from './lookup.js';
import { formsOf, operators } from './operators.js';
import { primitiveOf } from './primitives.js';
import { refuseIfFrozen } from './shared.js';
import { enter } from './table.js';

/** @import { Fn } from './builtins.js' */

/** No operator, but a way to define three. */
const THREE_WAY = '<=>';

/** @param {object[]} prototypes @param {Fn} compare Its result may be a BigInt. */
const enterThreeWay = ([left, right], compare) => {
  const { lessThan, lessThanOrEqual, equality } = operators;
  if (left !== right) {
    enter(lessThan, [right, left], { fn: (a, b) => compare(b, a) > 0, commutes: false });
    enter(lessThanOrEqual, [right, left], { fn: (a, b) => compare(b, a) >= 0, commutes: false });
  }
  enter(lessThan, [left, right], { fn: (a, b) => compare(a, b) < 0, commutes: false });
  enter(lessThanOrEqual, [left, right], { fn: (a, b) => compare(a, b) <= 0, commutes: false });
  enter(equality, [left, right], { fn: (a, b) => compare(a, b) == 0, commutes: true });
};

/** @param {any} token @param {any} types @param {any} fn @param {{ commutative?: boolean, not?: Fn }} [options] */
export const defineOperator = (token, types, fn, options) => {
  /** @type {object[]} */
  const prototypes = types?.map?.((/** @type {any} */ type) => type?.prototype) ?? [];
  const action = () => `define '${token?.toString()}' for ${listed(prototypes)}`;
  /** @type {(reason: string) => never} */
  const refuse = (reason) => fail(`cannot ${action()}: ${reason}`, defineOperator);
  const forms = token === THREE_WAY ? [operators.lessThan] : formsOf(token);
  const operator = forms.find((form) => form.arity === prototypes.length);
  const not = options?.not;

  if (forms.length === 0) refuse('not definable');
  if (forms[0].derivedFrom) refuse(`define '${operators[forms[0].derivedFrom].token}' instead`);
  if (!operator) refuse('wrong number of types');
  // In CommonJS and in most bundles, an import that has not been set yet is `undefined`.
  if (types.includes(void 0)) refuse(`a type has no prototype. It is undefined. ${CIRCLE_ADVICE}`);
  if (!prototypes.every(isObject)) refuse('a type has no prototype');
  if (typeof fn !== 'function') refuse('not given a function');
  if (isProtected(operator, ...prototypes.map((type) => primitiveOf(type) ?? type))) refuse('always native');
  if (not !== void 0 && operator !== operators.equality) refuse("only '==' takes 'not'");
  if (not !== void 0 && typeof not !== 'function') refuse("'not' is no function");
  refuseIfFrozen(action, defineOperator);

  if (token === THREE_WAY) enterThreeWay(prototypes, fn);
  else enter(operator, prototypes, { fn, commutes: operator.commutes && options?.commutative !== false, not });
};
