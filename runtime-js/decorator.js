// `defineOperator` and `@operator` as functions, for code that another compiler builds.
import { startStackAt } from './core/errors.js';
import { formsOf } from './core/operators.js';

/**
 * @typedef {{ commutative?: boolean, reversed?: boolean, not?: Fn }} Options
 * @typedef {(...args: any[]) => any} Fn
 */

/** @type {(token: string, types: unknown[], fn: Fn, options?: Options) => void} */
export const defineOperator = (token, types, fn, options) => {
  try {
    /** @type {any} */ (Function).defineOperator(token, types, fn, options);
  } catch (error) {
    throw startStackAt(error, defineOperator); // node-do-not-add-exception-line
  }
};

/**
 * Whether a method defines its operator for one type. For `+` and `-` its `length` has to tell,
 * and that does not count a parameter with a default.
 * @param {string} token @param {boolean} hasSecondOperand
 */
function takesOneType(token, hasSecondOperand) {
  const forms = formsOf(token);
  return forms.length > 1 ? !hasSecondOperand : forms[0]?.arity === 1;
}

/**
 * The prototype whose class declares a method, given an instance. A decorator of an instance
 * method is never shown its class.
 * @param {object} instance @param {Fn} method @param {ClassMethodDecoratorContext} context
 */
function declaringPrototype(instance, method, { name, metadata }) {
  const chain = [];
  for (let p = Object.getPrototypeOf(instance); p; p = Object.getPrototypeOf(p)) chain.push(p);
  const metadataKey = /** @type {any} */ (Symbol).metadata ?? Symbol.for('Symbol.metadata');
  return (
    chain.findLast((p) => metadata && p.constructor?.[metadataKey] === metadata) ??
    chain.findLast((p) => Object.getOwnPropertyDescriptor(p, name)?.value === method) ??
    chain.findLast((p) => Object.hasOwn(p, name)) ??
    chain[0]
  );
}

/**
 * A standard decorator. It defines the operator of a static method with the class, and that of
 * an instance method when the first instance is made.
 * @param {string} token @param {any} [Other] @param {Options} [options]
 */
export function operator(token, Other, options) {
  if (typeof Other === 'object' && !Other?.prototype) [Other, options] = [undefined, options ?? Other];

  /** @param {Fn} method @param {ClassMethodDecoratorContext<any>} context */
  return (method, context) => {
    if (context?.kind !== 'method') throw new TypeError(`@operator('${token}') is a standard decorator for methods`);
    const unary = takesOneType(token, Boolean(Other) || method.length !== (context.static ? 1 : 0));
    const { get } = context.access;
    const seen = new WeakSet(),
      defined = new WeakSet();

    context.addInitializer(function () {
      const direct = context.static ? this.prototype : Object.getPrototypeOf(this);
      if (seen.has(direct)) return;
      seen.add(direct);
      const own = { prototype: context.static ? direct : declaringPrototype(this, method, context) };
      if (defined.has(own.prototype)) return;
      defined.add(own.prototype);

      /** @type {Fn} */
      const fn = context.static
        ? (...operands) => get(this).apply(this, operands)
        : options?.reversed
          ? (left, self) => get(self).call(self, left)
          : (self, ...rest) => get(self).apply(self, rest);
      if (unary) defineOperator(token, [own], fn);
      else if (options?.reversed) defineOperator(token, [Other ?? own, own], fn, { ...options, commutative: false });
      else defineOperator(token, [own, Other ?? own], fn, options);
    });
  };
}
