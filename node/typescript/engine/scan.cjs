// Searches a file's text, without parsing it, for signs that it defines or uses operators.
const binding = require('../../binding/index.cjs');
const { isDeclarationFile, isJson } = require('../../base/files.cjs');

/**
 * @typedef {{ index: boolean, call: boolean }} Keyed Whether square brackets, and whether calls, may have a definition.
 * @typedef {Keyed & { mentionsOperators: boolean, wantsView: boolean }} Scan
 */

/** @type {Scan} */
const NOTHING = { mentionsOperators: false, wantsView: false, index: false, call: false };

/** This package's own declarations name every operator, and define none. */
const OUR_DECLARATIONS = /\/(runtime-js\/(index|generated\/operators)|typescript\/prelude)\.d\.c?ts$/;
const DEFINES_INDEX = /(['"`])(\[\]=?|in|delete)\1|\b(get|set|has|delete)Index\b/;
const DEFINES_CALL = /(['"`])\(\)\1|\binvoke\b/;
/** `OperatorDefinition<Op, …>` may stand for any operator. */
const DEFINES_BY_ALIAS = /\bOperatorDefinition\s*<\s*[^\s'"]/;

/** @type {Record<string, keyof Keyed | undefined>} By the operator of a site. */
const WORDS = { '[]': 'index', in: 'index', delete: 'index', '()': 'call' };

/** @type {(operator: string) => keyof Keyed | undefined} The word without which it is never overloaded. */
const wordOf = (operator) => WORDS[operator];

/** @type {(keyed: Keyed) => string[]} The operators that a probe can skip. Most projects define neither brackets nor calls, and use both a lot. */
const undefinedOperators = (keyed) => Object.keys(WORDS).filter((operator) => !keyed[wordOf(operator) ?? 'index']);

/** @type {(text: string) => boolean} Whether a file may define an operator or use the runtime. */
const mentionsOperators = (text) => binding.call('mentionsOperators', text);

/** @type {(file: string, read: (file: string) => string | undefined) => Scan} */
function scan(file, read) {
  const text = isJson(file) || OUR_DECLARATIONS.test(file) ? undefined : read(file);
  if (text === undefined) return NOTHING;
  const mentions = mentionsOperators(text);
  const byAlias = mentions && DEFINES_BY_ALIAS.test(text);
  return {
    mentionsOperators: mentions,
    wantsView: !isDeclarationFile(file) && (mentions || text.includes('use overloading')),
    index: mentions && (byAlias || DEFINES_INDEX.test(text)),
    call: mentions && (byAlias || DEFINES_CALL.test(text)),
  };
}

module.exports = { mentionsOperators, scan, undefinedOperators, wordOf };
