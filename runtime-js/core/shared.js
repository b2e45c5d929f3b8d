// The state that all copies of the runtime in a realm share. abi.js describes its fields.
import { SHARED } from './abi.js';
import { defineProperty, functionClass, hide, isExtensible, symbolClass } from './builtins.js';
import { newTypeError, startStackAt } from './errors.js';
import { newWeakMap } from './weak-map.js';

/** @import { Shared, SharedWithVersion1 } from './abi.js' */

export const isFrozen = () => !isExtensible(functionClass);

/**
 * `action` says what cannot be done, and `called` is the function that the user's code called.
 * @type {(action: () => string, called?: Function) => void}
 */
export const refuseIfFrozen = (action, called = refuseIfFrozen) => {
  if (!isFrozen()) return;
  const error = newTypeError(
    `ovl-transpile cannot ${action()}: the built-ins are frozen, as by --frozen-intrinsics or lockdown(). ` +
      'Load the runtime and the definitions before that.',
  );
  // Under that flag, Node 20 prints nothing of an uncaught error but its enumerable properties.
  throw defineProperty(startStackAt(error, called), 'message', { enumerable: true });
};

if (!functionClass[SHARED]?.tables) refuseIfFrozen(() => 'install its runtime');

/** @type {Shared & SharedWithVersion1} */
export const shared =
  functionClass[SHARED] ??
  hide(functionClass, SHARED, { version: 0, definitions: {}, listeners: [], keys: {} })[SHARED];

shared.tables ??= {};
shared.watchers ??= [];
shared.typeTag ??= symbolClass('operator type');
shared.typeKeys ??= newWeakMap();
