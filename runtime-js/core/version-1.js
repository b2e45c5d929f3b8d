// Gets along with a copy of version 1 that was installed first. Code that was loaded then may hold
// its dispatchers, which search a list of their own, or its `defineOperator`, which adds to that list.
import { values } from './builtins.js';
import { operators } from './operators.js';
import { shared } from './shared.js';
import { enter } from './table.js';

/** @import { Version1Entry, Watcher } from './abi.js' */

/** Set while a definition crosses over, so that it does not come back. */
let isRelaying = false;

/** @param {() => void} pass */
const relay = (pass) => {
  if (isRelaying) return;
  isRelaying = true;
  try {
    pass();
  } finally {
    isRelaying = false;
  }
};

/** @param {Version1Entry} entry */
const receive = ([name, prototypes, fn, exchanged]) => {
  const operator = operators[name];
  relay(() => enter(operator, prototypes, { fn, commutes: operator.commutes && exchanged !== false }));
};

/** @type {Watcher} */
const send = (name, prototypes, { fn, commutes }) =>
  relay(() => {
    const exchanges = commutes || operators[name]?.family === 'ordering';
    /** @type {Version1Entry} */
    const entry = [name, prototypes, fn, exchanges && ((a, b) => fn(b, a))];
    const others = shared.definitions[name]?.filter(([, old]) => old.some((type, side) => type !== prototypes[side]));
    shared.definitions[name] = [...(others ?? []), entry];
    for (const listener of shared.listeners) listener(entry);
  });

export const joinVersion1 = () => {
  values(shared.definitions).flat().forEach(receive);
  shared.listeners.push(receive);
  shared.watchers.push(send);
};
