// The module that random typed programs import. Each class has the same operators, defined in another way,
// and notes every call.

/** A method's name, its operator, the class of its other operand, and its result. `$` stands for the class. */
const OPERATORS = [
  ['plus', '+', '$', '$'],
  ['minus', '-', '$', '$'],
  ['times', '*', 'Number', '$'],
  ['divide', '/', '$', 'number'],
  ['equality', '==', '$', 'boolean'],
  ['lessThan', '<', '$', 'boolean'],
  ['lessThanOrEqual', '<=', '$', 'boolean'],
  ['unaryMinus', '-', null, '$'],
  ['increment', '++', null, '$'],
  ['decrement', '--', null, '$'],
  ['postDecrement', 'x--', null, '$'],
  ['plusAssign', '+=', '$', 'void'],
  ['timesAssign', '*=', 'Number', '$'],
  ['getIndex', '[]', 'key', 'number'],
  ['setIndex', '[]=', 'key and value', 'void'],
  ['hasIndex', 'in', 'key', 'boolean'],
  ['deleteIndex', 'delete', 'key', 'boolean'],
  ['invoke', '()', 'key', '$'],
];

function partsOf(type, [name, token, other, result], label = type) {
  const parameters =
    { $: ['b: $'], Number: ['b: number'], key: ['b: number'], 'key and value': ['b: number', 'c: number'] }[other] ??
    [];
  const value = { $: 'new $()', number: 'count % 7', boolean: 'count % 2 === 0', void: 'undefined' }[result];
  const named = (text) => text.replaceAll('$', type);
  const operands = parameters.map((each) => each[0]);
  return {
    name,
    token,
    decorator: `@operator('${token}'${other === 'Number' ? ', Number' : ''})`,
    types: named(['$', ...(/^(\$|Number)$/.test(other) ? [other] : [])].join(', ')),
    signature: (...first) => named(`(${[...first, ...parameters].join(', ')}): ${result}`),
    body: (self) => named(`{ note('${label} ${name}', ${[self, ...operands].join(', ')}); return ${value}; }`),
  };
}

/** For each class, the members and the statements that give it one operator. */
const WAYS = {
  Methods: ({ decorator, name, signature, body }) => ({ member: `${decorator} ${name}${signature()} ${body('this')}` }),
  Privates: ({ decorator, name, signature, body }) => ({
    member: `${decorator} #${name}${signature()} ${body('this')}`,
  }),
  Statics: ({ decorator, name, signature, body }) => ({
    member: `${decorator} static ${name}${signature('a: $')} ${body('a')}`,
  }),
  Callbacks: ({ token, types, signature, body }) => ({
    statement: `Function.defineOperator('${token}', [${types}], ${signature('a: $')} => ${body('a')});`,
  }),
  // A method under a symbol is never swapped, so a number on the left needs the table.
  Symbols: ({ decorator, name, token, signature, body }) => ({
    member: `${token === '*' ? `${decorator} ${name}` : `[Symbol.${name}]`}${signature()} ${body('this')}`,
  }),
};
WAYS.Contested = WAYS.Methods;

export const CLASSES = Object.keys(WAYS);

/** Every second value is of a subclass. That of `Methods` overrides, and that of `Contested` has definitions of its own. */
function classesOf(type) {
  const own = OPERATORS.map((row) => WAYS[type](partsOf(type, row)));
  const inSubclass = OPERATORS.filter((_, index) => index % 2 === 0).map((row) => {
    const { name, decorator, signature, body } = partsOf(type, row, `sub${type}`);
    return { Methods: name, Contested: `${decorator} own${name}` }[type]?.concat(signature(), body('this'));
  });
  return `export class ${type} {
      readonly id = '${type}#' + count++;
      is${type}() {}
      ${own.map(({ member }) => member).join('\n')}
    }
    ${own.map(({ statement }) => statement).join('\n')}
    class Sub${type} extends ${type} { ${inSubclass.join('\n')} }
    export const next${type} = (): ${type} => log(count % 2 ? new ${type}() : new Sub${type}());`;
}

export const world = `declare const console: { log(text: string): void };
let count = 0;
export const note = (...values: unknown[]) =>
  console.log([count++, ...values.map((value) => Object(value).id ?? String(value))].join(' '));
export const log = <T>(value: T): T => (note('log', value), value);
export const nextnumber = (): number => log(count % 5);
export const nextboolean = (): boolean => log(count % 3 === 0);

export class Box<T> {
  id = 'box';
  #value: T;
  constructor(value: T) { this.#value = value; }
  get p(): T { note('get'); return this.#value; }
  set p(value: T) { note('set', value); this.#value = value; }
  @operator('[]') read(key: number): T { note('read', key); return this.#value; }
  @operator('[]=') write(key: number, value: T) { note('write', key, value); this.#value = value; }
}
export const frozen = <T>(p: T): { p: T } => Object.freeze({ p });
export const caught = (error: unknown) => note('caught', (error as Error).name);

${CLASSES.map(classesOf).join('\n')}
`;
