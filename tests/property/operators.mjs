// The contract's operators, written out here so that the tests do not take them from what they test.

/** Each binary operator's method, and how tightly it binds. */
export const BINARY = {
  '|': ['bitwiseOr', 6],
  '^': ['bitwiseXor', 7],
  '&': ['bitwiseAnd', 8],
  '==': ['equality', 9],
  '!=': ['inequality', 9],
  '<': ['lessThan', 10],
  '<=': ['lessThanOrEqual', 10],
  '>': ['greaterThan', 10],
  '>=': ['greaterThanOrEqual', 10],
  '<<': ['shiftLeft', 11],
  '>>': ['shiftRight', 11],
  '>>>': ['unsignedShiftRight', 11],
  '+': ['plus', 12],
  '-': ['minus', 12],
  '*': ['times', 13],
  '/': ['divide', 13],
  '%': ['remainder', 13],
  '**': ['power', 14],
};

export const COMPARISONS = ['==', '!=', '<', '<=', '>', '>='];
export const COMPOUND = Object.keys(BINARY).filter((op) => !COMPARISONS.includes(op));

/** The methods of the operators that are defined on one type. */
export const SINGLE = {
  '+': 'unaryPlus',
  '-': 'unaryMinus',
  '~': 'bitwiseNot',
  '++': 'increment',
  '--': 'decrement',
  'x++': 'postIncrement',
  'x--': 'postDecrement',
  '[]': 'getIndex',
  '[]=': 'setIndex',
  in: 'hasIndex',
  delete: 'deleteIndex',
  '()': 'invoke',
};
