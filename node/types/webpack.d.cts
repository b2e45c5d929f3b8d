import type { PluginOptions } from './index.cjs';

/** Makes the plugin for webpack or Rspack. Its type names no bundler, so it suits any version. */
declare function overloading(options?: PluginOptions): { apply(compiler: unknown): void };
export = overloading;
