// Reads a Svelte file as Svelte's parser does. A script is a block when no element and no `{#…}` is around it.
const { Markup } = require('./markup.cjs');

/** In the stack of open elements, this stands for a control block such as `{#if}` or `{#each}`. */
const CONTROL = '#';

/** @param {string} source */
function readSvelte(source) {
  const markup = new Markup(source, { hasExpressions: true });
  /** @type {string[]} */
  const open = [];
  /** An end tag also closes the elements that were left open inside, as `</ul>` closes an `<li>`. @param {string} name */
  const close = (name) => open.includes(name) && open.splice(open.lastIndexOf(name));

  /** @param {import('./markup.cjs').Tag} tag */
  function element(tag) {
    if (tag.name === 'script' || tag.name === 'style') return markup.rawText(tag, open.length === 0);
    if (endsAtNext(open.at(-1), tag.name)) open.pop();
    if (tag.isClosed || Markup.isVoid(tag.name)) return;
    open.push(tag.name);
    if (tag.name === 'textarea') markup.textUntil(/<\/textarea[\s>]/iy);
  }

  while (!markup.isDone) {
    if (markup.comment()) continue;
    const closed = markup.endTag();
    const tag = closed === undefined ? markup.startTag() : undefined;
    if (closed !== undefined) {
      close(closed);
    } else if (tag) {
      element(tag);
    } else if (markup.read(/\{\s*\/[a-z]+\s*\}/y)) {
      close(CONTROL);
    } else if (markup.take('{')) {
      // The keyword is skipped, so that the tokenizer reads the `/` of `{#if /}/.test(s)}` as a regular expression.
      if (markup.read(/\s*(?:[#@][a-z]+|:else\s+if\b)/y).includes(CONTROL)) open.push(CONTROL);
      markup.expression();
    } else {
      markup.at++;
    }
  }
  // One block's `lang="ts"` counts for the whole file.
  const blocks = markup.scripts.filter(({ isBlock }) => isBlock);
  const isTypeScript = blocks.some(({ attributes }) => attributes.get('lang') === 'ts');
  for (const { attributes } of blocks) if (isTypeScript && !attributes.has('lang')) attributes.set('lang', 'ts');
  return markup;
}

const ENDS_PARAGRAPH =
  /^(address|article|aside|blockquote|div|dl|fieldset|footer|form|h[1-6]|header|hgroup|hr|main|menu|nav|ol|p|pre|section|table|ul)$/;

/**
 * Whether a start tag closes the open element, as `<div>` does in `<p>a<div></div>`. Only `<p>` matters here: others, such
 * as `<li>`, are closed with their parent.
 * @param {string | undefined} current @param {string} next
 */
const endsAtNext = (current, next) => current === 'p' && ENDS_PARAGRAPH.test(next);

module.exports = { readSvelte };
