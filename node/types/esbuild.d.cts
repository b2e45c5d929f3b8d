import type { PluginOptions } from './index.cjs';

/** Makes the plugin for esbuild or Bun. Its type names no bundler, so it suits any version. */
declare function overloading(options?: PluginOptions): { name: string; setup(build: unknown): void | Promise<void> };
export = overloading;
