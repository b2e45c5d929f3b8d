/** The Babel plugin. Name it in `plugins`, as `'ovl-transpile/babel'` or `['ovl-transpile/babel', options]`. */
declare function overloading(api: unknown, options?: overloading.BabelOptions): { name: string; visitor: {} };
declare namespace overloading {
  interface BabelOptions {
    /** Print the faster, longer output form. Default: true. It is off while coverage is measured. */
    optimize?: boolean;
  }
}
export = overloading;
