/** A plugin for TypeScript's server, which loads it by its name in tsconfig.json. */
declare function plugin(modules: { typescript: object }): { create(info: object): object };
export = plugin;
