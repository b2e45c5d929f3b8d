// Puts rewritten blocks back into their file, and makes one source map of the whole.
/** @type {typeof import('@jridgewell/remapping', { with: { 'resolution-mode': 'import' } }).default} */
// The cast stops TypeScript from reading the package's CommonJS declarations, which do not parse.
const remapping = require(/** @type {string} */ ('@jridgewell/remapping'));
const { Bundle, default: MagicString } = require('magic-string');

/**
 * @typedef {import('./markup.cjs').Range & { code: string, map: string | null }} Replacement Its map is relative to its
 * start.
 */

/**
 * @param {string} source @param {Replacement[]} replacements in order
 * @param {string | undefined} url of the source, if a map is wanted
 * @param {string} [inputMap] the map that the source came with
 * @returns {{ code: string, map: string | null }}
 */
function splice(source, replacements, url, inputMap) {
  const whole = new MagicString(source);
  const bundle = new Bundle({ separator: '' });
  /** @type {Map<string, Replacement>} */
  const blocks = new Map();
  let copied = 0;
  for (const replacement of replacements) {
    const filename = `block ${blocks.size}`;
    blocks.set(filename, replacement);
    bundle.addSource({ filename: 'file', content: whole.snip(copied, replacement.start) });
    bundle.addSource({ filename, content: new MagicString(replacement.code) });
    copied = replacement.end;
  }
  bundle.addSource({ filename: 'file', content: whole.snip(copied, source.length) });
  if (url === undefined) return { code: bundle.toString(), map: null };

  const hires = 'boundary';
  const map = remapping(bundle.generateMap({ hires }).toString(), (name, context) => {
    const block = context.depth === 1 ? blocks.get(name) : undefined;
    if (block) {
      const place = whole.snip(block.start, block.end).generateMap({ hires, source: 'file' });
      return remapping([/** @type {string} */ (block.map), place.toString()], () => null).toString();
    }
    Object.assign(context, { source: url, content: source });
    return null;
  });
  return {
    code: bundle.toString(),
    map: (inputMap ? remapping([map.toString(), inputMap], () => null) : map).toString(),
  };
}

module.exports = { splice };
