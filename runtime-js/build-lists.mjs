// Prints the table of operators for the code that cannot import it: the types, and the type checker.
import { isProtected } from './core/lookup.js';
import { operators } from './core/operators.js';

/** @import { Operator } from './core/operators.js' */

const all = Object.values(operators);

/** Those that only a word of the directive reaches. Programs do not call their dispatchers. */
const OF_A_WORD = ['inPlace', 'postfix', 'access', 'call'];

/** A token that no other operator has: `-x` for the unary minus. @param {Operator} operator */
const uniqueToken = ({ token, arity }) =>
  arity === 1 && all.some((other) => other.token === token && other.arity === 2) ? `${token}x` : token;

/** The unique tokens of each family. @type {Record<string, string[]>} */
const families = {};
for (const operator of all) (families[operator.family] ??= []).push(uniqueToken(operator));

const mirrors = Object.fromEntries(
  all.filter(({ mirror }) => mirror).map((each) => [each.token, operators[each.mirror].token]),
);

/** @param {string[]} tokens */
const union = (tokens) => tokens.map((token) => `'${token}'`).join(' | ');

/** @param {string} name @param {string[]} members @param {string} [indent] */
const declare = (name, members, indent = '') =>
  [`interface ${name} {`, ...members.map((member) => `  ${member};`), '}'].join(`\n${indent}`);

/** @param {(operator: Operator) => boolean} wanted */
const definable = (wanted) =>
  union(all.filter((each) => each.family !== 'logical' && !each.derivedFrom && wanted(each)).map(({ token }) => token));

/** @param {Operator} operator */
const isKeyed = ({ family }) => family === 'access' || family === 'call';

export function declarations() {
  const byFamily = Object.entries(families).map(([family, tokens]) => `${family}: ${union(tokens)}`);
  const names = all.map((each) => `'${uniqueToken(each)}': '${each.name}'`);
  const byMirror = Object.entries(mirrors).map(([token, mirror]) => `'${token}': '${mirror}'`);
  const symbols = all.map(({ name }) => `readonly ${name}: unique symbol`);
  const dispatchers = all
    .filter(({ family }) => !OF_A_WORD.includes(family))
    .map(({ name, arity }) => `readonly [Symbol.${name}]: ${arity === 1 ? 'UnaryDispatcher' : 'Dispatcher'}`);

  return `/// <reference lib="es2015.symbol" />

// The tokens that \`defineOperator\` takes.
export type Binary = ${definable(({ arity }) => arity === 2)};
export type Unary = ${definable((each) => each.arity === 1 && !isKeyed(each))};
/** Defined for one type, with a key or arguments after the operand. */
export type Keyed = ${definable(isKeyed)};
export type Commutative = ${definable(({ commutes }) => commutes)};

// From here on, the unary signs are \`+x\` and \`-x\`.
export ${declare('Families', byFamily)}

/** The name of each operator's symbol. */
export ${declare('Names', names)}

/** For a comparison, the one that means the same with its operands exchanged. */
export ${declare('Mirrors', byMirror)}

type Dispatcher = (left: unknown, right: unknown) => any;
type UnaryDispatcher = (operand: unknown) => any;

declare global {
  ${declare('SymbolConstructor', symbols, '  ')}

  ${declare('FunctionConstructor', dispatchers, '  ')}
}

export {};
`;
}

/** A value of each kind that the runtime may protect, by the name of its class. */
const SAMPLES = { Number: 1, BigInt: 1n, String: 's', Boolean: true, Symbol: Symbol('sample') };

/** The classes of primitives on which an operator is always native. @param {Operator} operator */
const protectedClasses = (operator) =>
  Object.entries(SAMPLES).flatMap(([name, value]) => (isProtected(operator, value, value) ? [name] : []));

const LEGEND = `// The tokens of each family, those that commute, the mirrors, and the names of the symbols.
// \`protectedClasses\` has the primitives on which an operator is native if all operands are of one of them.
// \`protectsNullish\` has the operators that are native if either operand is null or undefined.
// The unary signs are \`+x\` and \`-x\`.
`;

export function script() {
  const unkeyed = all.filter((each) => !isKeyed(each) && each.family !== 'logical');
  const lists = Object.entries({
    ...families,
    commutative: all.filter(({ commutes }) => commutes).map(({ token }) => token),
    mirrors,
    symbolNames: all.map(({ name }) => name),
    protectedClasses: Object.fromEntries(unkeyed.map((each) => [uniqueToken(each), protectedClasses(each)])),
    protectsNullish: unkeyed.filter((each) => isProtected(each, {}, null)).map(uniqueToken),
  });
  return LEGEND + lists.map(([name, list]) => `exports.${name} = ${JSON.stringify(list)};\n`).join('');
}
