// Takes the inferred type from a field, a list or a variable that is later given a value which may not have it:
//
//     class Cart { total = 0 }
//     cart.total += row * row;   // a site that dispatches, so `total` is no surer to be a number than its result is
//
// The store and the declaration may be in different files.

/**
 * @import { Range } from '../engine/types.cjs'
 * @import { View } from '../engine/view.cjs'
 * @import { JudgedFile } from './file.cjs'
 * @import { Judge } from './sites.cjs'
 * @import { Store, Type } from './types.cjs'
 *
 * @typedef {{ judged: JudgedFile, initializer: Range }} Place A holder, and its file.
 * @typedef {(file: string) => View | undefined} ViewOf
 */

/** @type {(judged: JudgedFile, entry: { name: Range }) => string} */
const nameOf = ({ copy }, { name }) => copy.edited.original.slice(name.start, name.end).replace(/^['"]|['"]$/g, '');

/** @template Key, Value @param {Map<Key, Value[]>} lists @param {Key} key @param {Value} value */
function append(lists, key, value) {
  if (!lists.get(key)?.push(value)) lists.set(key, [value]);
}

/**
 * Asks about all the offsets of a list at once. An entry without an offset gets no answer.
 *
 * @template Answer @param {(number | undefined)[]} offsets @param {(offsets: number[]) => Answer[]} ask
 */
function answersAt(offsets, ask) {
  const known = offsets.filter((offset) => offset !== undefined);
  const answers = known.length > 0 ? ask(known) : [];
  let next = 0;
  return offsets.map((offset) => (offset === undefined ? undefined : answers[next++]));
}

class Stores {
  /** @type {Map<JudgedFile, { store: Store, places: Place[] }[]>} The stores whose holders still have their types. */
  #links = new Map();
  #viewOf;

  /** Finds the holders of each store, in the first round's program. @param {JudgedFile[]} files @param {ViewOf} viewOf @param {Judge} judge */
  constructor(files, viewOf, judge) {
    this.#viewOf = viewOf;
    /** @type {(judged: JudgedFile, entries: { name: Range }[]) => (unknown[] | undefined)[]} */
    const declarationsOf = (judged, entries) =>
      answersAt(this.#namesIn(judged, entries), (offsets) => judge.program.declarationsAt(judged.file, offsets));

    const stored = new Set(files.flatMap((judged) => judged.stores.map((store) => nameOf(judged, store))));
    /** @type {Map<unknown, Place[]>[]} */
    const [byDeclaration, byName] = [new Map(), new Map()];
    for (const judged of files) {
      const holders = judged.holders.filter((holder) => stored.has(nameOf(judged, holder)));
      for (const [index, declarations] of declarationsOf(judged, holders).entries()) {
        const place = { judged, initializer: holders[index].initializer };
        append(byName, nameOf(judged, holders[index]), place);
        for (const declaration of declarations ?? []) append(byDeclaration, declaration, place);
      }
    }

    for (const judged of files) {
      const stores = judged.stores.filter((store) => byName.has(nameOf(judged, store)));
      const declarations = declarationsOf(judged, stores);
      const targets = this.#targetTypes(judged, stores, judge);
      for (const [index, store] of stores.entries()) {
        // A name that the view does not keep may be any holder of that name.
        const found = declarations[index]?.flatMap((each) => byDeclaration.get(each) ?? []);
        const places = found ?? byName.get(nameOf(judged, store)) ?? [];
        if (places.length === 0 || (found && !targets[index])) continue;
        append(this.#links, judged, { store, places });
        if (store.value) judged.copy.nameValue(store.value);
      }
    }
  }

  /** @param {JudgedFile} judged @param {{ name: Range }[]} entries */
  #namesIn(judged, entries) {
    return entries.map(({ name }) => judged.toChecked(name.start, this.#viewOf(judged.file)));
  }

  /**
   * The type that each store writes to. There is none for brackets on an object without an index signature,
   * nor for those on a typed array, which converts what it is given.
   *
   * @param {JudgedFile} judged @param {Store[]} stores @param {Judge} judge
   */
  #targetTypes(judged, stores, { program, reader }) {
    const named = answersAt(this.#namesIn(judged, stores), (offsets) => program.declaredTypesAt(judged.file, offsets));
    return stores.map(({ brackets }, index) => {
      let type = /** @type {Type | undefined} */ (named[index]);
      for (let level = 0; level < brackets; level++)
        type = type && !reader.hasAll(type, ['BYTES_PER_ELEMENT']) ? reader.elementOf(type) : undefined;
      return type;
    });
  }

  /** Gives the type `any` to the holders of each store that is in doubt in the judge's program. @param {Judge} judge */
  check(judge) {
    const { program, reader } = judge;
    for (const [judged, links] of this.#links) {
      const stores = links.map(({ store }) => store);
      const offsets = stores.map(({ value }) =>
        value ? judged.offsetOfValue(value, this.#viewOf(judged.file)) : undefined,
      );
      const values = /** @type {(Type | undefined)[]} */ (answersAt(offsets, (at) => program.typesAt(judged.file, at)));
      const targets = this.#targetTypes(judged, stores, judge);
      const sure = links.filter(({ store, places }, index) => {
        const [value, target] = [values[index], targets[index]];
        const isDoubted = store.value
          ? value && !reader.isSureToBe(value, target ?? value)
          : !store.site || judged.copy.isDoubted(store.site);
        if (isDoubted) for (const place of places) place.judged.copy.forgetInitializer(place.initializer);
        return !isDoubted;
      });
      this.#links.set(judged, sure);
    }
  }
}

module.exports = { Stores };
