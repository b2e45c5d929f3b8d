// The ESLint plugin. Only a processor can take back another rule's report, and only a rule sees the
// syntax tree, so the plugin is one of each: the rule keeps the tree for the processor.
const { name, version } = require('../../../package.json');
const { assumesNativeOperators } = require('./rules.cjs');
const { LintedFile } = require('./file.cjs');

/** @import { Message, SourceCode } from './file.cjs' */

/** ESLint runs a file's rules and then its processor, with nothing in between. @type {Map<string, SourceCode>} */
const parsed = new Map();

const scopes = {
  meta: { type: 'problem', docs: { description: 'Find the scopes in which operators are overloaded' }, schema: [] },
  /** @param {{ filename: string, sourceCode: SourceCode }} context */
  create({ filename, sourceCode }) {
    parsed.clear();
    parsed.set(filename, sourceCode);
    return {};
  },
};

const overloading = {
  meta: { name: `${name}/overloading`, version },
  supportsAutofix: true,
  /** @param {string} text */
  preprocess: (text) => [text],
  /** @param {Message[][]} lists @param {string} filename */
  postprocess([messages], filename) {
    const sourceCode = parsed.get(filename);
    parsed.clear();
    if (!sourceCode || !/overloading|operator/i.test(sourceCode.text)) return messages;
    const file = new LintedFile(filename, sourceCode);
    return messages.filter((message) => !assumesNativeOperators(message, file));
  },
};

const meta = { name, version };
const rules = { scopes };
const processors = { overloading };
/** @type {Record<string, object>} */
const configs = {};

// Node finds the names for `import { configs } from …` only in an object literal of this shape.
module.exports = { meta, rules, processors, configs };

configs.recommended = {
  name: `${name}/recommended`,
  // `files` would have ESLint read TypeScript in a project with no parser for it. Other kinds of
  // file keep their own processors.
  ignores: ['**/*', '!**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}'],
  plugins: { [name]: module.exports },
  processor: `${name}/overloading`,
  // `--quiet` skips the rules that only warn.
  rules: { [`${name}/scopes`]: 'error' },
};
