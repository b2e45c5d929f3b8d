// Asks the core what a script or a component defines and imports.
const binding = require('../../binding/index.cjs');
const { Source } = require('../engine/source.cjs');
const { MARKUP } = require('./packages.cjs');
const { ARRAY_ADAPTER } = require('./table.cjs');

/** @import { DefinitionScan } from './types.cjs' */

/** @type {DefinitionScan} */
const NOTHING = { definitions: [], methods: [], classes: [], shapes: [], imports: [], computedImports: [] };

/** @type {DefinitionScan['definitions'][number]} */
const ANY_DEFINITION = {
  operator: null,
  types: null,
  commutes: null,
  mayHaveNot: true,
  mayBeReplaced: true,
  method: null,
};

/** A quick search of the text. If it says no, the text defines no operator. @type {(text: string) => boolean} */
const mayDefine = (text) =>
  text.includes('operator.') || text.includes(ARRAY_ADAPTER) || binding.call('mentionsOperators', text);

/** @type {(text: string, filename: string) => DefinitionScan | null} */
const parsed = (text, filename) => binding.call('definitionScan', text, { filename });

/** The reader of components takes a while to load, and most projects have none. @param {string} text @param {string} file */
const scriptsOf = (text, file) => require('../../core/components/index.cjs').scriptsOf(text, file);

/** The blocks of a component see each other's names, so they are read as one module. @param {string} file @param {string} text */
function scanMarkup(file, text) {
  const scripts = scriptsOf(text, file);
  const code = scripts.map(({ start, end }) => text.slice(start, end)).join('\n;');
  const scan = parsed(code, `${file}.ts`) ?? parsed(code, `${file}.tsx`);
  // Vite takes `src="/src/main.ts"` from the folder of the page. A script from another host is no part of the build.
  const linked = scripts.flatMap(({ attributes }) => attributes.get('src') ?? []);
  return scan && { ...scan, linked: linked.map((address) => `./${address}`) };
}

/** @param {string} file @param {string} text @returns {DefinitionScan} */
function scanFile(file, text) {
  const scan = MARKUP.test(file) ? scanMarkup(file, text) : parsed(text, file);
  if (scan) return { ...NOTHING, ...scan };
  return { ...NOTHING, isUnparsed: true, definitions: /defineOperator|@operator/.test(text) ? [ANY_DEFINITION] : [] };
}

/** Whether a file may give an operator a meaning. @param {string} file @param {string} text */
function defines(file, text) {
  const { definitions, methods, imports } = mayDefine(text) ? scanFile(file, text) : NOTHING;
  return definitions.length + methods.length > 0 || imports.includes(ARRAY_ADAPTER);
}

/** The sites of a script or of a component's scripts. @param {string} file @param {string} text */
function sitesIn(file, text) {
  const isMarkup = MARKUP.test(file);
  const settings = { keyed: { index: true, call: true } };
  return (isMarkup ? scriptsOf(text, file) : [{ start: 0, end: text.length }]).flatMap(({ start, end }) => {
    const sites = new Source(isMarkup ? `${file}.ts` : file, text.slice(start, end), settings).probingView?.sites ?? [];
    return sites.map((site) => ({ start: start + site.start, operator: site.operator }));
  });
}

module.exports = { defines, mayDefine, sitesIn, scanFile };
