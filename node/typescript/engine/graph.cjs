// The import graph, which says which files the types in a file can depend on.
// It asks the compiler about a file once, when first needed.
const { FileMap, isInstalled } = require('../../base/files.cjs');

/**
 * @import { Links, Program } from './types.cjs'
 */

/** @type {(starts: string[], next: (file: string) => Iterable<string>) => FileMap<true>} */
function reach(starts, next) {
  /** @type {FileMap<true>} */
  const reached = new FileMap();
  for (const pending = [...starts]; pending.length > 0;) {
    const file = /** @type {string} */ (pending.pop());
    if (reached.has(file)) continue;
    reached.set(file, true);
    pending.push(...next(file));
  }
  return reached;
}

class Graph {
  /** @type {FileMap<Links>} */
  #links = new FileMap();

  /** @param {string[]} [files] Without a list, all of them. */
  forget(files) {
    if (!files) this.#links.clear();
    else for (const file of files) this.#links.delete(file);
  }

  /**
   * Installed packages are many, and do not change while one types. So what they import is not
   * followed: any file may depend on any of them.
   *
   * @type {(program: Program, file: string) => Links}
   */
  linksOf(program, file) {
    return isInstalled(file) ? { imports: [], isGlobal: true } : this.#links.ensure(file, () => program.links(file));
  }

  /** @type {(program: Program, files: string[]) => FileMap<true>} These files, and all that their types can depend on. */
  dependencies(program, files) {
    const globals = program.files().filter((file) => this.linksOf(program, file).isGlobal);
    return reach([...files, ...globals], (file) => this.linksOf(program, file).imports);
  }

  /**
   * @param {Program} program
   * @param {string[]} files
   * @returns {string[] | undefined} These files and all that depend on them, or nothing if any file may.
   */
  dependents(program, files) {
    /** @type {FileMap<string[]>} */
    const importers = new FileMap();
    for (const file of program.files())
      for (const imported of this.linksOf(program, file).imports) importers.ensure(imported, () => []).push(file);
    const reached = reach(files, (file) => importers.get(file) ?? []).keys();
    return reached.some((file) => this.linksOf(program, file).isGlobal) ? undefined : reached;
  }
}

module.exports = { Graph, reach };
