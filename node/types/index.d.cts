export interface TranspileOptions {
  /** Names the source in errors and in the map. Its extension chooses the language. Default: `input.js`. */
  filename?: string;
  /** Print the faster, longer output form. Default: false. */
  optimize?: boolean;
  /** How the output gets the runtime. Default: `inline`. */
  runtime?: 'inline' | 'import' | 'none';
  /** Leave TypeScript's syntax in the output. Default: false. */
  keepTypes?: boolean;
  /** Return a source map. Default: false. */
  sourceMap?: boolean;
  /** The JSON of the map that the source came with. The returned map then leads to its sources. */
  inputSourceMap?: string;
}

/** An error or a warning. */
export interface Diagnostic {
  message: string;
  file: string;
  /** Counted from 1. */
  line: number;
  /** Counted from 1, in UTF-16 code units. */
  column: number;
  /** The fix, where there is one. */
  help: string | null;
  /** The underlined source and the fix, as plain text. */
  frame: string;
}

export interface TranspileResult {
  code: string;
  /** The source map as JSON. Null without `sourceMap`, and when `code` is the source unchanged. */
  map: string | null;
  warnings: Diagnostic[];
}

/** What a refused source throws. The place is that of the first error. */
export interface TranspileError extends SyntaxError {
  file: string;
  line: number;
  column: number;
  errors: Diagnostic[];
}

/** The options of every bundler plugin. */
export interface PluginOptions {
  /** The only files to transpile, as globs (relative to the working directory) or RegExps. Default: all. */
  include?: string | RegExp | readonly (string | RegExp)[];
  /** Files to leave alone. Default: those in `node_modules`. */
  exclude?: string | RegExp | readonly (string | RegExp)[];
  /** Print the faster, longer output form. Default: true. */
  optimize?: boolean;
  /**
   * In a build, choose each operator's definition from the types of the nearest tsconfig.json. `'primitives'` only leaves
   * arithmetic on numbers as written, and is safe for a library. Default: false.
   */
  trustTypes?: boolean | 'primitives';
  /** At the end of a build, lists each site that dispatches when types are trusted, with the reason. */
  explainTrust?: boolean;
}

/** @throws {TranspileError} for a fault in the source, and a `TypeError` for a bad option. */
export function transpile(source: string, options?: TranspileOptions): TranspileResult;

/** As {@link transpile}, but it works off the main thread. */
export function transpileAsync(source: string, options?: TranspileOptions): Promise<TranspileResult>;
