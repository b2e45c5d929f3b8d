// Reads a Vue file as Vue's tokenizer does. At the top level, only a template in HTML holds markup.
const { Markup } = require('./markup.cjs');

const RAW_TEXT = new Set(['script', 'style', 'textarea', 'title']);

/** Goes past the content of an element, and past its end tag. @param {Markup} markup @param {string} name @param {boolean} interpolates */
function children(markup, name, interpolates) {
  // Only elements of this name are counted, so void elements and omitted end tags do not matter.
  let depth = 1;
  while (depth > 0 && !markup.isDone) {
    if (markup.comment()) continue;
    const closed = markup.endTag();
    if (closed === name) depth--;
    if (closed !== undefined) continue;
    const tag = markup.startTag();
    if (!tag) {
      if (interpolates && markup.take('{{')) markup.skipPast('}}');
      else markup.at++;
    } else if (RAW_TEXT.has(tag.name)) {
      markup.rawText(tag);
    } else if (tag.attributes.has('v-pre') && !tag.isClosed && !Markup.isVoid(tag.name)) {
      children(markup, tag.name, false);
    } else if (tag.name === name && !tag.isClosed) {
      depth++;
    }
  }
}

/** @param {string} source */
function readVue(source) {
  const markup = new Markup(source);
  while (!markup.isDone) {
    if (markup.comment()) continue;
    const tag = markup.startTag();
    if (!tag) markup.at++;
    else if (tag.name !== 'template' || (tag.attributes.get('lang') || 'html') !== 'html') markup.rawText(tag, true);
    else if (!tag.isClosed) children(markup, 'template', !tag.attributes.has('v-pre'));
  }
  return markup;
}

module.exports = { readVue };
