// A cursor over markup, with the steps that the readers of Vue, Svelte and Astro files share.
const jsTokens = require('js-tokens');

/**
 * @typedef {{ start: number, end: number }} Range
 * @typedef {{ name: string, attributes: Map<string, string>, isClosed: boolean }} Tag `isClosed` is true for `<br />`.
 * @typedef {Range & { attributes: Map<string, string>, isBlock: boolean }} Script The text inside a script element. A block
 *   is one that the framework compiles as the component's own code.
 */

const SPACE = /\s*/y;
const TAG_NAME = /[^\s/>]*/y;
const ATTRIBUTE_NAME = /[^\s/>=]*/y;
const VOID = /^(area|base|br|col|command|embed|hr|img|input|keygen|link|meta|param|source|track|wbr)$/;

/**
 * js-tokens decides from the tokens before a `/` whether it divides or starts a regular expression. These come before a
 * division, and make it guess wrongly.
 */
const MISLEADING = [
  // A property that is named like a keyword: `stats.new / 2` and `list.with(0, 1) / 2`.
  /(?<=(?<!\.\.)\.)[a-z]+/g,
  // TypeScript's non-null assertion: `stats.old! / 2`.
  /(?<=[\p{ID_Continue}$)\]])(?<!\b(?:return|typeof|case|else))!+(?=\s*\/)/gu,
  // The end of type arguments: `size as Unit<Metre> / 2`.
  /(?<=[\p{ID_Continue}$\]'"])>+(?= \/ )/gu,
];

/** Puts underscores in their place, which read as a name and move no offset. @param {string} source */
const withoutMisleadingTokens = (source) =>
  MISLEADING.reduce((text, pattern) => text.replace(pattern, (found) => '_'.repeat(found.length)), source);

class Markup {
  /** @type {Range[]} */
  comments = [];
  /** @type {Script[]} */
  scripts = [];
  /** @type {string | undefined} The source as the tokenizer gets it. */
  #tokenizable;
  /** Once an expression has seemed to have no end, each one ends at its first `}`, which keeps the time linear. */
  #hasLostTrack = false;

  /** @param {string} source @param {{ at?: number, hasExpressions?: boolean }} [dialect] whether a tag can hold `{…}` */
  constructor(source, { at = 0, hasExpressions = false } = {}) {
    this.source = source;
    this.at = at;
    this.hasExpressions = hasExpressions;
  }

  /** Whether an element has no content and no end tag. @param {string} name */
  static isVoid(name) {
    return VOID.test(name);
  }

  get isDone() {
    return this.at >= this.source.length;
  }

  /** @param {string} text */
  isAt(text) {
    return this.source.startsWith(text, this.at);
  }

  /** @param {string} text */
  take(text) {
    const isThere = this.isAt(text);
    if (isThere) this.at += text.length;
    return isThere;
  }

  /** Consumes and returns what a pattern matches at the cursor. @param {RegExp} pattern It must have the flag `y`. */
  read(pattern) {
    pattern.lastIndex = this.at;
    const text = pattern.exec(this.source)?.[0] ?? '';
    this.at += text.length;
    return text;
  }

  /** Moves past the next occurrence of a text, or to the end if there is none. @param {string} text */
  skipPast(text) {
    const index = this.source.indexOf(text, this.at);
    this.at = index < 0 ? this.source.length : index + text.length;
  }

  /** @returns {boolean} whether there was a comment here */
  comment() {
    const start = this.at;
    if (!this.take('<!--')) return false;
    this.skipPast('-->');
    this.comments.push({ start, end: this.at });
    return true;
  }

  /**
   * The punctuators of the JavaScript that starts at the cursor. Text in strings, templates, comments and regular
   * expressions is left out. The cursor does not move.
   * @returns {Generator<{ text: string, at: number }>}
   */
  *punctuators() {
    this.#tokenizable ??= withoutMisleadingTokens(this.source);
    let { at } = this;
    for (const { type, value } of jsTokens(this.#tokenizable.slice(at))) {
      if (type === 'Punctuator') yield { text: value, at };
      at += value.length;
    }
  }

  /** Goes past the `}` that ends the JavaScript here. */
  expression() {
    let depth = 1;
    for (const { text, at } of this.#hasLostTrack ? [] : this.punctuators()) {
      if (text === '{') depth++;
      if (text === '}' && --depth === 0) {
        this.at = at + 1;
        return;
      }
    }
    // Either the framework will report a missing brace, or the tokenizer has misread a `/`. A script may still follow.
    this.#hasLostTrack = true;
    this.skipPast('}');
  }

  /** Goes to the next place where a pattern matches, outside any `{…}`. @param {RegExp} end a sticky one */
  textUntil(end) {
    while (!this.isDone) {
      end.lastIndex = this.at;
      if (end.test(this.source)) return;
      if (this.hasExpressions && this.take('{')) this.expression();
      else this.at++;
    }
  }

  /** @returns {string | undefined} the name in the end tag here, if there is one */
  endTag() {
    if (!this.take('</')) return undefined;
    const name = this.read(TAG_NAME);
    this.skipPast('>');
    return name;
  }

  /** @returns {Tag | undefined} the start tag here, if there is one */
  startTag() {
    if (!this.read(/<(?=\p{L})/uy)) return undefined;
    const [name, attributes] = [this.read(TAG_NAME), new Map()];
    let isClosed = false;
    while (!this.isDone && !this.take('>') && !(isClosed = this.take('/>'))) this.#attribute(attributes);
    return { name, attributes, isClosed };
  }

  /** @param {Map<string, string>} attributes */
  #attribute(attributes) {
    if (this.hasExpressions && this.take('{')) return this.expression();
    // Svelte allows JavaScript's comments between attributes.
    if (this.hasExpressions && this.read(/\/\/.*|\/\*[^]*?\*\//y)) return;
    const name = this.read(ATTRIBUTE_NAME);
    if (name === '') return void this.at++;
    this.read(SPACE);
    if (!this.take('=')) return void attributes.set(name, '');
    this.read(SPACE);
    const quote = this.read(/["']/y);
    const start = this.at;
    this.textUntil(quote ? new RegExp(quote, 'y') : /\s|\/?>/y);
    attributes.set(name, this.source.slice(start, this.at));
    this.take(quote);
  }

  /** Goes past the content of an element that holds no markup, and past its end tag. @param {Tag} tag @param {boolean} [isBlock] */
  rawText({ name, attributes, isClosed }, isBlock = false) {
    if (isClosed) return;
    const endTag = new RegExp(`</${name.replace(/\W/g, '\\$&')}\\s*>`, 'gi');
    const start = (endTag.lastIndex = this.at);
    const end = endTag.exec(this.source)?.index;
    this.at = end === undefined ? this.source.length : endTag.lastIndex;
    // The framework reports a script that never ends.
    if (name === 'script' && end !== undefined) this.scripts.push({ start, end, attributes, isBlock });
  }
}

module.exports = { Markup };
