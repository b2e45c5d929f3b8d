// Installs the runtime in this realm, unless it has this version or a newer one.
import { Function, Object, Symbol, hide } from './builtins.js';
import { defineOperator } from './define.js';
import { makeDispatchers } from './dispatch.js';
import { operators } from './operators.js';
import { SHARED, shared } from './shared.js';
import { enter } from './table.js';

/** @import { Entry } from './define.js' */

/** Raise it with every change to the runtime that is released. */
export const VERSION = 1;

/** @param {(entry: Entry) => void} listener Gets each definition, past and future. */
export const listen = (listener) => {
  for (const entry of Object.values(shared.definitions).flat()) listener(entry);
  shared.listeners.push(listener);
};

/** Makes this copy's caches follow the definitions. */
export const follow = () => listen(([name, pair]) => operators[name] && enter(operators[name], pair));

/**
 * `Function.defineOperator.v1` is all that generated code relies on besides the dispatchers
 * under their symbols. Every release keeps it.
 * @param {Record<string, any>} members Dispatchers by the operator's name, and helpers.
 */
export const publish = (members) => {
  for (const { name, symbol } of Object.values(operators)) {
    hide(Symbol, name, symbol);
    if (members[name]) hide(Function, symbol, hide(members[name], SHARED, true));
  }
  // With `Object.assign`, V8 would make a hash table of it.
  for (const [name, value] of Object.entries(members)) hide(Function.defineOperator.v1, name, value);
};

/** Returns whether this copy was installed. */
export const install = () => {
  if (VERSION <= shared.version) return false;
  shared.version = VERSION;
  hide(Function, 'defineOperator', hide(defineOperator, 'v1', Function.defineOperator?.v1 ?? {}));
  publish({ ...makeDispatchers((operator) => operator.native), ...shared.keys });
  follow();
  return true;
};
