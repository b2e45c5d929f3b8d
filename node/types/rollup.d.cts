import type { PluginOptions } from './index.cjs';

/** Makes the plugin for Vite, Rollup or Rolldown. Its type names no bundler, so it suits any version. */
declare function overloading(options?: PluginOptions): { name: string };
export = overloading;
