// `--trustTypes` and `--explainTrust`: gets the verdicts on each project of one run.
const { FileMap } = require('../../base/files.cjs');
const { Explanation } = require('../trust/explain.cjs');
const { outlineOf, verdictsOf } = require('../trust/index.cjs');

/**
 * @import { ProjectSettings, TypeScript } from '../compilers/types.cjs'
 * @import { Outline } from '../trust/types.cjs'
 * @import { Arguments } from './arguments.cjs'
 * @import { Project } from './project.cjs'
 */

class TrustedRun {
  #typescript;
  #trustTypes;
  /** @type {Outline[] | undefined} */
  #outlines;

  /** @param {TypeScript} typescript @param {Arguments} command */
  constructor(typescript, { trustTypes, explainTrust }) {
    this.#typescript = typescript;
    this.#trustTypes = trustTypes;
    this.explanation = explainTrust ? new Explanation() : undefined;
  }

  /**
   * @param {Project} project
   * @param {ProjectSettings} settings
   * @param {Project[]} open At the first call these are all the projects of the run, any of which may define an operator.
   * @returns The verdicts that the output is to follow. `--explainTrust` alone does not change the output.
   */
  verdictsOn(project, settings, open) {
    const projects = (this.#outlines ??= open.map(({ compiler, config }) => outlineOf(compiler, config)));
    const request = { projects, primitivesOnly: this.#trustTypes === 'primitives' };
    const verdicts = verdictsOf(this.#typescript, { ...settings, config: project.config }, request);

    // The verdicts also cover the sources of the projects that this one references.
    const roots = new FileMap(projects.flatMap((each) => each.roots).map((file) => [file, true]));
    const checked = new FileMap(project.engine.files().map((file) => [file, true]));
    const own = new FileMap(project.compiler.roots().map((file) => [file, true]));
    for (const [file, each] of verdicts.files)
      if (own.has(file) || (checked.has(file) && !roots.has(file))) this.explanation?.add(file, each);
    return this.#trustTypes ? verdicts : undefined;
  }
}

module.exports = { TrustedRun };
