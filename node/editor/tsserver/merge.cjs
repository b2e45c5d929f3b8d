// A plugin that comes before this one wraps the server's service, and cannot be made to wrap the service of the views.
// So its changes to the plain answer are applied to our answer too, as in a three-way merge.

/** @type {(value: unknown) => string | undefined} A value as JSON, for comparing. A diagnostic holds its file's syntax tree, which is left out. */
const asJson = (value) => JSON.stringify(value, (key, each) => (key === 'file' ? (each?.fileName ?? each) : each));

/** @type {(value: unknown) => value is Record<string, unknown>} */
const isRecord = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);

/** @type {(item: unknown) => string | undefined} An error that a plugin rewords is the same error, and so is a completion. */
function identityOf(item) {
  if (isRecord(item) && 'code' in item) return `${item.start} ${item.length} ${item.code}`;
  return isRecord(item) && 'sortText' in item ? `${item.name} ${item.source}` : asJson(item);
}

/** @type {(ours: unknown[], theirs: unknown[], bare: unknown[]) => unknown[]} */
function mergeLists(ours, theirs, bare) {
  const [inOurs, inTheirs, inBare] = [ours, theirs, bare].map(
    (list) => new Map(list.map((item) => [identityOf(item), item])),
  );
  const kept = ours.flatMap((item) => {
    const identity = identityOf(item);
    if (!inBare.has(identity)) return [item];
    if (!inTheirs.has(identity)) return [];
    return [asJson(item) === asJson(inBare.get(identity)) ? inTheirs.get(identity) : item];
  });
  return [...kept, ...theirs.filter((item) => !inBare.has(identityOf(item)) && !inOurs.has(identityOf(item)))];
}

/** @type {(ours: unknown, theirs: unknown, bare: unknown) => unknown} Where both change one thing, ours wins. */
function mergeValues(ours, theirs, bare) {
  const base = asJson(bare);
  if (asJson(theirs) === base) return ours;
  if (asJson(ours) === base) return theirs;
  if (Array.isArray(ours) && Array.isArray(theirs)) return mergeLists(ours, theirs, Array.isArray(bare) ? bare : []);
  if (!isRecord(ours) || !isRecord(theirs)) return ours;
  const keys = new Set([...Object.keys(ours), ...Object.keys(theirs)]);
  /** @type {(key: string) => unknown} The parts of a type's text are one value, though they are a list. */
  const merged = (key) =>
    key === 'displayParts' ? ours[key] : mergeValues(ours[key], theirs[key], isRecord(bare) ? bare[key] : undefined);
  return Object.fromEntries(Array.from(keys, (key) => [key, merged(key)]));
}

/**
 * @param {unknown} ours
 * @param {unknown} theirs The answer for the original text, with the other plugins.
 * @param {() => unknown} bare The same without them.
 */
const merge = (ours, theirs, bare) => (asJson(ours) === asJson(theirs) ? ours : mergeValues(ours, theirs, bare()));

module.exports = { merge };
