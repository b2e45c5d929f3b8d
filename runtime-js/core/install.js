// Installs the runtime in this realm, unless it has this version or a newer one.
import { NAMESPACE, SHARED, VERSION } from './abi.js';
import { entries, functionClass, hide, symbolClass, values } from './builtins.js';
import { cacheOf, followDefinition } from './cache.js';
import { defineOperator } from './define.js';
import { makeDispatchers } from './dispatch.js';
import { elements } from './elements.js';
import { imported, natively } from './errors.js';
import { fromTable } from './lookup.js';
import { operators } from './operators.js';
import { refuseIfFrozen, shared } from './shared.js';
import { TYPE_TAG } from './tags.js';
import { joinVersion1 } from './version-1.js';
import { assignHelpers, inPlaceDispatchers, postfixDispatchers } from './words/assign.js';
import { callHelpers, invoke } from './words/call.js';
import { makeIndexWord } from './words/index.js';
import { recordSignature, refusing } from './words/strict.js';

/**
 * @import { Helpers } from './abi.js'
 * @import { Fn } from './builtins.js'
 * @import { LastStep } from './dispatch.js'
 */

/** The dispatchers that come both plain and strict. @param {LastStep} last */
const converting = (last) => ({ ...makeDispatchers(last), ...inPlaceDispatchers(last) });

const install = () => {
  refuseIfFrozen(() => 'install its runtime');
  const index = makeIndexWord();
  /** @type {Record<string, Fn>} */
  const dispatchers = { ...converting(natively), ...postfixDispatchers(), ...index.dispatchers, invoke };
  /** @type {Helpers} */
  const helpers = {
    typeTag: TYPE_TAG,
    defined: (name, a, b) => fromTable(cacheOf(operators[name]), a, b),
    elements,
    imported,
    ...assignHelpers,
    ...index.helpers,
    ...callHelpers,
  };

  for (const { name, symbol } of values(operators)) {
    hide(symbolClass, name, symbol);
    hide(functionClass, symbol, hide(dispatchers[name], SHARED, true));
  }
  const namespace = functionClass.defineOperator?.[NAMESPACE] ?? {};
  const members = { ...dispatchers, ...helpers, strict: converting(refusing) };
  // With `Object.assign`, V8 would make a hash table of it.
  for (const [name, member] of entries(members)) hide(namespace, name, member);
  hide(functionClass, 'defineOperator', hide(defineOperator, NAMESPACE, namespace));

  shared.watchers.push(followDefinition, index.followDefinition, recordSignature);
  if (shared.version === 1) joinVersion1();
  shared.version = shared.words = VERSION;
};

if (shared.version < VERSION) install();
