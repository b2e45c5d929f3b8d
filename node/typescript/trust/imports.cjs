// Finds the files that an import runs.
//
// TypeScript is asked first, and settles an import that leads to one of its sources. Often it knows only a declaration
// file, or does not read the importer at all. Then webpack's resolver finds the code, with the project's `paths`. Node
// and the bundlers choose among a package's builds by different conditions, so all of their choices count.
const fs = require('node:fs');
const { isBuiltin } = require('node:module');
const path = require('node:path');
const { CachedInputFileSystem, ResolverFactory } = require('enhanced-resolve');
const { FileMap, isDeclarationFile, isInstalled, keyOf } = require('../../base/files.cjs');
const { isTextQuery } = require('../../base/modules.cjs');
const { DATA } = require('../../core/unhandled.cjs');
const { nearestConfig } = require('../configs.cjs');
const { codeUnder, packageNamed } = require('./packages.cjs');

/**
 * @import { Resolver } from 'enhanced-resolve'
 * @import { Outline, ResolvedImport } from './types.cjs'
 */

/** The conditions of `exports` and `imports`, and the fields of package.json, that each kind of tool goes by. */
const TOOLS = [
  { conditionNames: ['node', 'import'], mainFields: ['main'] },
  { conditionNames: ['node', 'require'], mainFields: ['main'] },
  { conditionNames: ['development', 'module-sync', 'bun', 'node', 'import'], mainFields: ['module', 'main'] },
  { conditionNames: ['browser', 'module', 'import', 'production'], mainFields: ['browser', 'module', 'main'] },
];
const EXTENSIONS = ['.js', '.mjs', '.cjs', '.jsx', '.ts', '.tsx', '.mts', '.cts', '.json', '.node'];
/** TypeScript's sources are imported by the names of their outputs. */
const EXTENSION_ALIASES = {
  '.js': ['.js', '.ts', '.tsx'],
  '.jsx': ['.jsx', '.tsx'],
  '.mjs': ['.mjs', '.mts'],
  '.cjs': ['.cjs', '.cts'],
};
/** Our own adapters declare what they define, and the modules of an engine define nothing. */
const KNOWN_MODULE = /^(ovl-transpile(\/|$)|bun(:|$)|node:|cloudflare:)/;

/** @type {(file: string) => string} */
const stemOf = (file) => keyOf(file).replace(/\.[^./]+$/, '');

/** @type {(specifier: string) => boolean} */
const isRelative = (specifier) => /^\.\.?(\/|$)/.test(specifier);

class Imports {
  #projects;
  #conditions;
  #byBundler;
  #fileSystem = new CachedInputFileSystem(fs, Infinity);
  /** @type {Map<string | undefined, Resolver[]>} One for each kind of tool, by the configuration that has the `paths`. */
  #resolvers = new Map();
  /** @type {FileMap<string | undefined>} The configuration that holds for a source, or for a folder. */
  #configs = new FileMap();

  /**
   * @param {object} [settings]
   * @param {Outline[]} [settings.projects] Those whose sources are read, so that their outputs need not be.
   * @param {string[]} [settings.conditions] The project's `customConditions`.
   * @param {ResolvedImport[]} [settings.byBundler] The bundler's answers on imports that were not resolved here.
   */
  constructor({ projects = [], conditions = [], byBundler = [] } = {}) {
    this.#projects = projects.map(({ config, outDir, roots }) => {
      const sources = roots.filter((file) => !isDeclarationFile(file));
      return { config, outDir, stems: new Set(sources.map(stemOf)) };
    });
    this.#conditions = conditions;
    this.#byBundler = byBundler;
    for (const { config, roots } of projects) for (const root of roots) this.#configs.ensure(root, () => config);
  }

  /**
   * @param {string} importer @param {string} specifier
   * @param {string} [typed] The file that TypeScript has for it.
   * @returns {string[] | undefined} The files of code. Nothing if the import cannot be followed.
   */
  filesOf(importer, specifier, typed) {
    if (typed !== undefined && !isDeclarationFile(typed)) return [];
    const [name, query = ''] = specifier.split('?', 2);
    if (KNOWN_MODULE.test(name) || isBuiltin(name) || isTextQuery(query)) return [];

    const answer = this.#byBundler.find(
      (each) => keyOf(each.importer) === keyOf(importer) && each.specifier === specifier,
    );
    const files = answer?.files ?? this.#resolve(importer, name);
    if (answer || files.length > 0) return this.#codeAmong(files);
    if (DATA.test(name) || (isRelative(name) && this.#isOutput(path.resolve(importer, '..', name)))) return [];

    // The package of a project may not be built yet. Any other has `exports` for some tool that is not known here.
    const root = packageNamed(name, importer);
    if (root !== undefined) return this.#holdsProject(root) ? [] : this.#codeAmong(codeUnder(root));
    // A declaration file without code beside it has only types, but those in `@types` describe code that is elsewhere.
    return typed === undefined || typed.includes('/@types/') || name.startsWith('#') ? undefined : [];
  }

  /** @param {string[]} files */
  #codeAmong(files) {
    return files.filter((file) => !DATA.test(file) && !this.#isOutput(file));
  }

  /** @param {string} importer @param {string} name */
  #resolve(importer, name) {
    const folder = path.dirname(importer);
    const resolvers = isRelative(name)
      ? this.#resolversFor(undefined).slice(0, 1)
      : this.#resolversFor(isInstalled(importer) ? undefined : this.#configOf(importer));
    const files = resolvers.flatMap((resolver) => {
      try {
        // The resolver escapes a `#` in a file's name with a null character.
        return (resolver.resolveSync({}, folder, name) || undefined)?.replaceAll('\0', '') ?? [];
      } catch {
        return [];
      }
    });
    return [...new Set(files)];
  }

  /** @param {string} file */
  #configOf(file) {
    const folder = path.dirname(file);
    return this.#configs.get(file) ?? this.#configs.ensure(folder, () => nearestConfig(folder));
  }

  /** @param {string | undefined} config */
  #resolversFor(config) {
    const resolvers =
      this.#resolvers.get(config) ??
      TOOLS.map(({ conditionNames, mainFields }) =>
        ResolverFactory.createResolver({
          fileSystem: this.#fileSystem,
          useSyncFileSystemCalls: true,
          conditionNames: [...conditionNames, ...this.#conditions],
          mainFields,
          extensions: EXTENSIONS,
          extensionAlias: EXTENSION_ALIASES,
          tsconfig: config !== undefined && { configFile: config, references: 'auto' },
        }),
      );
    this.#resolvers.set(config, resolvers);
    return resolvers;
  }

  /** Whether one of the projects writes this file. It may be missing, or left from an earlier build. @param {string} file */
  #isOutput(file) {
    const stem = stemOf(file);
    if (this.#configs.has(file)) return false;
    return this.#projects.some(({ outDir, stems }) => {
      if (outDir === undefined) return stems.has(stem);
      const folder = keyOf(outDir);
      return stem.startsWith(`${folder}/`) && [...stems].some((source) => source.endsWith(stem.slice(folder.length)));
    });
  }

  /** @param {string} folder */
  #holdsProject(folder) {
    return this.#projects.some(({ config }) => config && keyOf(config).startsWith(`${keyOf(folder)}/`));
  }
}

module.exports = { Imports, isRelative };
