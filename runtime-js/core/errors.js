// The errors that the runtime throws. Like those of a native operator, their stacks start in the user's code.
//
// Node prints the line that threw an uncaught error, unless that line holds the comment that each `throw` here has.
import { getPrototypeOf, isObject } from './builtins.js';

/** @import { LastStep } from './dispatch.js' */

/** The file around an inlined runtime may hide the name `TypeError`, so the class is taken from a native error. */
const typeErrorClass = (() => {
  try {
    return getPrototypeOf(null);
  } catch (error) {
    return /** @type {any} */ (error).constructor;
  }
})();

/** @param {string} message @returns {TypeError} */
export const newTypeError = (message) => new typeErrorClass(message);

/** The stack below the call of a function. It has no frames if that function is not running. @param {Function} called */
const stackBelow = (called) => {
  /** @type {{ stack?: unknown }} */
  const holder = {};
  typeErrorClass.captureStackTrace(holder, called);
  return holder.stack;
};

/**
 * Removes the runtime's frames from the stack of an error, in the engines that can.
 * @template Thrown @param {Thrown} error @param {Function} called The runtime's function that the user's code called.
 */
export const startStackAt = (error, called) => {
  try {
    // JavaScriptCore drops the frame of a function that ends in a call, so `called` may not be on the stack.
    if (stackBelow(called) !== stackBelow(() => {})) typeErrorClass.captureStackTrace(error, called);
  } catch {
    // The engine has no `captureStackTrace`, or the error is frozen.
  }
  return error;
};

/** @param {string} message @param {Function} called As for `startStackAt`. @returns {never} */
export const fail = (message, called) => {
  throw startStackAt(newTypeError(message), called); // node-do-not-add-exception-line
};

/** The native operator, which throws for `1n + 1`. @type {LastStep} */
export const natively =
  ({ native }) =>
  (a, b, called) => {
    // Converting an object runs the user's code, and an error from there keeps its stack.
    if (isObject(a) || isObject(b)) return native(a, b);
    try {
      return native(a, b);
    } catch (error) {
      throw startStackAt(error, called); // node-do-not-add-exception-line
    }
  };

export const CIRCLE_ADVICE =
  "If two modules import each other's classes, define both operators on one class, the second with { reversed: true }";

/** Reads an imported class that `@operator` names, which fails if its module has not run yet. @param {() => unknown} read */
export const imported = (read) => {
  try {
    read();
  } catch (/** @type {any} */ error) {
    if (error?.name !== 'ReferenceError') throw error;
    const explained = new error.constructor(`${error.message.replace(/\.$/, '')}. ${CIRCLE_ADVICE}`);
    throw startStackAt(explained, imported); // node-do-not-add-exception-line
  }
};
