// A file's view, and the mapping between its offsets and those of the source. There is no I/O here.
const { lastAtOrBefore } = require('../../base/lines.cjs');

/**
 * @import { Argument, Lookup, Range, Site, Verdict } from './types.cjs'
 * @typedef {{ view: number, source: number, copied: boolean, site?: number }} Piece
 * @typedef {{ message: string, line: number, column: number, help?: string | null }} Fault
 * @typedef {object} Rendering What the core makes of a source.
 * @property {string} [code] Absent after a fault, and for a source that does not parse.
 * @property {Piece[]} pieces
 * @property {Site[]} sites
 * @property {Lookup[]} lookups
 * @property {Argument[]} arguments
 * @property {Fault[]} errors Directives and decorators that the transpiler refuses.
 * @property {string} [exportedDefinitions] The type that lists the definitions of a JavaScript file.
 */

class View {
  /**
   * @param {string} source
   * @param {Pick<Rendering, 'pieces' | 'sites' | 'lookups' | 'arguments'> & { code: string }} rendering
   * @param {ReadonlyMap<number, Verdict>} verdicts
   */
  constructor(source, { code, pieces, sites, lookups, arguments: passed }, verdicts) {
    this.source = source;
    /** generated.cjs recognizes the names that it adds. */
    this.code = code;
    /** In the order of `code`, and covering all of it. A stretch of the source may be copied several times. */
    this.pieces = pieces;
    /** In source order, each before those inside it. They are the same in every view of one source. */
    this.sites = sites;
    /** Those of a probing view. A site has several if it is both read and written, or repeated. */
    this.lookups = lookups;
    /** The operands that real calls pass, each after those inside it. */
    this.arguments = passed;
    /** By the index of the site. */
    this.verdicts = verdicts;
  }

  /**
   * The same view with other code.
   *
   * @param {string} code It is as long as this view's.
   * @param {string} [head] Goes in front of it.
   */
  respelt(code, head = '') {
    const moved = (/** @type {number} */ offset) => offset + head.length;
    const pieces = this.pieces.map((piece) => ({ ...piece, view: moved(piece.view) }));
    if (head) pieces.unshift({ view: 0, source: 0, copied: false });
    const lookups = this.lookups.map((lookup) => ({
      ...lookup,
      offset: moved(lookup.offset),
    }));
    const passed = this.arguments.map(({ site, start, end }) => ({ site, start: moved(start), end: moved(end) }));
    const rendering = { code: head + code, pieces, sites: this.sites, lookups, arguments: passed };
    return new View(this.source, rendering, this.verdicts);
  }

  /**
   * The source of an overloaded call's callee, if the view has rewritten it.
   *
   * @param {number} offset In the view, among the call's arguments.
   */
  calleeBefore(offset) {
    const { site } =
      this.pieces.findLast((piece) => piece.view < offset && this.sites[piece.site ?? -1]?.callee !== undefined) ?? {};
    return site === undefined ? undefined : this.source.slice(this.sites[site].start, this.sites[site].end);
  }

  /**
   * Some messages quote the code that they are about. This puts each site's source in the place of its rewriting.
   *
   * @param {string} text
   */
  withSourceIn(text) {
    /** @type {Map<number, { start: number, end: number, from: number }>} The generated stretch of each site. */
    const stretches = new Map();
    for (const [index, { site, view }] of this.pieces.entries()) {
      if (site === undefined) continue;
      // An assignment starts with its copied target.
      const from = Math.max(this.sites[site].start, index > 0 ? this.toSource(view - 1).start + 1 : 0);
      const first = stretches.get(site) ?? {
        start: view,
        from: this.pieces[index - 1]?.copied ? from : this.sites[site].start,
      };
      stretches.set(site, { ...first, end: this.pieces[index + 1]?.view ?? this.code.length });
    }
    for (const [site, { start, end, from }] of [...stretches].sort(([a], [b]) => a - b))
      text = text.replaceAll(this.code.slice(start, end), () => this.source.slice(from, this.sites[site].end));
    return text;
  }

  /** @param {number} offset In the view. */
  pieceAt(offset) {
    return this.pieces[lastAtOrBefore(this.pieces, (piece) => piece.view, offset)];
  }

  /**
   * What a range of the view stands for in the source. Generated text stands for its whole site.
   *
   * @param {number} start
   * @param {number} [end]
   * @returns {Range & { generated: boolean, site?: number }} `generated` and `site` are about the start.
   */
  toSource(start, end = start + 1) {
    const [first, last] = [this.pieceAt(start), this.pieceAt(Math.max(start, end - 1))];
    const from = first.source + (first.copied ? start - first.view : 0);
    const endOfGenerated = last.site === undefined ? last.source : this.sites[last.site].end;
    const to = last.copied ? last.source + end - last.view : endOfGenerated;
    return { start: from, end: Math.max(from, to), generated: !first.copied, site: first.site };
  }

  /**
   * Where an offset of the source is in the view: in the first copy of the character after it, or
   * else at the end of a copy. An overloaded operator's own characters are not in the view.
   *
   * @param {number} offset
   * @returns {number | undefined}
   */
  toView(offset) {
    let atEnd;
    for (const [index, piece] of this.pieces.entries()) {
      const length = (this.pieces[index + 1]?.view ?? this.code.length) - piece.view;
      const inside = offset - piece.source;
      if (!piece.copied || inside < 0 || inside > length) continue;
      if (inside < length) return piece.view + inside;
      atEnd ??= piece.view + inside;
    }
    return atEnd;
  }
}

module.exports = { View };
