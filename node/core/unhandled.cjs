// Warns of a directive in text that the core does not parse, such as Markdown or a template. So this goes by patterns.
const fs = require('node:fs');
const binding = require('../binding/index.cjs');
const { LineIndex } = require('../base/lines.cjs');
const { SCRIPT } = require('../base/modules.cjs');

/** @import { Diagnostic } from '../types/index.cjs' */

// These patterns are for text that the core cannot parse: markup, Flow, or another language.
const STRING = String.raw`(?<quote>['"])use overloading(?::[\w\s,]*)?\k<quote>`;
/** Matches the string as a statement of its own, and so not in `{ "title": "use overloading" }` or in a sentence. */
const STATEMENT = new RegExp(String.raw`(?=['"]use )(?<=(?:^|[{;>]|\*/)\s*)${STRING}(?=[ \t]*(?:$|[;}<#]|/[/*]))`, 'm');
const IN_FUNCTION = new RegExp(String.raw`(?=['"]use )(?<=(?:\)|=>)\s*\{\s*)${STRING}`);

/** Files that hold no code, and may be large. */
const DATA =
  /\.(json5?|css|s[ac]ss|less|styl|txt|csv|map|wasm|node|svg|png|jpe?g|gif|webp|avif|ico|woff2?|[ot]tf|mp[34]|webm|ogg|wav|glb|pdf)$/i;

/** Where the first directive is that turns overloading on, or -1. @param {string} source @param {string} filename */
function findDirective(source, filename) {
  // Markup can happen to parse: as JSX, `<script>'use overloading'</script>` is an element with some text.
  if (filename !== '' && !SCRIPT.test(filename)) return source.search(STATEMENT);
  /** @type {import('../binding/types.cjs').Outline} */
  const { parses, scopes } = binding.call('outline', source, { filename });
  return parses ? (scopes.find((scope) => scope.words)?.directive.start ?? -1) : source.search(STATEMENT);
}

/**
 * @param {(source: string, file: string) => number} find
 * @returns {(source: string, file: string, reason: string, help?: string) => Diagnostic[]} a warning at the first match
 */
const warnAt = (find) => (source, file, reason, help) => {
  const index = source.includes('use overloading') ? find(source, file) : -1;
  if (index < 0) return [];
  const before = source.slice(0, index).replace(/^\uFEFF/, '');
  const place = { file, ...new LineIndex(before).place(before.length) };
  const message = `this directive is not applied: ${reason}`;
  return [{ message, ...place, help: help ?? null, frame: help ? `  = help: ${help}` : '' }];
};

/** Whether a text of any kind holds the directive. @param {string} source */
const hasDirective = (source) => source.includes('use overloading') && findDirective(source, '') >= 0;

/** Warns of a directive anywhere in a file that is not rewritten. */
const unhandled = warnAt(findDirective);

/** Warns of a directive in markup, where only a function can hold one. */
const unhandledInFunction = warnAt((source) => source.search(IN_FUNCTION));

/** Blanks the fenced examples in Markdown, as they are not run. @param {string} text */
const withoutExamples = (text) => text.replace(/^ *(`{3,}|~{3,})[^]*?^ *\1/gm, (code) => code.replace(/./g, ' '));

/**
 * Warns of a directive in a file such as `.mdx`, which we do not rewrite and another plugin may compile to JavaScript.
 * @param {string} file @param {string} [source] It is read from the file if the tool has not given it.
 */
function unhandledKind(file, source) {
  if (DATA.test(file)) return [];
  const isMarkdown = /\.(mdx?|svx)$/i.test(file);
  // A tool may have turned Markdown into HTML already, so the examples are looked for in the file.
  if (source === undefined || (isMarkdown && source.includes('use overloading'))) {
    source = fs.statSync(file, { throwIfNoEntry: false })?.isFile() ? fs.readFileSync(file, 'utf8') : '';
  }
  const text = isMarkdown ? withoutExamples(source) : source;
  const help = 'move the code to a JavaScript or TypeScript module, and import that';
  return unhandled(text, file, 'ovl-transpile cannot rewrite this kind of file in this tool', help);
}

module.exports = { DATA, hasDirective, unhandled, unhandledInFunction, unhandledKind };
