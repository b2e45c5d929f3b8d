/** A webpack-style loader. Name it in the tool's configuration, with the option `optimize` if need be. */
declare function loader(this: unknown, source: string, map?: string | object | null): void;
export = loader;
