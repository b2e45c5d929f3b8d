// Keeps the draft in the page's address, so that a reload and the Back button bring it back.
import { fromFragment, toFragment } from './link.js';

/** @import { Draft } from './types.js' */

/**
 * Browsers limit how often the address may change, so it is written only in a pause. Until then, the tab's storage
 * holds the newest draft, under the address that it is to replace.
 */
const storageKey = () => `draft${location.hash}`;

/** @template Result @param {(storage: Storage) => Result} use @returns {Result | undefined} */
function withStorage(use) {
  try {
    return use(sessionStorage);
  } catch {
    // The storage is full or turned off. The address still gets the draft in the next pause.
    return undefined;
  }
}

/** Call this at every edit. @param {Draft} draft */
export function remember(draft) {
  withStorage((storage) => storage.setItem(storageKey(), JSON.stringify(draft)));
}

/** Whether there are edits that the address does not hold yet. */
export const isUnsaved = () => Boolean(withStorage((storage) => storage.getItem(storageKey())));

/** Writes the draft into the current entry of the history. @param {Draft} draft */
export function save(draft) {
  const key = storageKey();
  history.replaceState(null, '', toFragment(draft));
  withStorage((storage) => storage.removeItem(key));
}

/** Adds an entry to the history, so that Back returns to the draft that was saved before. @param {Draft} draft */
export function visit(draft) {
  history.pushState(null, '', toFragment(draft));
}

/** @returns {Promise<Draft | undefined>} Nothing if the address names no draft. @throws if its link is damaged */
export async function load() {
  const remembered = withStorage((storage) => storage.getItem(storageKey()));
  if (remembered) return JSON.parse(remembered);
  return location.hash ? fromFragment(location.hash) : undefined;
}
