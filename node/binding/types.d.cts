// What the core answers. Offsets count UTF-16 code units.

export interface Range {
  start: number;
  end: number;
}

/** An error or a warning, as every call gives it. Its offsets do not count a byte-order mark. */
export interface Diagnostic extends Range {
  severity: 'error' | 'warning';
  message: string;
  /** The fix, where there is one. */
  help: string | null;
  file: string;
  /** Both count from 1. */
  line: number;
  column: number;
  /** The underlined source and the fix, as a terminal shows them. */
  frame: string;
}

/** What a directive turns on besides the operators. */
export interface Words {
  assign: boolean;
  index: boolean;
  call: boolean;
  strict: boolean;
}

/** A file or a function whose own directive turns overloading on or off. */
export interface Scope extends Range {
  /** Null where it is off. A directive with a misspelt word has all of them. */
  words: Words | null;
  /** The string that decides, with its quotes. It may also be `'worklet'` or `'use gpu'`. */
  directive: Range;
}

/** The answer to the call `outline`. Its lists are empty for a text that does not parse. */
export interface Outline {
  parses: boolean;
  /** Where a directive can be added: after the shebang and comments such as `// @ts-nocheck`. */
  headerEnd: number;
  /** Each comes before those inside it. */
  scopes: Scope[];
  /** The expressions to which a definition could give another meaning. */
  sites: Range[];
  /** Each `@operator`, also those that the transpiler refuses. */
  decorators: Range[];
  /** The `Vector + Vector` in `defineOperator(Vector + Vector, fn)`. */
  typeExpressions: Range[];
  /** The functions and methods that are sure to serve an operator. */
  overloads: { parameters: Range[] }[];
}
