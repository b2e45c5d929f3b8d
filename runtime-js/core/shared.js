// The state that all copies of the runtime in a realm share. abi.js describes its fields.
import { SHARED } from './abi.js';
import { defineProperty, functionClass, hide, isExtensible, newTypeError, symbolClass } from './builtins.js';
import { newWeakMap } from './weak-map.js';

/** @import { Shared, SharedWithVersion1 } from './abi.js' */

export const isFrozen = () => !isExtensible(functionClass);

/** @param {() => string} action Says what cannot be done. */
export const refuseIfFrozen = (action) => {
  if (!isFrozen()) return;
  const error = newTypeError(
    `ovl-transpile cannot ${action()}: the built-ins are frozen, as by --frozen-intrinsics or lockdown(). ` +
      'Load the runtime and the definitions before that.',
  );
  // Under that flag, Node 20 prints nothing of an uncaught error but its enumerable properties.
  throw defineProperty(error, 'message', { enumerable: true });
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
