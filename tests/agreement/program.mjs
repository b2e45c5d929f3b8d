// Writes a case of cases.mjs as a TypeScript module, which prints the result of each of its operations.

const COMMUTATIVE = ['+', '*', '&', '|', '^', '=='];
const PRIMITIVES = { Number: 'number', String: 'string', Boolean: 'boolean', Object: 'unknown' };
const UNARY_METHODS = ['unaryPlus', 'unaryMinus', 'bitwiseNot'];

const isInPlace = (token) => /^[^=!<>]+=$/.test(token);

/** Takes `-A` or `A + B` apart. */
function split(text) {
  const [left, token, right] = text.split(' ');
  return token ? { token, operands: [left, right] } : { token: left[0], operands: [left.slice(1)] };
}

/** The class whose member a definition becomes, if it can be one, and the member's text. */
function asMember(definition, index, classes, usesDecorators) {
  const body = `{ return '${definition}' as const; }`;
  const [, owner, symbol] = /^(\w+)\[(\w+)\]$/.exec(definition) ?? [];
  if (owner) return [owner, `[Symbol.${symbol}](${UNARY_METHODS.includes(symbol) ? '' : '_other: unknown'}) ${body}`];
  if (!usesDecorators) return undefined;

  const { token, operands } = split(definition.replace('only ', ''));
  const [left, right] = operands;
  if (!right) return [left, `@operator('${token}') method${index}() ${body}`];
  const commutes = COMMUTATIVE.includes(token) && !definition.startsWith('only ');
  const decorated = (other, options) =>
    `@operator('${token}', ${other}${options}) method${index}(_other: ${PRIMITIVES[other] ?? other}) ${body}`;
  // A decorator can name only a class that is declared above it, and a reversed definition is never swapped.
  if (classes.includes(left) && classes.indexOf(left) >= classes.indexOf(right))
    return [left, decorated(right, definition.startsWith('only ') ? ', { commutative: false }' : '')];
  if (classes.includes(right) && !commutes && !isInPlace(token))
    return [right, decorated(left, ', { reversed: true }')];
  return undefined;
}

function asCall(definition) {
  const { token, operands } = split(definition.replace('only ', ''));
  const options = definition.startsWith('only ') ? ', { commutative: false }' : '';
  return `Function.defineOperator('${token}', [${operands.join(', ')}], () => '${definition}' as const${options});`;
}

/**
 * The line with an operation's site. An instance arrives as a parameter of the type that `typeOf` gives its class,
 * and a literal is written in place.
 */
function siteOf(name, operation, classes, typeOf) {
  const { token, operands } = split(operation);
  const parameters = operands.flatMap((operand, side) =>
    classes.includes(operand) ? [{ name: ['left', 'right'][side], operand }] : [],
  );
  const [left, right] = operands.map((operand, side) =>
    classes.includes(operand) ? ['left', 'right'][side] : operand,
  );
  let body = `return ${right ? `${left} ${token} ${right}` : token + left};`;
  if (isInPlace(token)) {
    const type = classes.includes(operands[0]) ? typeOf(operands[0]) : 'number';
    body = `let target: ${type} | string = ${left}; return target ${token} ${right};`;
  }
  const declared = parameters.map(({ name, operand }) => `${name}: ${typeOf(operand)}`);
  const given = parameters.map(({ operand }) => `new ${operand}()`);
  return `export function ${name}(${declared.join(', ')}) { ${body} } show(() => ${name}(${given.join(', ')}));`;
}

/**
 * Returns the module's text, and for each operation its line and the name of its function.
 * With `widens`, each operand is declared as the root of its hierarchy, so only the runtime knows its class.
 */
export function programOf({ classes, lookalikes = [], definitions, winners }, { id, usesDecorators, widens }) {
  const parents = Object.fromEntries(classes.map((declaration) => declaration.split(' extends ')));
  const names = Object.keys(parents);
  const rootOf = (name) => (parents[name] ? rootOf(parents[name]) : name);
  const members = definitions.map((definition, index) => asMember(definition, index, names, usesDecorators));
  const operations = Object.keys(winners);

  const lines = [
    operations.some((operation) => isInPlace(split(operation).token))
      ? "'use overloading: assign';"
      : "'use overloading';",
    "import { show } from './show.js';",
    ...names.map((name, index) => {
      const own = members.filter((member) => member?.[0] === name).map(([, text]) => text);
      if (!lookalikes.includes(name)) own.unshift(`readonly is${name}Of${id} = true;`);
      return `export class ${classes[index]} { ${own.join(' ')} }`;
    }),
    ...definitions.filter((_, index) => !members[index]).map(asCall),
  ];
  const sites = operations.map((operation, index) => {
    const name = `operation${index}`;
    lines.push(siteOf(name, operation, names, widens ? rootOf : (type) => type));
    return { operation, name, line: lines.length };
  });
  return { text: `${lines.join('\n')}\n`, sites };
}

/** Prints a result as TypeScript source of its type, or `throws`. */
export const SHOW = `declare const console: { log(text: string): void };
export function show(operation: () => unknown) {
  try {
    const value = operation();
    console.log(typeof value === 'number' ? \`Number('\${value}')\` : JSON.stringify(value));
  } catch {
    console.log('throws');
  }
}
`;
