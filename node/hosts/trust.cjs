// `trustTypes` for the plugins: finds a file's project, and keeps its verdicts for the length of one build.
const fs = require('node:fs');
const path = require('node:path');
const { isRuntime } = require('../base/modules.cjs');
const { FileMap, keyOf } = require('../base/files.cjs');
const { nearestConfig, withReferences } = require('../typescript/configs.cjs');
const { oracleFor } = require('../typescript/trust/oracle.cjs');
const { candidatesFor, defines, mayDefine } = require('../typescript/trust/outside.cjs');

/**
 * @import { Verdicts } from '../typescript/trust/index.cjs'
 * @import { Oracle } from '../typescript/trust/oracle.cjs'
 * @import { TrustedSite } from '../typescript/trust/types.cjs'
 */

/** @param {unknown} entry A name, or any nesting of lists and records of names. @returns {string[]} */
function namesIn(entry) {
  if (typeof entry === 'string') return [entry];
  return typeof entry === 'object' && entry ? Object.values(entry).flatMap(namesIn) : [];
}

/** @type {(source: string) => boolean} */
const mayHaveSites = (source) => source.includes('use overloading');

/** Ids tell a file's functions apart, and change with the size of the table. @type {(verdicts: Verdicts) => string} */
const asText = ({ files }) => JSON.stringify([...files], (key, value) => (key === 'id' ? undefined : value));

class TrustedBuild {
  #oracle;
  #entries;
  /** @type {FileMap<{ roots: Set<string>, references: string[] }>} */
  #configs = new FileMap();
  /** @type {FileMap<Verdicts>} By configuration. */
  #projects = new FileMap();
  /** @type {FileMap<true>} The bundle's files that define an operator. */
  #definers = new FileMap();

  /** @param {Oracle} oracle @param {string[]} entries */
  constructor(oracle, entries) {
    this.#oracle = oracle;
    this.#entries = entries;
  }

  /**
   * @param {string} root The bundler's working folder.
   * @param {unknown} entryPoints As the bundler's options have them.
   * @throws if there is no tsconfig.json or no TypeScript
   */
  static async start(root, entryPoints) {
    const entries = namesIn(entryPoints).flatMap((name) => candidatesFor(path.resolve(root, name)));
    const config = [...entries.map((file) => path.dirname(file)), root].map(nearestConfig).find(Boolean);
    if (!config) throw new Error(`trustTypes needs a tsconfig.json, and there is none in ${root} or above it.`);
    const oracle = await oracleFor([path.dirname(config), root]).catch((cause) => {
      throw new Error(`trustTypes needs TypeScript. ${cause.message}`, { cause });
    });
    return new TrustedBuild(
      oracle,
      entries.map((file) => fs.realpathSync(file)),
    );
  }

  /** Whether the output of a source, or of others, depends on more than its own text. @param {string} source */
  static concerns(source) {
    return mayHaveSites(source) || mayDefine(source);
  }

  /** The files that the verdicts so far depend on. */
  inputs() {
    return this.#projects.values().flatMap(({ inputs }) => inputs);
  }

  /**
   * Call it for every file that the plugin is given.
   *
   * @param {string} file @param {string} source
   * @returns {TrustedSite[] | undefined} Nothing for a file outside its project, or one that another plugin has changed.
   */
  sitesOf(file, source) {
    if (isRuntime(file)) return undefined;
    if (!this.#definers.has(file) && defines(file, source)) {
      this.#definers.set(file, true);
      for (const [config, verdicts] of this.#projects) this.#check(config, verdicts, file);
    }
    const nearest = mayHaveSites(source) && path.isAbsolute(file) ? nearestConfig(path.dirname(file)) : undefined;
    if (!nearest) return undefined;

    const config = this.#configOf(nearest, file) ?? nearest;
    const verdicts = this.#projects.ensure(config, () => {
      const made = this.#oracle.verdicts(config, this.#entries);
      for (const definer of this.#definers.keys()) this.#check(config, made, definer);
      return made;
    });
    const judged = verdicts.files.get(file);
    return judged?.text === source.replace(/^\uFEFF/, '') ? judged.sites : undefined;
  }

  /** The tsconfig.json of Vite's template has no files, only references. @param {string} nearest @param {string} file */
  #configOf(nearest, file) {
    const outlineOf = (/** @type {string} */ config) =>
      this.#configs.ensure(config, () => {
        const outline = this.#oracle.outline(config);
        return { ...outline, roots: new Set(outline.roots.map(keyOf)) };
      });
    for (const config of withReferences([nearest], (each) => outlineOf(each).references))
      if (outlineOf(config).roots.has(keyOf(file))) return config;
    return undefined;
  }

  /**
   * Only the bundler knows every file, and it names them one by one. When one has definitions that were
   * not found, as behind an alias, other files may have been given the wrong calls already.
   *
   * @param {string} config @param {Verdicts} verdicts @param {string} file
   */
  #check(config, verdicts, file) {
    if (verdicts.read.has(file)) return;
    if (asText(this.#oracle.verdicts(config, [...this.#entries, file])) === asText(verdicts)) return;
    throw new Error(
      `trustTypes: ${file} defines operators that change the meaning of other files, and ${config} does not lead to it. ` +
        'Include it in that project, or import it from a file of the project by a relative path.',
    );
  }
}

module.exports = { TrustedBuild };
