// What a project sees of those that it references, in a build that writes nothing.
//
// If it read their sources, it would check them under its own options, which may lack their `lib` or be stricter.
// So each such source is given the text of its declaration file, which is what `tsc -b` reads.
const { nodeAt } = require('../compilers/syntax.cjs');
const { emitDeclarations } = require('../emit/declarations.cjs');
const { FileMap, isJavaScript } = require('../../base/files.cjs');

/**
 * @import { Output } from '../compilers/types.cjs'
 * @import { Diagnostic } from '../engine/types.cjs'
 * @import { Project } from './project.cjs'
 */

const IN_MEMORY = { noEmit: false, emitDeclarationOnly: true, declarationMap: false, emitBOM: false, noCheck: true };
const AMBIENT_CONST_ENUM = 2748;

class References {
  /**
   * The declarations that each project offers, by source file. They include those of its references.
   *
   * @type {FileMap<FileMap<Output>>}
   */
  #declared = new FileMap();
  /** @type {FileMap<FileMap<Output>>} The declarations that each project has been given, by source file. */
  #given = new FileMap();
  /** @type {FileMap<boolean>} By source, whether its project emits each `const enum` as an object. */
  #preservesEnums = new FileMap();

  /**
   * Gives a project the declarations that `declare` made of its references.
   *
   * @param {string} config
   * @param {Project} project
   */
  provide(config, { compiler, engine }) {
    const given = new FileMap(compiler.references().flatMap((each) => [...(this.#declared.get(each) ?? [])]));
    for (const source of this.#given.get(config)?.keys() ?? [])
      if (!given.has(source)) engine.setText(source, undefined);
    for (const [source, { text }] of given) engine.setText(source, text);
    this.#given.set(config, given);
  }

  /** Makes the declarations of a project that has been checked. @param {string} config @param {Project} project */
  declare(config, project) {
    const { composite, declaration, outFile } = project.compiler.options();
    const outputs =
      (composite || declaration) && !outFile
        ? project.cached('declarations', () => emitDeclarations(project, IN_MEMORY).outputs)
        : [];
    // A JavaScript file cannot be given the text of a declaration file, so it is read as it is.
    const own = outputs.filter(({ sources }) => sources.length === 1 && !isJavaScript(sources[0]));
    const all = new FileMap(this.#given.get(config));
    const { preserveConstEnums, isolatedModules, verbatimModuleSyntax } = project.compiler.options();
    for (const output of own) {
      all.set(output.sources[0], output);
      this.#preservesEnums.set(output.sources[0], !!(preserveConstEnums || isolatedModules || verbatimModuleSyntax));
    }
    this.#declared.set(config, all);
  }

  /**
   * `isolatedModules` forbids reading a `declare const enum`, unless it comes from a reference that emits it as an object.
   * The compiler makes that exception only for declarations that it reads from disk.
   *
   * @type {(project: Project, diagnostic: Diagnostic) => boolean}
   */
  isAboutPreservedEnum({ engine }, { code, file, end }) {
    if (code !== AMBIENT_CONST_ENUM || file === undefined) return false;
    const program = engine.checked();
    const source = program.syntaxOf(file);
    const lastName = source && nodeAt(source, engine.currentViewOf(file)?.toView(end - 1) ?? end - 1);
    const declarations = lastName ? program.declarationsOfName(lastName) : [];
    return declarations.some((each) => this.#preservesEnums.get(each.getSourceFile().fileName));
  }

  /**
   * Renames each such source in the diagnostics to its declaration file, because the positions are in that text.
   *
   * @type {(config: string, diagnostics: Diagnostic[]) => { diagnostics: Diagnostic[], texts: FileMap<string> }}
   */
  inDeclarations(config, diagnostics) {
    const given = this.#given.get(config) ?? new FileMap();
    /** @type {(diagnostic: Diagnostic) => Diagnostic} */
    const moved = (each) => ({
      ...each,
      file: given.get(each.file ?? '')?.file ?? each.file,
      related: each.related?.map(moved),
    });
    return {
      diagnostics: diagnostics.map(moved),
      texts: new FileMap(given.values().map(({ file, text }) => [file, text])),
    };
  }
}

module.exports = { References };
