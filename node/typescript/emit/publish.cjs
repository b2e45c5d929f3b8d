// Turns the declaration file of a view into one that needs nothing from this package, and still declares the operators:
//
//     declare const operators: unique symbol;
//     declare global {
//         interface OperatorDefinitions {
//             [operators]:
//                 | { op: "*"; left: typeof Vector; right: typeof Number; commutative: true; receiver: "left"; fn: "times" };
//         }
//     }
//
// `Published` in prelude.d.cts reads these entries. Libraries keep them for ever, so their form is frozen.
// The key is a symbol so that two copies of a library, or its ES and CommonJS builds, never declare one member twice.
const { symbolNames } = require('../../../runtime-js/generated/families.cjs');
const { DECLARATIONS, classNamedIn } = require('../engine/generated.cjs');
const { neededAmong, wordsIn } = require('./outline.cjs');

/**
 * @import { Edit } from '../../base/edits.cjs'
 * @import { Entry, Statement } from './outline.cjs'
 * @typedef {object} Context
 * @property {boolean} isModule
 * @property {string} source
 * @property {Set<string>} globals The names that this has added to the project's scripts.
 */

const { scaffolding: SCAFFOLDING, standIn: HIDDEN, quotedStandIn: QUOTED, exported: LISTED } = DECLARATIONS;
const IMPORTS_RUNTIME = /^import (['"])ovl-transpile\/runtime\1/;
/** The fields of a published entry. Those of a view have more, for the checker alone. */
const FIELDS = ['op', 'left', 'right', 'commutative', 'receiver', 'fn', 'options'];

/** @type {(type: string) => string} A view names an operand's instances, and a published entry its class. */
const classOf = (type) => classNamedIn(type) ?? (type === 'unknown' ? type : `{ prototype: ${type} }`);

/**
 * A definition is of no use to others if they cannot reach its classes, or if `stripInternal` took a part of it.
 *
 * @type {(entry: Entry, statements: Statement[], reachable: Set<Statement>, source: string) => boolean}
 */
function isPublic(entry, statements, reachable, source) {
  const declaring = (/** @type {string} */ name) => statements.filter(({ names }) => names.includes(name));
  const classes = [entry.left, entry.right].map((type) => /^typeof ([^.]+)/.exec(type)?.[1]);
  const isHidden = (/** @type {string} */ name) =>
    declaring(name).length === 0
      ? new RegExp(`\\b(class|const|function|namespace)\\s+${name.replaceAll('$', '\\$')}[\\s<({:=]`).test(source)
      : declaring(name).some((each) => !reachable.has(each) && /^declare (abstract )?class /.test(each.code));
  if (classes.some((name) => name !== undefined && isHidden(name))) return false;

  const owner = /right/.test(entry.receiver) ? classes[1] : /left/.test(entry.receiver) ? classes[0] : undefined;
  const method = /^["']([\w$]+)["']$/.exec(entry.fn)?.[1];
  const isIn = (/** @type {Statement[]} */ all, /** @type {string} */ word) =>
    all.some(({ code }) => wordsIn(code).includes(word));
  if (owner && method && !isIn(declaring(owner), method)) return false;
  return (entry.fn.match(HIDDEN) ?? []).every((name) => isIn(statements, name));
}

/** @type {(name: string, members: string[]) => string[]} */
const block = (name, members) => [`${name} {`, ...members.map((line) => `    ${line}`), '}'];

/**
 * What the runtime's own declarations would provide. These merge with those where both are present.
 *
 * @type {(code: string) => string[]}
 */
function globalsUsedIn(code) {
  const symbols = symbolNames.filter((name) => new RegExp(`\\bSymbol\\.${name}\\b`).test(code));
  const members = symbols.map((name) => `readonly ${name}: unique symbol;`);
  return [
    ...(members.length > 0 ? block('interface SymbolConstructor', members) : []),
    ...(/\bOperatorDefinition</.test(code) ? ['interface OperatorDefinition<Op, Fn, Options = {}> {}'] : []),
  ];
}

/**
 * @param {string} text
 * @param {Statement[]} all Its statements.
 * @param {Context} context
 * @returns {{ edits: Edit[], added: string[], definesForOthers: boolean }} `added` are lines for the end.
 *   With `definesForOthers`, it has a definition that one can use without using anything that it exports.
 */
function publish(text, all, { isModule, source, globals }) {
  const found = all.flatMap(({ entries = [] }) => entries);
  // A table of definitions can pull in local declarations that `tsc` would leave out, so unused ones are removed. A script
  // keeps all of its own, because they are global.
  const statements = all
    .filter(({ code }) => !SCAFFOLDING.test(code) && !IMPORTS_RUNTIME.test(code))
    .map((each) => (isModule && found.length > 0 ? each : { ...each, isLocal: !!each.names[0]?.match(HIDDEN) }));
  const reachable = neededAmong(statements, []);
  const entries = found
    .map((entry) => Object.fromEntries(Object.entries(entry).filter(([field]) => FIELDS.includes(field))))
    .map((entry) => /** @type {Entry} */ ({ ...entry, left: classOf(entry.left), right: classOf(entry.right) }))
    .filter((entry) => isPublic(entry, statements, reachable, source));
  const kept = [...neededAmong(statements, entries.flatMap(Object.values))];
  const code = kept.map((each) => each.code).join('\n');

  const taken = new Set([...wordsIn(text), ...(isModule ? [] : globals)]);
  const freshName = (/** @type {string} */ wanted) => {
    let name = wanted;
    for (let count = 2; taken.has(name); count++) name = wanted + count;
    taken.add(name);
    if (!isModule) globals.add(name);
    return name;
  };
  /** @type {Map<string, string>[]} */
  const [keys, values] = [new Map(), new Map()];
  for (const name of new Set(code.match(HIDDEN))) {
    const isKey = code.includes(`get ${name}(`);
    const wanted = name.endsWith('_options') ? 'operatorOptions' : isKey ? 'privateOperator' : 'definition';
    (isKey ? keys : values).set(name, freshName(wanted));
  }
  /** @type {(type: string) => string} */
  const renamed = (type) =>
    type
      .replace(QUOTED, (_, name) => `typeof ${keys.get(name)}`)
      .replace(HIDDEN, (name) => values.get(name) ?? name)
      .replace(/^'(\w+)'$/, '"$1"');

  const starts = new Set(kept.map(({ start }) => start));
  /** @type {(pattern: RegExp, replace: (found: string) => string) => Edit[]} */
  const replacing = (pattern, replace) =>
    Array.from(text.matchAll(pattern), ({ 0: match, index }) => ({
      start: index,
      end: index + match.length,
      text: replace(match),
    }));
  const edits = [
    ...all.filter(({ start }) => !starts.has(start)).map(({ start, end }) => ({ start, end, text: '' })),
    ...replacing(HIDDEN, (name) => (keys.has(name) ? `[${keys.get(name)}]` : (values.get(name) ?? name))),
    ...replacing(LISTED, () => ''),
  ];

  const [symbols, declared] = [[...keys.values()], globalsUsedIn(code)];
  if (entries.length > 0) {
    const lines = entries.map((entry, index) => {
      const fields = Object.entries(entry).map(([name, type]) => `${name}: ${renamed(type)}`);
      return `    | { ${fields.join('; ')} }${index === entries.length - 1 ? ';' : ''}`;
    });
    symbols.push(freshName('operators'));
    declared.push(...block('interface OperatorDefinitions', [`[${symbols.at(-1)}]:`, ...lines]));
  }
  // A declaration file without an export list exports all that it declares, and one without any export is a script.
  // `export {}` prevents both.
  const hasExportList = kept.some((each) => /^export (type )?[{*=]|^export default [\w$]+;/.test(each.code));
  const mustClose = symbols.length > 0 || !kept.some((each) => /^(import|export)\b/.test(each.code));
  return {
    edits,
    added: [
      ...symbols.map((name) => `declare const ${name}: unique symbol;`),
      ...(isModule && declared.length > 0 ? block('declare global', declared) : declared),
      ...(isModule && mustClose && !hasExportList ? ['export {};'] : []),
    ],
    definesForOthers:
      /\binterface OperatorDefinitions\b/.test(code) ||
      entries.some(({ receiver, fn }) => /none/.test(receiver) && !fn.startsWith('(typeof ')),
  };
}

module.exports = { publish };
