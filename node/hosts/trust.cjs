// `trustTypes` and `explainTrust` for the plugins: finds a file's project, and keeps its verdicts for the length of one build.
const fs = require('node:fs');
const path = require('node:path');
const { isRuntime } = require('../base/modules.cjs');
const { FileMap, keyOf, readText, withSlashes } = require('../base/files.cjs');
const { nearestConfig, withReferences } = require('../typescript/configs.cjs');
const { Explanation } = require('../typescript/trust/explain.cjs');
const { Imports } = require('../typescript/trust/imports.cjs');
const { oracleFor } = require('../typescript/trust/oracle.cjs');
const { Outside } = require('../typescript/trust/outside.cjs');
const { defines, mayDefine, sitesIn } = require('../typescript/trust/scan.cjs');

/**
 * @import { PluginOptions } from '../types/index.cjs'
 * @import { Oracle } from '../typescript/trust/oracle.cjs'
 * @import { Outline, Request, ResolvedImport, TrustedSite, Verdicts } from '../typescript/trust/types.cjs'
 *
 * @typedef {(specifier: string, importer: string) => Promise<string | undefined>} Resolve The bundler's resolver. It gives
 *   the id of a module that the plugin will be shown, and nothing for one that is external or missing.
 */

/** @param {unknown} entry A name, or any nesting of lists and records of names. @returns {string[]} */
function namesIn(entry) {
  if (typeof entry === 'string') return [entry];
  return typeof entry === 'object' && entry ? Object.values(entry).flatMap(namesIn) : [];
}

/** @type {(source: string) => boolean} */
const mayHaveSites = (source) => source.includes('use overloading');

/** The verdicts without their ids, which change with the size of the table. @type {(verdicts: Verdicts) => string} */
const asText = ({ files }) =>
  JSON.stringify(
    files.values().map(({ sites }) => sites),
    (key, value) => (key === 'id' ? undefined : value),
  );

class TrustedBuild {
  #oracle;
  #options;
  /** @type {Request & { others: string[], resolved: ResolvedImport[] }} */
  #request;
  #explanation;
  /** @type {FileMap<Outline & { rootKeys: Set<string> }>} By configuration. */
  #outlines = new FileMap();
  /** @type {FileMap<Verdicts>} By configuration. */
  #projects = new FileMap();
  /** @type {FileMap<string>} The texts of the bundle's modules that may define an operator. */
  #definers = new FileMap();

  /** @param {Oracle} oracle @param {string[]} entries @param {PluginOptions} options */
  constructor(oracle, entries, options) {
    this.#oracle = oracle;
    this.#options = options;
    this.#request = { others: entries, resolved: [], primitivesOnly: options.trustTypes === 'primitives' };
    this.#explanation = options.explainTrust ? new Explanation() : undefined;
  }

