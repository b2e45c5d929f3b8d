import type * as runtime from './index.js' with { 'resolution-mode': 'import' };

export type { DecoratorOptions, DefinitionOptions, Operand, Operands, Operator } from './index.js' with {
  'resolution-mode': 'import',
};
export declare const defineOperator: typeof runtime.defineOperator;
export declare const operator: typeof runtime.operator;
