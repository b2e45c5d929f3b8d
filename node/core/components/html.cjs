// Reads a page of HTML, and an Astro file, whose front matter is its one block.
const { Markup } = require('./markup.cjs');

const FENCE = '---';

/** @param {string} source @param {number} [at] */
function readHtml(source, at = 0) {
  const markup = new Markup(source, { at });
  while (!markup.isDone) {
    if (markup.comment()) continue;
    const tag = markup.startTag();
    if (!tag) markup.at++;
    else if (/^(script|style|textarea)$/i.test(tag.name)) markup.rawText({ ...tag, name: tag.name.toLowerCase() });
  }
  return markup;
}

/**
 * As in Astro's compiler, front matter opens before any element or expression. It ends at the first `---` outside a string
 * or a comment.
 * @param {string} source @returns {import('./markup.cjs').Range | undefined}
 */
function frontMatter(source) {
  const markup = new Markup(source);
  do markup.textUntil(/---|[<{]/y);
  while (markup.comment());
  if (!markup.take(FENCE)) return undefined;
  for (const { at } of markup.punctuators()) {
    if (source.startsWith(FENCE, at)) return { start: markup.at, end: at };
  }
  return undefined;
}

/** @param {string} source */
function readAstro(source) {
  const range = frontMatter(source);
  const markup = readHtml(source, range?.end);
  if (range) markup.scripts.unshift({ ...range, attributes: new Map([['lang', 'tsx']]), isBlock: true });
  return markup;
}

module.exports = { readAstro, readHtml };