  /**
   * @param {PluginOptions} options
   * @param {string} root The bundler's working folder.
   * @param {unknown} entryPoints As the bundler's options have them.
   * @param {Resolve} [resolve]
   * @throws if there is no tsconfig.json or no TypeScript
   */
  static async start(options, root, entryPoints, resolve) {
    const imports = new Imports();
    const entries = namesIn(entryPoints).flatMap((name) => {
      const relative = withSlashes(path.relative(root, path.resolve(root, name)));
      return imports.filesOf(path.join(root, 'entry'), `./${relative}`) ?? [];
    });
    const config = [...entries.map((file) => path.dirname(file)), root].map(nearestConfig).find(Boolean);
    if (!config) throw new Error(`trustTypes needs a tsconfig.json, and there is none in ${root} or above it.`);
    const oracle = await oracleFor([path.dirname(config), root]).catch((cause) => {
      throw new Error(`trustTypes needs TypeScript. ${cause.message}`, { cause });
    });
    const build = new TrustedBuild(oracle, entries, options);
    if (resolve && !build.#request.primitivesOnly) await build.#askBundler(config, resolve);
    return build;
  }

  /** Whether the output of a source, or of others, depends on more than its own text. @param {string} source */
  static concerns(source) {
    return mayHaveSites(source) || mayDefine(source);
  }

  /**
   * Asks the bundler about the imports that only it can resolve, such as its own aliases and the modules of its plugins.
   * This is done before any file is transformed, as a plugin's resolver may wait for the file that it resolves.
   *
   * @param {string} config @param {Resolve} resolve
   */
  async #askBundler(config, resolve) {
    const { others, resolved } = this.#request;
    const projects = Array.from(this.#withReferences(config), (each) => this.#outlineOf(each));
    const outside = new Outside([], new Imports({ projects }));
    for (const file of [...others, ...projects.flatMap(({ roots }) => roots)]) outside.addFile(file);
    outside.finish({ readsPackages: false });
    while (outside.unresolved.length > 0) {
      for (const { importer, specifier } of outside.unresolved.splice(0)) {
        const id = await resolve(specifier, importer).catch(() => undefined);
        if (id === undefined) continue;
        const files = id.split('?', 1).filter((file) => path.isAbsolute(file) && fs.existsSync(file));
        resolved.push({ importer, specifier, files });
        for (const file of files) outside.addFile(file);
      }
      outside.finish({ readsPackages: false });
    }
  }

  /** The files that the verdicts so far depend on. */
  inputs() {
    return this.#projects.values().flatMap(({ inputs }) => inputs);
  }

  /**
   * Call it for every module of code that the bundler loads, also for those that the plugin leaves alone.
   *
   * @param {string} file @param {string} [source] The default is the text on disk.
   * @throws if the module's definitions were not found in time, and would have changed a site
   */
  notice(file, source) {
    if (this.#options.trustTypes !== true || isRuntime(file) || this.#definers.has(file)) return;
    source ??= readText(file) ?? '';
    if (!mayDefine(source)) return;
    this.#definers.set(file, source);
    for (const [config, verdicts] of this.#projects) this.#check(config, verdicts, file);
  }

  /**
   * @param {string} file @param {string} source
   * @returns {TrustedSite[] | undefined} Nothing for a file outside its project, or one that another plugin has changed.
   */
  sitesOf(file, source) {
    this.notice(file, source);
    if (isRuntime(file) || !mayHaveSites(source)) return undefined;
    const text = source.replace(/^\uFEFF/, '');
    const nearest = path.isAbsolute(file) ? nearestConfig(path.dirname(file)) : undefined;
    const judged = nearest ? this.#verdictsOf(this.#configOf(nearest, file)).files.get(file) : undefined;
    if (judged?.text === text) {
      this.#explanation?.add(file, judged);
      return this.#options.trustTypes ? judged.sites : undefined;
    }
    const reason = judged
      ? 'an earlier plugin has changed this file'
      : 'this file is no script of a TypeScript project';
    this.#explanation?.addUnjudged(file, text, sitesIn(file, text), reason);
    return undefined;
  }

  /** Call it at the end of the build. Under `explainTrust`, it prints the report. */
  report() {
    if (this.#explanation) console.log(String(this.#explanation));
  }

  /** @param {string} config */
  #verdictsOf(config) {
    return this.#projects.ensure(config, () => {
      const verdicts = this.#oracle.verdicts(config, this.#request);
      for (const file of this.#definers.keys()) this.#check(config, verdicts, file);
      return verdicts;
    });
  }

  /** @param {string} config */
  #outlineOf(config) {
    return this.#outlines.ensure(config, () => {
      const outline = this.#oracle.outline(config);
      return { ...outline, rootKeys: new Set(outline.roots.map(keyOf)) };
    });
  }

  /** @param {string} config */
  #withReferences(config) {
    return withReferences([config], (each) => this.#outlineOf(each).references);
  }

  /** The tsconfig.json of Vite's template has no files, only references. @param {string} nearest @param {string} file */
  #configOf(nearest, file) {
    for (const config of this.#withReferences(nearest))
      if (this.#outlineOf(config).rootKeys.has(keyOf(file))) return config;
    return nearest;
  }

  /**
   * Only the bundler knows every module, and it names them one by one. When one has definitions that were not
   * found, as when a plugin adds an import of it, other files may have been given the wrong calls already.
   *
   * @param {string} config @param {Verdicts} verdicts @param {string} file
   */
  #check(config, verdicts, file) {
    const source = this.#definers.get(file) ?? '';
    if (verdicts.read.has(file) || !defines(file, source)) return;
    const request = { ...this.#request, others: [...this.#request.others, file], texts: { [file]: source } };
    if (asText(this.#oracle.verdicts(config, request)) === asText(verdicts)) return;
    throw new Error(
      `trustTypes: ${file.replace('\0', '')} defines operators that change the meaning of other files, and ${config} ` +
        'does not lead to it. Include it in that project, or import it from a file of the project.',
    );
  }
}

/** @typedef {ReturnType<typeof trustFor>} Trust What the hooks of each bundler are given. */

/** @param {PluginOptions} options */
const trustFor = (options) => ({
  concerns: TrustedBuild.concerns,
  /** @type {(root: string, entryPoints: unknown, resolve?: Resolve) => Promise<TrustedBuild>} */
  start: (root, entryPoints, resolve) => TrustedBuild.start(options, root, entryPoints, resolve),
});

module.exports = { TrustedBuild, trustFor };
