export interface JestOptions {
  /** The transformer that gets the output, alone or with its options, or false for none. Default: `babel-jest`. */
  next?: string | [string, Record<string, unknown>] | false;
  /** Print the faster, longer output form. Default: true, but false for files whose coverage is measured. */
  optimize?: boolean;
}

/** Jest calls this with the options beside `ovl-transpile/jest` in its `transform` setting. */
export function createTransformer(options?: JestOptions): object;
