// Seeded choices.

/** Mixes two integers into a well-spread unsigned one. */
export function hash(a, b) {
  let h = Math.imul(a ^ (a >>> 16), 0x45d9f3b) + Math.imul(b + 1, 0x9e3779b1);
  h = Math.imul(h ^ (h >>> 15), 0x2c1b3c6d);
  h = Math.imul(h ^ (h >>> 12), 0x297a2d39);
  return (h ^ (h >>> 15)) >>> 0;
}

export class Random {
  #seed;
  #drawn = 0;

  constructor(seed) {
    this.#seed = seed;
  }

  below(limit) {
    return hash(this.#seed, this.#drawn++) % limit;
  }

  chance(percent) {
    return this.below(100) < percent;
  }

  pick(items) {
    return items[this.below(items.length)];
  }

  /** Picks from `[weight, item]` pairs. A falsy weight leaves an item out. */
  weighted(pairs) {
    const open = pairs.filter(([weight]) => weight);
    let left = this.below(open.reduce((sum, [weight]) => sum + weight, 0));
    return open.find(([weight]) => (left -= weight) < 0)[1];
  }

  several(least, most, make) {
    return Array.from({ length: least + this.below(most - least + 1) }, make);
  }
}
